package dev.frontrow.render.present;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurfaceChoicesTest {
    @ParameterizedTest
    @CsvSource({"800,640,800", "-1,640,640", "-1,9000,4096", "-1,3,16"})
    void theWindowsOwnSizeWinsAndOtherwiseTheGamesIsClamped(int current, int wanted, int expected) {
        assertThat(SurfaceChoices.side(current, wanted, 16, 4096)).isEqualTo(expected);
    }
}
