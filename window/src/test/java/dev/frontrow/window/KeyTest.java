package dev.frontrow.window;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The tests that need a display are in the samples, with the helper that sends real input. */
class KeyTest {
    @Test
    void everyKeyHasItsOwnCodeAndIsFoundByTheNameOfItsConstant() throws ReflectiveOperationException {
        assertThat(Key.all()).hasSameSizeAs(Key.class.getFields());
        assertThat(Key.all()).map(key -> key.code).doesNotHaveDuplicates().allMatch(code -> code < Key.CODES);
        for (Key key : Key.all()) {
            assertThat(Key.class.getField(key.name()).get(null)).isSameAs(key);
        }
        assertThat(Key.named(" left_shift ")).containsSame(Key.LEFT_SHIFT);
        assertThat(Key.named("any")).isEmpty();
    }
}
