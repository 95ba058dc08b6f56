package dev.frontrow.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;
import static org.lwjgl.vulkan.VK10.vkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryBarrier;

/** A buffer or a mipmapped image full of seeded bytes, whose owner knows only the handles that it has been told. */
final class SeededResource {
    private static final int RESTING = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    private static final int LEVELS = 3;
    private static final int LAYERS = 2;

    final GpuResource resource;
    int moves;

    private final int bytes;
    /** 0 for a buffer. */
    private final int side;

    private long handle;
    private long offset;

    private SeededResource(GpuResource resource, int bytes, int side) {
        this.resource = resource;
        this.bytes = bytes;
        this.side = side;
    }

    static SeededResource of(GpuBuffer buffer) {
        return new SeededResource(buffer, (int) buffer.size(), 0);
    }

    /** For an image made from {@link #imageInfo}. */
    static SeededResource of(GpuImage image, int side) {
        return new SeededResource(image, offsetOf(LEVELS, side), side);
    }

    /** The side is at least 4. */
    static VkImageCreateInfo imageInfo(int side) {
        return Engine.imageInfo(side).mipLevels(LEVELS).arrayLayers(LAYERS);
    }

    static List<GpuResource> resources(Collection<SeededResource> cargo) {
        return cargo.stream().map(each -> each.resource).toList();
    }

    /** Uploads in one frame, and allows moves where the tag does. */
    static void fill(Engine engine, Collection<SeededResource> cargo) {
        engine.frame(commands -> cargo.forEach(each -> each.upload(engine, commands)));
    }

    /** Reads everything back in one frame, and compares every byte. */
    static void verify(Engine engine, Collection<SeededResource> cargo) {
        var checks = new ArrayList<Runnable>();
        engine.frame(commands -> cargo.forEach(each -> checks.add(each.download(engine, commands))));
        engine.finish();
        checks.forEach(Runnable::run);
    }

    /** Movable buffers of one size, filled. */
    static List<SeededResource> meshes(Engine engine, int count, long size) {
        List<SeededResource> meshes = IntStream.range(0, count)
                .mapToObj(i -> of(engine.buffer(size, Tag.geometry("mesh " + i).movable())))
                .toList();
        fill(engine, meshes);
        return meshes;
    }

    static void verifyAndClose(Engine engine, Collection<SeededResource> all) {
        verify(engine, all);
        resources(all).forEach(GpuResource::close);
    }

    void upload(Engine engine, VkCommandBuffer commands) {
        try (GpuBuffer staging = engine.buffer(bytes, Tag.upload("staging"))) {
            staging.write(0, content());
            if (resource instanceof GpuImage image) {
                handle = image.handle();
                change(commands, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
                vkCmdCopyBufferToImage(
                        commands, staging.handle(), handle, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, regions());
                change(commands, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, RESTING);
                if (image.tag().hints.movable()) {
                    image.allowMoves(RESTING, this::moved);
                }
            } else if (resource instanceof GpuBuffer buffer) {
                handle = buffer.handle();
                offset = buffer.offset();
                vkCmdCopyBuffer(
                        commands,
                        staging.handle(),
                        handle,
                        VkBufferCopy.create(1).dstOffset(offset).size(bytes));
                publish(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_READ_BIT);
                if (buffer.tag().hints.movable()) {
                    buffer.allowMoves(this::moved);
                }
            }
        }
    }

    /** Records a read, and returns the comparison to run once the frame has finished. */
    Runnable download(Engine engine, VkCommandBuffer commands) {
        GpuBuffer readback = engine.buffer(bytes, Tag.readback("readback"));
        if (side == 0) {
            vkCmdCopyBuffer(
                    commands,
                    handle,
                    readback.handle(),
                    VkBufferCopy.create(1).srcOffset(offset).size(bytes));
        } else {
            change(commands, RESTING, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
            vkCmdCopyImageToBuffer(
                    commands, handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, readback.handle(), regions());
            change(commands, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, RESTING);
        }
        publish(commands, VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT);
        return () -> {
            try (readback) {
                assertThat(readback.map().mismatch(content()))
                        .as("the first wrong byte of %s after %d moves", resource, moves)
                        .isEqualTo(-1);
            }
        };
    }

    private void moved(long newHandle) {
        handle = newHandle;
        offset = resource instanceof GpuBuffer buffer ? buffer.offset() : 0;
        moves++;
    }

    private ByteBuffer content() {
        byte[] content = new byte[bytes];
        new SplittableRandom(resource.tag().name().hashCode()).nextBytes(content);
        return ByteBuffer.wrap(content);
    }

    private static int offsetOf(int level, int side) {
        return level == 0 ? 0 : offsetOf(level - 1, side) + (side >> (level - 1)) * (side >> (level - 1)) * 4 * LAYERS;
    }

    private VkBufferImageCopy.Buffer regions() {
        var regions = VkBufferImageCopy.create(LEVELS);
        for (int level = 0; level < LEVELS; level++) {
            VkBufferImageCopy region = regions.get(level).bufferOffset(offsetOf(level, side));
            region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, level, 0, LAYERS);
            region.imageExtent().set(side >> level, side >> level, 1);
        }
        return regions;
    }

    private static void publish(VkCommandBuffer commands, int stage, int access) {
        var barrier = VkMemoryBarrier.create(1)
                .sType$Default()
                .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
                .dstAccessMask(access);
        vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, stage, 0, barrier, null, null);
    }

    private void change(VkCommandBuffer commands, int from, int to) {
        var barrier = VkImageMemoryBarrier.create(1)
                .sType$Default()
                .image(handle)
                .oldLayout(from)
                .newLayout(to)
                .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
                .dstAccessMask(VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT)
                .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, LEVELS, 0, LAYERS));
        vkCmdPipelineBarrier(
                commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, null, null, barrier);
    }
}
