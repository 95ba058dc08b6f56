package dev.frontrow.render.upload;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImage;

import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.scene.TextureLayout;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageCopy;

/** Fills smaller images from the ones that they replace, so that dropping a mip level needs no decoding. */
public final class LevelCopies {
    /** The old image has been released by now, but lasts until this frame has finished. */
    private record Copy(int id, long from, int skippedLevels, GpuTexture to, long toHandle) {}

    private final GpuAssets assets;
    private final Barriers barriers;
    private final List<Copy> copies = new ArrayList<>();

    public LevelCopies(RenderDevice device, GpuAssets assets) {
        this.assets = assets;
        barriers = new Barriers(device.cleanup());
    }

    /** Replaces a texture's image with an empty smaller one, which this frame must then {@link #record}. */
    public void replace(int id, GpuTexture smaller) {
        GpuTexture larger = assets.texture(id);
        int skipped = smaller.firstLevel() - larger.firstLevel();
        copies.add(new Copy(
                id,
                larger.resource().handle(),
                skipped,
                smaller,
                smaller.resource().handle()));
        assets.put(id, smaller);
    }

    /** Records the copies, before the allocator's moves and before any draw. */
    public void record(VkCommandBuffer commands) {
        if (copies.isEmpty()) {
            return;
        }
        for (Copy copy : copies) {
            barriers.image(commands, copy.from, ResourceState.READ, ResourceState.COPY_FROM);
            barriers.image(commands, copy.toHandle, ResourceState.NOTHING, ResourceState.COPY_TO);
        }
        barriers.record(commands);
        copies.forEach(copy -> record(commands, copy));
        for (Copy copy : copies) {
            // The descriptor of a texture that this frame does not draw still names the old image.
            barriers.image(commands, copy.from, ResourceState.COPY_FROM, ResourceState.READ);
            barriers.image(commands, copy.toHandle, ResourceState.COPY_TO, ResourceState.READ);
            if (copy.to.equals(assets.find(copy.id))) {
                assets.allowMoves(copy.id);
            }
        }
        barriers.record(commands);
        copies.clear();
    }

    private static void record(VkCommandBuffer commands, Copy copy) {
        TextureLayout layout = copy.to.layout();
        try (MemoryStack stack = stackPush()) {
            var regions = VkImageCopy.calloc(layout.levels(), stack);
            for (int level = 0; level < layout.levels(); level++) {
                VkImageCopy region = regions.get(level);
                region.srcSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, level + copy.skippedLevels, 0, 1);
                region.dstSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, level, 0, 1);
                region.extent().set(layout.width(level), layout.height(level), 1);
            }
            vkCmdCopyImage(
                    commands,
                    copy.from,
                    ResourceState.COPY_FROM.layout(),
                    copy.toHandle,
                    ResourceState.COPY_TO.layout(),
                    regions);
        }
    }
}
