package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.pipeline.TargetFormat;
import dev.frontrow.settings.MemoryMode;
import java.util.List;

/** The images that a frame is drawn into, window or not. Both frames in flight use the same ones. */
public final class RenderTargets {
    /** A target never moves. One that found video memory full is made again this often, until it has got in. */
    private static final int RETRY_FRAMES = 60;

    /** The finished picture, with one sample. */
    public final RenderTarget picture;

    final RenderTarget depth;

    /** The picture before it is resolved. It exists only with MSAA. */
    final RenderTarget samples;

    private final RenderDevice device;
    private final TargetFormat format;
    private final List<RenderTarget> all;
    private int width;
    private int height;
    private long bytesInHostMemory;
    private long retryFrame;

    public RenderTargets(RenderDevice device, ImageViews views, TargetFormat format) {
        this.device = device;
        this.format = format;
        GpuAllocator allocator = device.allocator();
        int color = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
        int anyUse =
                color | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
        // Neither depth nor samples outlive the pass, so a tiled GPU need give them no memory.
        int passOnly = VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
        int depthUse = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | passOnly;
        picture = new RenderTarget(allocator, views, "picture", format.color(), anyUse, 1);
        depth = new RenderTarget(allocator, views, "depth", format.depth(), depthUse, format.samples());
        samples = new RenderTarget(
                allocator, views, "multisampled picture", format.color(), color | passOnly, format.samples());
        all = format.isMultisampled() ? List.of(picture, depth, samples) : List.of(picture, depth);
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

    /** Whether the picture holds a frame. */
    public boolean isDrawn() {
        return picture.resource.isUsed();
    }

    /** Replaces the images if the size has changed, or to try again for video memory. */
    public void resize(int newWidth, int newHeight) {
        if (newWidth == width && newHeight == height && !shouldRetry()) {
            return;
        }
        if (Math.max(newWidth, newHeight) > device.limits().pictureSide()) {
            throw new DeviceException("A picture of " + newWidth + "x" + newHeight
                    + " is too large: this GPU draws at most " + device.limits().pictureSide() + " pixels a side");
        }
        release();
        all.forEach(target -> target.create(newWidth, newHeight));
        width = newWidth;
        height = newHeight;
        bytesInHostMemory =
                all.stream().mapToLong(RenderTarget::bytesInHostMemory).sum();
        retryFrame = device.allocator().frame() + RETRY_FRAMES;
    }

    /** Only an allocator that moves things can have made room. */
    private boolean shouldRetry() {
        GpuAllocator allocator = device.allocator();
        return bytesInHostMemory > 0
                && allocator.frame() >= retryFrame
                && (allocator.mode() == MemoryMode.MANAGED || allocator.mode() == MemoryMode.PAGEABLE)
                && bytesInHostMemory <= allocator.budget();
    }

    private void release() {
        all.forEach(RenderTarget::release);
        width = height = 0;
    }
}
