package dev.frontrow.assets.gltf;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import org.junit.jupiter.api.Test;

class LoadLimitsTest {
    @Test
    void whatIsKeptAddsUpAgainstTheHeapAndWhatIsBorrowedDoesNot() {
        JsonValue image =
                JsonValue.root("city.glb", new JsonValue.Members(new Object[0])).get("images");
        var limits = new LoadLimits(10 << 20);
        limits.keepImage(4 << 20, image);
        limits.borrow(6 << 20, image);
        limits.keep(4 << 20, image);
        assertThatThrownBy(() -> limits.keep(4 << 20, image))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("city.glb: images", "10 MiB", "-Xmx", "imagesOnDisk(true)");
    }
}
