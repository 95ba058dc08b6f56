package dev.frontrow.render.pass;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.memory.Whereabouts;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.TrackedResource;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;

/** One image that passes draw into, with its view. It can be made again at another size. */
public final class RenderTarget {
    public final TrackedResource resource = TrackedResource.image();

    private final GpuAllocator allocator;
    private final ImageViews views;
    private final Tag tag;
    private final int format;
    private final int usage;
    private final int samples;
    private @Nullable GpuImage image;
    private long view;

    RenderTarget(GpuAllocator allocator, ImageViews views, String name, int format, int usage, int samples) {
        this.allocator = allocator;
        this.views = views;
        this.format = format;
        this.usage = usage;
        this.samples = samples;
        tag = Tag.renderTarget(name);
    }

    /** A {@code VkImageView} of all of it. */
    public long view() {
        return view;
    }

    void create(int width, int height) {
        try (MemoryStack stack = stackPush()) {
            image = allocator.createImage(
                    RenderDevice.imageInfo(stack, format, width, height, usage).samples(samples), tag);
        }
        boolean isDepth = (usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) != 0;
        view = views.create(image.handle(), format, isDepth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT);
        resource.replace(image.handle());
    }

    /** Its size if it found video memory full, and otherwise 0. */
    long bytesInHostMemory() {
        Whereabouts place = Objects.requireNonNull(image).whereabouts();
        return place.inVideoHeap() ? 0 : place.bytes();
    }

    /** The image lasts until the frames so far have finished. */
    void release() {
        views.retire(view);
        view = VK_NULL_HANDLE;
        resource.replace(VK_NULL_HANDLE);
        if (image != null) {
            image.close();
            image = null;
        }
    }
}
