package dev.frontrow.render.gpu;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_MIP_LEVELS;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyImageView;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.driver.Results;
import java.util.Arrays;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkImageSubresourceRange;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** Creates image views, and destroys each once the frames that may use it have finished. */
public final class ImageViews {
    private final VkDevice vk;
    private final GpuAllocator allocator;
    private final VkImageViewCreateInfo info;
    private final VkImageSubresourceRange range;
    private final long[] handle = new long[1];
    /** Pairs of a view and its last frame, oldest first. */
    private long[] retired = new long[512];

    private int size;

    public ImageViews(RenderDevice device) {
        vk = device.vk();
        allocator = device.allocator();
        info = device.cleanup().own(VkImageViewCreateInfo.calloc()).sType$Default();
        range = info.subresourceRange();
        device.cleanup().add(() -> collect(Long.MAX_VALUE));
    }

    /** A view of a whole image that has one layer. */
    public long create(long image, int format, int aspect) {
        return create(image, format, aspect, VK_IMAGE_VIEW_TYPE_2D, VK_REMAINING_MIP_LEVELS, 0, 1);
    }

    /** A view of an image's first levels and some of its layers, with a {@code VkImageViewType}. */
    public long create(long image, int format, int aspect, int type, int levels, int firstLayer, int layers) {
        info.viewType(type);
        range.set(aspect, 0, levels, firstLayer, layers);
        Results.check(vkCreateImageView(vk, info.image(image).format(format), null, handle), "create an image view");
        return handle[0];
    }

    /** Gives up a view, which frames up to the current one may still use. No view is harmless. */
    public void retire(long view) {
        if (view != VK_NULL_HANDLE) {
            if (size == retired.length) {
                retired = Arrays.copyOf(retired, size * 2);
            }
            retired[size++] = view;
            retired[size++] = allocator.frame();
        }
    }

    /** Destroys the views that no later frame can use. */
    public void collect(long lastFinishedFrame) {
        int done = 0;
        for (; done < size && retired[done + 1] <= lastFinishedFrame; done += 2) {
            vkDestroyImageView(vk, retired[done], null);
        }
        size -= done;
        System.arraycopy(retired, done, retired, 0, size);
    }
}
