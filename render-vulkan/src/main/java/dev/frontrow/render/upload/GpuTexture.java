package dev.frontrow.render.upload;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A texture in an image. Its content is the mip levels in turn, and a piece is a run of whole strips. */
public final class GpuTexture extends GpuAsset {
    private final Texture texture;
    private final ImageViews views;
    private final TextureLayout supplied;
    private final TextureLayout layout;
    private final int format;
    private final GpuImage image;
    private long view;
    private long viewNumber;

    GpuTexture(Texture texture, TextureFormats formats, ImageViews views, Batch batch, Tag tag) {
        this.texture = texture;
        this.views = views;
        supplied = formats.layoutOf(texture);
        layout = Mipmaps.completed(supplied);
        format = TextureFormats.vulkan(layout.format(), texture.colorSpace());
        try (MemoryStack stack = stackPush()) {
            var info =
                    RenderDevice.imageInfo(stack, format, layout.width(), layout.height(), VK_IMAGE_USAGE_SAMPLED_BIT);
            image = batch.createImage(info.mipLevels(layout.levels()), tag);
        }
    }

    @Override
    public GpuImage resource() {
        return image;
    }

    /** A number that no other view has had, for the last {@link #view}. Drivers reuse handles. */
    public long viewNumber() {
        return viewNumber;
    }

    /** A view of the image that it is in now. Most textures that move are not drawn, so it is made on demand. */
    public long view() {
        if (view == VK_NULL_HANDLE) {
            view = views.create(image.handle(), format, VK_IMAGE_ASPECT_COLOR_BIT);
            viewNumber = views.created();
        }
        return view;
    }

    @Override
    int bytes() {
        return layout.bytes();
    }

    @Override
    void fill(ByteBuffer content) {
        texture.source().decode(supplied, content.slice(0, supplied.bytes()).order(content.order()));
        if (layout.levels() > supplied.levels()) {
            Mipmaps.fill(layout, texture.colorSpace() == ColorSpace.SRGB, content);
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
    void allowMoves() {
        image.allowMoves(ResourceState.READ.layout(), handle -> dropView());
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
