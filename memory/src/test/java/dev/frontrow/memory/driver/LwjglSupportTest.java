package dev.frontrow.memory.driver;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.DeviceException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LwjglSupportTest {
    @ParameterizedTest
    @ValueSource(strings = {"3.2.3 build 13", "3.3.3+5", "3.3.4-snapshot"})
    void anOldLwjglIsRefusedByName(String version) {
        assertThatThrownBy(() -> LwjglSupport.require(version))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("3.3.5", version);
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.3.5-snapshot", "3.3.10+1", "3.4.0+20", "4.0.0"})
    void aLaterOneIsAccepted(String version) {
        assertThatNoException().isThrownBy(() -> LwjglSupport.require(version));
    }
}
