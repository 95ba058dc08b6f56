package dev.frontrow.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;

import dev.frontrow.settings.MemoryBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** The frame in docs/own-engine.md. */
class AllocatorExamplesTest {
    @AutoClose
    private final Engine engine = new Engine(Engine.MANAGED);

    private final GpuAllocator allocator = engine.allocator;
    private long viewedImage;
    private boolean lowDetail;

    @Test
    void aRockFollowsItsOwnersWishes(@TempDir Path folder) throws IOException {
        VkImageCreateInfo imageInfo = Engine.imageInfo(64);
        Vector3fc position = new Vector3f(10, 0, 0);

        GpuImage rock = allocator.createImage(
                imageInfo, Tag.texture("rock").at(position).movable());
        // Once its upload is recorded:
        rock.allowMoves(VK_IMAGE_LAYOUT_GENERAL, this::makeViewOf);

        allocator.onPressure(event -> setLowDetail(event.pressure() == Pressure.CRITICAL));

        allocator.setBudget(MemoryBudget.ofBytes(Engine.KIB));
        frame(engine.begin(), rock, new Vector3f(), new Vector3f(1, 0, 0), 0.1f, -1);
        assertThat(lowDetail).isTrue();
        assertThat(viewedImage).isEqualTo(rock.handle());

        Files.writeString(folder.resolve("blocks.json"), allocator.dumpJson());
        Files.writeString(folder.resolve("blocks.svg"), allocator.dumpSvg());
        assertThat(folder.resolve("blocks.svg")).content().contains("rock");
        rock.close();
    }

    private void frame(
            VkCommandBuffer commands,
            GpuImage rock,
            Vector3fc eye,
            Vector3fc forward,
            float screenCoverage,
            long lastFinishedFrame) {
        allocator.viewpoint(eye, forward, 200);
        allocator.seen(rock, screenCoverage);
        allocator.recordMoves(commands);
        // Record the draws here.
        allocator.endFrame(lastFinishedFrame);
    }

    private void makeViewOf(long image) {
        viewedImage = image;
    }

    private void setLowDetail(boolean low) {
        lowDetail = low;
    }
}
