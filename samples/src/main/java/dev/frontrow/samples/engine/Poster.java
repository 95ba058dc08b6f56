package dev.frontrow.samples.engine;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import java.nio.ByteBuffer;
import org.joml.Vector3f;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** A square metre of the wall: a texture and four corners. The allocator may move both. */
final class Poster {
    static final int LAYOUT = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    static final int SIDE = 256;
    static final int LEVELS = 9;

    private static final int QUAD_BYTES = 4 * 4 * Float.BYTES;

    private final OwnEngine engine;
    private final int number;
    private final GpuBuffer quad;
    private GpuImage image;
    private long view;
    private long quadAddress;

    /** Asks for memory, for the mip levels from {@code firstLevel} on. Call {@link #upload} once the batch is committed. */
    Poster(OwnEngine engine, Batch batch, int number, int firstLevel) {
        this.engine = engine;
        this.number = number;
        try (MemoryStack stack = stackPush()) {
            int usage = VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
            var place = new Vector3f(number, 0, 0);
            Tag textureTag = Tag.texture("poster " + number).at(place).movable();
            Tag quadTag = Tag.geometry("quad " + number).at(place).movable();
            image = batch.createImage(imageInfo(firstLevel, stack), textureTag);
            quad = batch.createBuffer(bufferInfo(QUAD_BYTES, usage, stack), quadTag.alignedTo(16));
        }
    }

    static VkImageCreateInfo imageInfo(int firstLevel, MemoryStack stack) {
        int usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
        return ColorImages.info(SIDE >> firstLevel, SIDE >> firstLevel, LEVELS - firstLevel, usage, stack);
    }

    void upload(VkCommandBuffer commands, int firstLevel) {
        float[] corners = {number, -0.5f, 0, 0, number + 1, -0.5f, 1, 0, number, 0.5f, 0, 1, number + 1, 0.5f, 1, 1};
        vkCmdUpdateBuffer(commands, quad.handle(), 0, corners);
        paint(commands, image, firstLevel);
        useBuffer(quad.handle());
        quad.allowMoves(this::useBuffer);
        useImage(image.handle());
        image.allowMoves(LAYOUT, this::useImage);
    }

    /** Replaces the image with one that starts at another mip level. If memory runs out, the old one stays. */
    void recreate(VkCommandBuffer commands, int level) {
        GpuImage next;
        try (MemoryStack stack = stackPush()) {
            next = engine.allocator.createImage(
                    imageInfo(level, stack), image.tag().expected(1));
        }
        try {
            paint(commands, next, level);
        } catch (RuntimeException e) {
            next.close();
            throw e;
        }
        image.close();
        image = next;
        useImage(image.handle());
        image.allowMoves(LAYOUT, this::useImage);
    }

    void seen(GpuAllocator allocator, float coverage) {
        allocator.seen(image, coverage);
        allocator.seen(quad, coverage);
    }

    int number() {
        return number;
    }

    GpuImage image() {
        return image;
    }

    long view() {
        return view;
    }

    long quadAddress() {
        return quadAddress;
    }

    void release() {
        engine.frames.retire(view);
        image.close();
        quad.close();
    }

    private void useImage(long handle) {
        long next = ColorImages.createView(engine.device, handle);
        engine.frames.retire(view);
        view = next;
    }

    private void useBuffer(long handle) {
        try (MemoryStack stack = stackPush()) {
            var info = VkBufferDeviceAddressInfo.calloc(stack).sType$Default().buffer(handle);
            quadAddress = vkGetBufferDeviceAddress(engine.device, info);
        }
    }

    /** Red tells the poster, and green the mip level. The staging buffer is freed when this frame has finished. */
    private void paint(VkCommandBuffer commands, GpuImage target, int first) {
        long bytes = 4L * (SIDE >> first) * (SIDE >> first) * 4 / 3;
        try (MemoryStack stack = stackPush();
                GpuBuffer staging = engine.allocator.createBuffer(
                        bufferInfo(bytes, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, stack), Tag.upload("staging"))) {
            ByteBuffer texels = staging.map();
            var regions = VkBufferImageCopy.calloc(LEVELS - first, stack);
            for (int level = first; level < LEVELS; level++) {
                int side = SIDE >> level;
                VkBufferImageCopy region = regions.get(level - first).bufferOffset(texels.position());
                region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, level - first, 0, 1);
                region.imageExtent().set(side, side, 1);
                for (int i = 0; i < side * side; i++) {
                    texels.putInt(0xFF000000 | (level << 8) | number);
                }
            }
            int writable = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
            ColorImages.transition(commands, target.handle(), VK_IMAGE_LAYOUT_UNDEFINED, writable);
            vkCmdCopyBufferToImage(commands, staging.handle(), target.handle(), writable, regions);
            ColorImages.transition(commands, target.handle(), writable, LAYOUT);
        }
    }

    private static VkBufferCreateInfo bufferInfo(long bytes, int usage, MemoryStack stack) {
        return VkBufferCreateInfo.calloc(stack).sType$Default().size(bytes).usage(usage);
    }
}
