package dev.frontrow.render.pass;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D_ARRAY;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_MIP_LEVELS;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.memory.Whereabouts;
import dev.frontrow.render.gpu.Blits;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.TrackedResource;
import dev.frontrow.settings.MemoryMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** One image that passes draw into, with its views. It exists from {@link #fit} to {@link #release}. */
public final class RenderTarget {
    /** A target never moves. One that found video memory full is made again this often, until it has got in. */
    private static final int RETRY_FRAMES = 60;

    /** What an image has besides its first level and layer. */
    public enum Shape {
        PLAIN,
        MULTISAMPLED,
        MIPMAPPED,
        LAYERED
    }

    public final TrackedResource resource = TrackedResource.image();

    private final GpuAllocator allocator;
    private final ImageViews views;
    private final Tag tag;
    private final int format;
    private int usage;
    private final Shape shape;
    private @Nullable GpuImage image;
    private long view;
    private long[] attachments = {};
    private int width;
    private int height;
    private int count;
    private long bytesInHostMemory;
    private long retryFrame;

    /** It is released with the renderer. */
    public RenderTarget(RenderDevice device, ImageViews views, String name, int format, int usage, Shape shape) {
        this.views = views;
        this.format = format;
        this.usage = usage;
        this.shape = shape;
        allocator = device.allocator();
        tag = Tag.renderTarget(name);
        device.cleanup().add(this::release);
    }

    /** A {@code VkImageView} of all of it. */
    public long view() {
        return view;
    }

    /** A view of the first level of one layer, to draw into. */
    public long attachment(int layer) {
        return attachments.length == 0 ? view : attachments[layer];
    }

    /** 0 while it has no image. */
    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** Its samples or its layers. */
    public int count() {
        return count;
    }

    /** As {@link #fit(int, int, int)}, with one sample and one layer. */
    public void fit(int newWidth, int newHeight) {
        fit(newWidth, newHeight, 1);
    }

    /** Replaces the image if its size or its number of samples or layers has changed, or to try again for video memory. */
    public void fit(int newWidth, int newHeight, int newCount) {
        if (newWidth == width && newHeight == height && newCount == count && !shouldRetry()) {
            return;
        }
        release();
        try (MemoryStack stack = stackPush()) {
            VkImageCreateInfo info = RenderDevice.imageInfo(stack, format, newWidth, newHeight, usage)
                    .samples(shape == Shape.MULTISAMPLED ? newCount : 1)
                    .mipLevels(shape == Shape.MIPMAPPED ? Blits.levelsOf(newWidth, newHeight) : 1)
                    .arrayLayers(shape == Shape.LAYERED ? newCount : 1);
            image = allocator.createImage(info, tag);
        }
        createViews(image.handle(), shape == Shape.LAYERED ? newCount : 1);
        resource.replace(image.handle());
        width = newWidth;
        height = newHeight;
        count = newCount;
        Whereabouts place = image.whereabouts();
        bytesInHostMemory = place.inVideoHeap() ? 0 : place.bytes();
        retryFrame = allocator.frame() + RETRY_FRAMES;
    }

    /** Makes a transient attachment an ordinary one from now on, with a new image if it has one. */
    void makeStorable() {
        if ((usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT) != 0) {
            usage &= ~VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
            int oldWidth = width;
            int oldHeight = height;
            int oldCount = count;
            release();
            if (oldWidth > 0) {
                fit(oldWidth, oldHeight, oldCount);
            }
        }
    }

    /** The image lasts until the frames so far have finished. With no image, this does nothing. */
    public void release() {
        if (image != null) {
            views.retire(view);
            Arrays.stream(attachments).forEach(views::retire);
            view = VK_NULL_HANDLE;
            attachments = new long[0];
            resource.replace(VK_NULL_HANDLE);
            width = height = count = 0;
            image.close();
            image = null;
        }
    }

    private void createViews(long handle, int layers) {
        int aspect = (usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0
                ? VK_IMAGE_ASPECT_DEPTH_BIT
                : VK_IMAGE_ASPECT_COLOR_BIT;
        int type = shape == Shape.LAYERED ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D;
        view = views.create(handle, format, aspect, type, VK_REMAINING_MIP_LEVELS, 0, layers);
        attachments = new long[shape == Shape.LAYERED || shape == Shape.MIPMAPPED ? layers : 0];
        for (int layer = 0; layer < attachments.length; layer++) {
            attachments[layer] = views.create(handle, format, aspect, VK_IMAGE_VIEW_TYPE_2D, 1, layer, 1);
        }
    }

    /** Only an allocator that moves things can have made room. */
    private boolean shouldRetry() {
        return bytesInHostMemory > 0
                && allocator.frame() >= retryFrame
                && (allocator.mode() == MemoryMode.MANAGED || allocator.mode() == MemoryMode.PAGEABLE)
                && bytesInHostMemory <= allocator.budget();
    }
}
