package dev.frontrow.assets.gltf;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void whatIsKeptAddsUpAgainstTheHeapAndWhatIsBorrowedDoesNot() {
        Element image =
                Element.root("city.glb", new Element.Members(new Object[0])).get("images");
        var limits = new Limits(10 << 20);
        limits.keep(4 << 20, image);
        limits.borrow(6 << 20, image);
        limits.keep(4 << 20, image);
        assertThatThrownBy(() -> limits.keep(4 << 20, image))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("city.glb: images", "10 MiB", "-Xmx");
    }
}
