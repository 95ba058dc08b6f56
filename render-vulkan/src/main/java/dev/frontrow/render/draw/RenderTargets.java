package dev.frontrow.render.draw;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3fc;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkClearColorValue;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;

/** The images that a frame is drawn into, window or not. Between frames the picture rests ready to be copied. */
public final class RenderTargets {
    private static final int PICTURE = 0;
    private static final int DEPTH = 1;
    private static final int MULTISAMPLED = 2;
    private static final int FIRST_RETRY_FRAMES = 30;

    private final RenderDevice device;
    private final ImageViews views;
    private final TargetFormat format;
    private final Barriers barriers;
    private final List<GpuImage> images = new ArrayList<>();
    private final long[] imageViews = new long[3];
    private final VkRenderingAttachmentInfo.Buffer color;
    private final VkRenderingAttachmentInfo depth;
    private final VkClearColorValue clearColor;
    private final VkRenderingInfo rendering;
    private int width;
    private int height;
    private boolean drawn;
    private long retryFrame;
    private long retryWait;

    public RenderTargets(RenderDevice device, ImageViews views, TargetFormat format) {
        this.device = device;
        this.views = views;
        this.format = format;
        barriers = new Barriers(device.cleanup());
        color = device.cleanup()
                .own(VkRenderingAttachmentInfo.calloc(1))
                .sType$Default()
                .imageLayout(ResourceState.COLOR.layout())
                .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
                .storeOp(isMultisampled() ? VK_ATTACHMENT_STORE_OP_DONT_CARE : VK_ATTACHMENT_STORE_OP_STORE)
                .resolveMode(isMultisampled() ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_NONE)
                .resolveImageLayout(ResourceState.COLOR.layout());
        clearColor = color.clearValue().color().float32(3, 1);
        // Depth is reversed, so the zero that it is cleared to is the far plane.
        depth = device.cleanup()
                .own(VkRenderingAttachmentInfo.calloc())
                .sType$Default()
                .imageLayout(ResourceState.DEPTH.layout())
                .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR)
                .storeOp(VK_ATTACHMENT_STORE_OP_DONT_CARE);
        rendering = device.cleanup()
                .own(VkRenderingInfo.calloc())
                .sType$Default()
                .layerCount(1)
                .pColorAttachments(color)
                .pDepthAttachment(depth);
        device.cleanup().add(this::release);
    }

    public TargetFormat format() {
        return format;
    }

    /** 0 while there are no images. */
    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The {@code VkImage} of the finished picture. */
    public long picture() {
        return images.get(PICTURE).handle();
    }

    public long pictureView() {
        return imageViews[PICTURE];
    }

    /** Whether the picture holds a frame. */
    public boolean isDrawn() {
        return drawn;
    }

    /** Replaces the images if the size has changed. The old ones last until their frames have finished. */
    public void resize(int newWidth, int newHeight) {
        boolean same = newWidth == width && newHeight == height;
        if (same && device.allocator().frame() < retryFrame) {
            return;
        }
        retryWait = same ? retryWait * 2 : FIRST_RETRY_FRAMES;
        if (Math.max(newWidth, newHeight) > device.limits().pictureSide()) {
            throw new DeviceException("A picture of " + newWidth + "x" + newHeight
                    + " is too large: this GPU draws at most " + device.limits().pictureSide() + " pixels a side");
        }
        release();
        int usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
        int anyUse =
                usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
        add("picture", format.color(), anyUse, 1, newWidth, newHeight);
        add(
                "depth",
                format.depth(),
                VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
                format.samples(),
                newWidth,
                newHeight);
        if (isMultisampled()) {
            add("multisampled picture", format.color(), usage, format.samples(), newWidth, newHeight);
            color.resolveImageView(imageViews[PICTURE]);
        }
        color.imageView(imageViews[isMultisampled() ? MULTISAMPLED : PICTURE]);
        depth.imageView(imageViews[DEPTH]);
        rendering.renderArea().extent().set(newWidth, newHeight);
        width = newWidth;
        height = newHeight;
        // A target never moves. One that found video memory full is made again once textures have been moved out.
        boolean outside = device.allocator().mode() == MemoryMode.MANAGED
                && !images.stream().allMatch(image -> image.whereabouts().inVideoHeap());
        retryFrame = outside ? device.allocator().frame() + retryWait : Long.MAX_VALUE;
    }

    /** Starts the pass. Both frames in flight draw into these images, so it first waits for the one before. */
    public void begin(VkCommandBuffer commands, Vector3fc background) {
        barriers.discard(commands, picture(), ResourceState.COPY_FROM, ResourceState.COLOR);
        barriers.discard(commands, images.get(DEPTH).handle(), ResourceState.DEPTH, ResourceState.DEPTH);
        if (isMultisampled()) {
            barriers.discard(commands, images.get(MULTISAMPLED).handle(), ResourceState.COLOR, ResourceState.COLOR);
        }
        barriers.record(commands);
        clearColor.float32(0, background.x()).float32(1, background.y()).float32(2, background.z());
        vkCmdBeginRendering(commands, rendering);
    }

    /** Takes the picture on to its next use, outside the pass. */
    public void pass(VkCommandBuffer commands, ResourceState from, ResourceState to) {
        barriers.image(commands, picture(), from, to);
        barriers.record(commands);
        drawn = true;
    }

    private boolean isMultisampled() {
        return format.samples() > 1;
    }

    private void add(String name, int imageFormat, int usage, int samples, int imageWidth, int imageHeight) {
        int index = images.size();
        try (MemoryStack stack = stackPush()) {
            var info = RenderDevice.imageInfo(stack, imageFormat, imageWidth, imageHeight, usage)
                    .samples(samples);
            images.add(device.allocator().createImage(info, Tag.renderTarget(name)));
        }
        imageViews[index] = views.create(
                images.get(index).handle(),
                imageFormat,
                index == DEPTH ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT);
    }

    private void release() {
        for (int i = 0; i < images.size(); i++) {
            views.retire(imageViews[i]);
            imageViews[i] = VK_NULL_HANDLE;
            images.get(i).close();
        }
        images.clear();
        width = height = 0;
        drawn = false;
    }
}
