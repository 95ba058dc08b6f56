package dev.frontrow.render.light;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_CUBE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.pipeline.TargetFormat;
import java.nio.ShortBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageCreateInfo;

/**
 * A square image or a cube of RGBA half floats that lighting reads. The frame that creates it fills it. After that it is a
 * texture like any other, which the allocator prioritises and may move.
 */
final class HalfFloatImage {
    private static final int TEXEL_BYTES = 4 * Short.BYTES;

    private final GpuAllocator allocator;
    private final ImageViews views;
    private final int side;
    private final int levels;
    private final int layers;
    private final GpuImage image;
    private @Nullable GpuBuffer staging;
    private long view;

    /** The texels stand level after level, and in each layer after layer. Six layers make a cube. */
    HalfFloatImage(
            RenderDevice device, ImageViews views, String name, int side, int levels, int layers, ShortBuffer texels) {
        this.views = views;
        this.side = side;
        this.levels = levels;
        this.layers = layers;
        allocator = device.allocator();
        GpuBuffer upload = device.createBuffer(
                (long) texels.remaining() * Short.BYTES, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, Tag.upload(name));
        try (MemoryStack stack = stackPush()) {
            VkImageCreateInfo info = RenderDevice.imageInfo(
                            stack,
                            TargetFormat.HDR,
                            side,
                            side,
                            VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT)
                    .flags(layers > 1 ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0)
                    .mipLevels(levels)
                    .arrayLayers(layers);
            image = allocator.createImage(
                    info, Tag.texture(name).inGroup("lighting").expected(1).movable());
        } catch (RuntimeException e) {
            upload.close();
            throw e;
        }
        upload.map().asShortBuffer().put(texels);
        staging = upload;
    }

    /** Tells the allocator that this frame reads it all over the picture. */
    void use() {
        allocator.seen(image, 1);
    }

    /** A view of where it is now, so ask after the allocator's moves. */
    long view() {
        if (view == VK_NULL_HANDLE) {
            int type = layers > 1 ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_2D;
            view = views.create(image.handle(), TargetFormat.HDR, VK_IMAGE_ASPECT_COLOR_BIT, type, levels, 0, layers);
        }
        return view;
    }

    /** Records its upload, the first time. */
    void fill(VkCommandBuffer commands, Barriers barriers) {
        if (staging == null) {
            return;
        }
        barriers.image(commands, image.handle(), ResourceState.NOTHING, ResourceState.COPY_TO);
        barriers.record(commands);
        try (MemoryStack stack = stackPush()) {
            var regions = VkBufferImageCopy.calloc(levels, stack);
            long offset = 0;
            for (int level = 0, size = side; level < levels; level++, size /= 2) {
                VkBufferImageCopy region = regions.get(level).bufferOffset(offset);
                region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, level, 0, layers);
                region.imageExtent().set(size, size, 1);
                offset += (long) size * size * layers * TEXEL_BYTES;
            }
            vkCmdCopyBufferToImage(commands, staging.handle(), image.handle(), ResourceState.COPY_TO.layout(), regions);
        }
        barriers.image(commands, image.handle(), ResourceState.COPY_TO, ResourceState.READ);
        barriers.record(commands);
        dropStaging();
        image.allowMoves(ResourceState.READ.layout(), handle -> dropView());
    }

    void release() {
        dropStaging();
        dropView();
        image.close();
    }

    private void dropStaging() {
        if (staging != null) {
            staging.close();
            staging = null;
        }
    }

    private void dropView() {
        views.retire(view);
        view = VK_NULL_HANDLE;
    }
}
