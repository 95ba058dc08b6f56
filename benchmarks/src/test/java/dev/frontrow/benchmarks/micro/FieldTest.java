package dev.frontrow.benchmarks.micro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FieldTest {
    @Test
    void aboutThreePercentAreInViewAndADifferentSetIsNoticed() {
        var field = new Field(100_000);
        field.advance();
        int[] visible = new int[field.objects];
        int count = field.cull(visible);
        assertThat(count).isBetween(2500, 3500);

        boolean[] marked = new boolean[field.objects];
        Arrays.stream(visible, 0, count).forEach(object -> marked[object] = true);
        field.checkVisible(marked);
        marked[visible[0]] = false;
        assertThatIllegalStateException().isThrownBy(() -> field.checkVisible(marked));
        Arrays.fill(marked, true);
        assertThatIllegalStateException().isThrownBy(() -> field.checkVisible(marked));
    }
}
