package dev.frontrow.render.present;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSurface.*;
import static org.lwjgl.vulkan.KHRSwapchain.*;
import static org.lwjgl.vulkan.VK10.*;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.render.gpu.RenderDevice;
import java.nio.LongBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkSurfaceCapabilitiesKHR;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** The current {@code VkSwapchainKHR}, if any, with its images and what it was built for. */
final class SwapchainImages {
    private static final int BYTES_PER_PIXEL = 4;

    private final RenderDevice device;
    private final VkDevice vk;
    private final VkSurfaceCapabilitiesKHR surface;
    private final VkExtent2D current;
    private final VkExtent2D least;
    private final VkExtent2D most;
    private long handle;
    private long[] images = new long[0];

    /** One for each image: only getting an image back proves that its last present has stopped waiting. */
    private long[] copied = new long[0];

    private int wantedWidth;
    private int wantedHeight;
    private int width;
    private int height;
    private int transform;
    private int mode;

    SwapchainImages(RenderDevice device) {
        this.device = device;
        vk = device.vk();
        device.cleanup().add(this::destroy);
        surface = device.cleanup().own(VkSurfaceCapabilitiesKHR.calloc());
        current = surface.currentExtent();
        least = surface.minImageExtent();
        most = surface.maxImageExtent();
    }

    long handle() {
        return handle;
    }

    long image(int index) {
        return images[index];
    }

    /** The semaphore that an image's present waits for. */
    long copied(int index) {
        return copied[index];
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** Asks what the window needs now, and returns the {@code VkResult}. It allocates nothing. */
    int measure(int gameWidth, int gameHeight) {
        int result = vkGetPhysicalDeviceSurfaceCapabilitiesKHR(
                vk.getPhysicalDevice(), device.context().surface(), surface);
        wantedWidth = SurfaceChoices.side(current.width(), gameWidth, least.width(), most.width());
        wantedHeight = SurfaceChoices.side(current.height(), gameHeight, least.height(), most.height());
        return result;
    }

    /** Whether the window had any area when it was last measured. */
    boolean windowHasArea() {
        return wantedWidth != 0 && wantedHeight != 0;
    }

    /** Whether a rebuild after the last measurement would give the same swapchain. */
    boolean suit(int presentMode) {
        return handle != VK_NULL_HANDLE
                && width == wantedWidth
                && height == wantedHeight
                && transform == surface.currentTransform()
                && mode == presentMode;
    }

    /** The least video memory that a rebuild takes. */
    long bytesWanted() {
        return (long) wantedWidth * wantedHeight * BYTES_PER_PIXEL * SurfaceChoices.imageCount(surface);
    }

    /** Replaces the swapchain with one for the window as last measured. Returns the {@code VkResult}; an error leaves none. */
    int rebuild(int format, int presentMode) {
        if ((surface.supportedUsageFlags() & VK_IMAGE_USAGE_TRANSFER_DST_BIT) == 0) {
            throw new DeviceException("The window's swapchain images do not support VK_IMAGE_USAGE_TRANSFER_DST_BIT");
        }
        boolean hadOne = handle != VK_NULL_HANDLE;
        awaitIdle();
        int result = replace(format, presentMode);
        if (hadOne && Results.isShortage(result)) {
            // The old images have gone now, and their memory may be all that was missing.
            result = replace(format, presentMode);
        }
        if (result == VK_SUCCESS) {
            try {
                takeImages();
            } catch (RuntimeException e) {
                destroy();
                throw e;
            }
            width = wantedWidth;
            height = wantedHeight;
            transform = surface.currentTransform();
            mode = presentMode;
        }
        return result;
    }

    /** Destroys the swapchain once the GPU has finished with it. */
    void discard() {
        awaitIdle();
        destroy();
    }

    /** Without an extension, nothing else tells when a present has finished with a swapchain. */
    private void awaitIdle() {
        if (handle != VK_NULL_HANDLE) {
            Results.check(vkQueueWaitIdle(device.context().graphicsQueue()), "wait for the last frames");
        }
    }

    /** The driver retires the old swapchain even when it refuses the new one. */
    private int replace(int format, int presentMode) {
        try (MemoryStack stack = stackPush()) {
            int upright = surface.supportedTransforms() & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR;
            var info = VkSwapchainCreateInfoKHR.calloc(stack)
                    .sType$Default()
                    .surface(device.context().surface())
                    .minImageCount(SurfaceChoices.imageCount(surface))
                    .imageFormat(format)
                    .imageColorSpace(VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
                    .imageArrayLayers(1)
                    .imageUsage(VK_IMAGE_USAGE_TRANSFER_DST_BIT)
                    .preTransform(upright != 0 ? upright : surface.currentTransform())
                    // The lowest bit is "opaque". Our alpha is 1, so the others look the same.
                    .compositeAlpha(Integer.lowestOneBit(surface.supportedCompositeAlpha()))
                    .presentMode(presentMode)
                    .clipped(true)
                    .oldSwapchain(handle);
            info.imageExtent().set(wantedWidth, wantedHeight);
            LongBuffer created = stack.callocLong(1);
            int result = vkCreateSwapchainKHR(vk, info, null, created);
            destroy();
            handle = result == VK_SUCCESS ? created.get(0) : VK_NULL_HANDLE;
            return result;
        }
    }

    private void takeImages() {
        int[] count = {0};
        Results.check(vkGetSwapchainImagesKHR(vk, handle, count, null), "list the swapchain's images");
        images = new long[count[0]];
        Results.check(vkGetSwapchainImagesKHR(vk, handle, count, images), "list the swapchain's images");
        copied = new long[images.length];
        for (int i = 0; i < copied.length; i++) {
            copied[i] = device.createSemaphore();
        }
    }

    private void destroy() {
        vkDestroySwapchainKHR(vk, handle, null);
        handle = VK_NULL_HANDLE;
        for (long semaphore : copied) {
            vkDestroySemaphore(vk, semaphore, null);
        }
        copied = new long[0];
    }
}
