package dev.frontrow.render.gpu;

import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdBlitImage;

import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageBlit;
import org.lwjgl.vulkan.VkImageSubresourceLayers;
import org.lwjgl.vulkan.VkOffset3D;

/** Scales images on the graphics queue. It allocates nothing. */
public final class Blits {
    private final Barriers barriers;
    private final VkImageBlit.Buffer region;
    private final VkImageSubresourceLayers fromLevel;
    private final VkImageSubresourceLayers toLevel;
    private final VkOffset3D fromCorner;
    private final VkOffset3D toCorner;

    public Blits(DeletionStack cleanup) {
        barriers = new Barriers(cleanup);
        region = cleanup.own(VkImageBlit.calloc(1));
        fromLevel = region.srcSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
        toLevel = region.dstSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
        fromCorner = region.srcOffsets(1);
        toCorner = region.dstOffsets(1);
    }

    /** How many levels an image has if it has them all. */
    public static int levelsOf(int width, int height) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
    }

    /** Sets the size of the top left corner that the next {@link #scale} reads. */
    public Blits from(int width, int height) {
        fromLevel.mipLevel(0);
        fromCorner.set(width, height, 1);
        return this;
    }

    /** Sets the size that it writes. */
    public Blits to(int width, int height) {
        toLevel.mipLevel(0);
        toCorner.set(width, height, 1);
        return this;
    }

    /** The images are in {@link ResourceState#COPY_FROM} and {@link ResourceState#COPY_TO}. */
    public void scale(VkCommandBuffer commands, long from, long to) {
        vkCmdBlitImage(
                commands,
                from,
                ResourceState.COPY_FROM.layout(),
                to,
                ResourceState.COPY_TO.layout(),
                region,
                VK_FILTER_LINEAR);
    }

    /** Makes all of an image's smaller levels from its first, and takes it from {@link ResourceState#COPY_TO} to a state. */
    public void makeLevels(VkCommandBuffer commands, long image, int width, int height, ResourceState then) {
        for (int level = 0, levels = levelsOf(width, height); level < levels; level++) {
            if (level > 0) {
                from(Math.max(1, width >> (level - 1)), Math.max(1, height >> (level - 1)));
                to(Math.max(1, width >> level), Math.max(1, height >> level));
                fromLevel.mipLevel(level - 1);
                toLevel.mipLevel(level);
                scale(commands, image, image);
            }
            barriers.level(commands, image, level, ResourceState.COPY_TO, ResourceState.COPY_FROM);
            barriers.record(commands);
        }
        barriers.image(commands, image, ResourceState.COPY_FROM, then);
        barriers.record(commands);
    }
}
