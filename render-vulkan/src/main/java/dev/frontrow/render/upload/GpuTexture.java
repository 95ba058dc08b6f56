package dev.frontrow.render.upload;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBufferToImage;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * An image with a texture's mip levels from one of them down. Its content is those levels in turn, and a piece is a run
 * of whole strips.
 */
public final class GpuTexture extends GpuAsset {
    private final Texture texture;
    private final ImageViews views;
    private final MipChain chain;
    private final int firstLevel;
    private final TextureLayout layout;
    private final GpuImage image;
    private long view;

    GpuTexture(Texture texture, MipChain chain, int firstLevel, ImageViews views, Batch batch, Tag tag) {
        this.texture = texture;
        this.chain = chain;
        this.firstLevel = firstLevel;
        this.views = views;
        layout = chain.from(firstLevel);
        try (MemoryStack stack = stackPush()) {
            image = batch.createImage(chain.imageInfo(stack, firstLevel), tag);
        }
    }

    @Override
    public GpuImage resource() {
        return image;
    }

    /** A view of the image that it is in now. Most textures that move are not drawn, so it is made on demand. */
    public long view() {
        if (view == VK_NULL_HANDLE) {
            view = views.create(image.handle(), chain.format, VK_IMAGE_ASPECT_COLOR_BIT);
        }
        return view;
    }

    /** Which of the texture's levels is the image's level 0. */
    int firstLevel() {
        return firstLevel;
    }

    /** The levels of this image. */
    TextureLayout layout() {
        return layout;
    }

    @Override
    int bytes() {
        return layout.bytes();
    }

    @Override
    void fill(ByteBuffer content) {
        TextureLayout supplied = chain.supplied;
        if (chain.makesLevels()) {
            texture.source().decode(supplied, content.slice(0, supplied.bytes()).order(content.order()));
            Mipmaps.fill(
                    chain.layout(),
                    texture.colorSpace() == ColorSpace.SRGB,
                    chain.alpha.mode(),
                    chain.alpha.cutoff(),
                    content);
        } else if (firstLevel == 0) {
            texture.source().decode(supplied, content);
        } else {
            texture.source().decodeLevels(supplied, firstLevel, layout.levels(), content);
        }
    }

    @Override
    int cutAt(int limit) {
        int start = 0;
        for (int level = 0; level < layout.levels(); start += layout.bytes(level++)) {
            if (limit - start < layout.bytes(level)) {
                return limit - (limit - start) % (rowBytes(level) * QueueFamily.STRIP_ROWS);
            }
        }
        return start;
    }

    @Override
    void beforeCopies(VkCommandBuffer commands, Barriers barriers) {
        barriers.image(commands, image.handle(), ResourceState.NOTHING, ResourceState.COPY_TO);
    }

    @Override
    void copy(VkCommandBuffer commands, long staging, int offset, int from, int to) {
        int side = layout.format().blockSide();
        try (MemoryStack stack = stackPush()) {
            var regions = VkBufferImageCopy.calloc(layout.levels(), stack);
            for (int level = 0, start = 0; level < layout.levels(); start += layout.bytes(level++)) {
                int first = Math.max(from, start);
                int end = Math.min(to, start + layout.bytes(level));
                if (first < end) {
                    int top = (first - start) / rowBytes(level) * side;
                    int bottom = Math.min((end - start) / rowBytes(level) * side, layout.height(level));
                    VkBufferImageCopy region = regions.get().bufferOffset((long) offset + first - from);
                    region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, level, 0, 1);
                    region.imageOffset().y(top);
                    region.imageExtent().set(layout.width(level), bottom - top, 1);
                }
            }
            vkCmdCopyBufferToImage(commands, staging, image.handle(), ResourceState.COPY_TO.layout(), regions.flip());
        }
    }

    @Override
    void afterCopies(VkCommandBuffer commands, Barriers barriers, QueueTransfer handover) {
        barriers.image(commands, image.handle(), ResourceState.COPY_TO, ResourceState.READ, handover);
    }

    @Override
    void allowMoves(Runnable moved) {
        image.allowMoves(ResourceState.READ.layout(), handle -> {
            dropView();
            moved.run();
        });
    }

    @Override
    void release() {
        dropView();
        super.release();
    }

    private void dropView() {
        views.retire(view);
        view = VK_NULL_HANDLE;
    }

    private int rowBytes(int level) {
        return (int) layout.format().bytes(layout.width(level), 1);
    }
}
