package dev.frontrow.render.present;

import static org.lwjgl.system.MemoryUtil.memCallocInt;
import static org.lwjgl.system.MemoryUtil.memCallocLong;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.KHRSurface.*;
import static org.lwjgl.vulkan.KHRSwapchain.*;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.Timeline;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkImageCopy;
import org.lwjgl.vulkan.VkPresentInfoKHR;
import org.lwjgl.vulkan.VkSurfaceCapabilitiesKHR;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** The window's images, rebuilt whenever they no longer suit it. A frame is {@link #fit}, {@link #copy}, {@link #present}. */
public final class Swapchain {
    /** A hidden window may never give an image back, and housekeeping must go on. */
    private static final long ACQUIRE_NANOS = 250_000_000;

    private final RenderDevice device;
    private final VkDevice vk;
    private final long surface;
    private final int format;
    private final Barriers barriers;
    private final long[] acquired = new long[Timeline.FRAMES_IN_FLIGHT];
    private final LongBuffer chain = memCallocLong(1);
    private final LongBuffer presentAfter = memCallocLong(1);
    private final IntBuffer index = memCallocInt(1);
    private final VkSurfaceCapabilitiesKHR capabilities;
    private final VkExtent2D currentExtent;
    private final VkImageCopy.Buffer region;
    private final VkPresentInfoKHR presentInfo;
    /** One for each image: only getting an image back proves that its last present has stopped waiting. */
    private long[] copied = new long[0];

    private long[] images = new long[0];
    private int wishedMode;
    private int mode;
    private int wishedWidth;
    private int wishedHeight;
    private int width;
    private int height;
    private boolean stale = true;

    public Swapchain(RenderDevice device, int presentMode) {
        this.device = device;
        vk = device.vk();
        surface = device.context().surface();
        DeletionStack cleanup = device.cleanup();
        cleanup.add(() -> {
            destroy(chain.get(0), copied);
            destroy(VK_NULL_HANDLE, acquired);
            memFree(chain);
            memFree(presentAfter);
            memFree(index);
        });
        format = SurfaceChoices.format(vk.getPhysicalDevice(), surface);
        wishedMode = presentMode;
        mode = SurfaceChoices.presentMode(vk.getPhysicalDevice(), surface, presentMode);
        barriers = new Barriers(cleanup);
        for (int i = 0; i < acquired.length; i++) {
            acquired[i] = device.createSemaphore();
        }
        capabilities = cleanup.own(VkSurfaceCapabilitiesKHR.calloc());
        currentExtent = capabilities.currentExtent();
        region = cleanup.own(VkImageCopy.calloc(1));
        region.dstSubresource(region.srcSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1));
        presentInfo = cleanup.own(VkPresentInfoKHR.calloc())
                .sType$Default()
                .pWaitSemaphores(presentAfter)
                .swapchainCount(1)
                .pSwapchains(chain)
                .pImageIndices(index);
    }

    public boolean blueFirst() {
        return format == VK_FORMAT_B8G8R8A8_SRGB || format == VK_FORMAT_B8G8R8A8_UNORM;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** The {@code VkPresentModeKHR} in use. */
    public int presentMode() {
        return mode;
    }

    public void setPresentMode(int presentMode) {
        if (presentMode != wishedMode) {
            mode = SurfaceChoices.presentMode(vk.getPhysicalDevice(), surface, presentMode);
            wishedMode = presentMode;
            stale = true;
        }
    }

    /** Rebuilds the chain if need be, and returns whether the window has any area to draw. */
    public boolean fit(int gameWidth, int gameHeight) {
        stale |= gameWidth != wishedWidth || gameHeight != wishedHeight;
        wishedWidth = gameWidth;
        wishedHeight = gameHeight;
        if (stale) {
            Results.check(
                    vkGetPhysicalDeviceSurfaceCapabilitiesKHR(vk.getPhysicalDevice(), surface, capabilities),
                    "ask about the window");
            if (currentExtent.width() == 0 || currentExtent.height() == 0) {
                return false;
            }
            rebuild();
        }
        return true;
    }

    /**
     * Takes the window's next image, records the copy of a picture to it, and ties the frame's submit to both ends.
     *
     * @return whether there is an image to {@link #present}
     */
    public boolean copy(VkCommandBuffer commands, long picture, int frameInFlight, Timeline frames) {
        int result =
                vkAcquireNextImageKHR(vk, chain.get(0), ACQUIRE_NANOS, acquired[frameInFlight], VK_NULL_HANDLE, index);
        if (!worked(result, "take an image from the window")) {
            return false;
        }
        long image = images[index.get(0)];
        barriers.discard(commands, image, ResourceState.COPY_TO, ResourceState.COPY_TO);
        barriers.record(commands);
        vkCmdCopyImage(
                commands, picture, ResourceState.COPY_FROM.layout(), image, ResourceState.COPY_TO.layout(), region);
        barriers.image(commands, image, ResourceState.COPY_TO, ResourceState.PRESENT);
        barriers.record(commands);
        presentAfter.put(0, copied[index.get(0)]);
        frames.between(acquired[frameInFlight], presentAfter.get(0));
        return true;
    }

    public void present() {
        worked(vkQueuePresentKHR(device.context().graphicsQueue(), presentInfo), "show the frame");
    }

    private boolean worked(int result, String action) {
        stale |= result == VK_SUBOPTIMAL_KHR || result == VK_ERROR_OUT_OF_DATE_KHR;
        return result != VK_ERROR_OUT_OF_DATE_KHR
                && Results.check(result, action) != VK_TIMEOUT
                && result != VK_NOT_READY;
    }

    private void rebuild() {
        if ((capabilities.supportedUsageFlags() & VK_IMAGE_USAGE_TRANSFER_DST_BIT) == 0) {
            throw new DeviceException("The window's images cannot be copied to");
        }
        // Without an extension, nothing else tells when a present has finished with the old chain.
        Results.check(vkQueueWaitIdle(device.context().graphicsQueue()), "wait for the last frames");
        VkExtent2D least = capabilities.minImageExtent();
        VkExtent2D most = capabilities.maxImageExtent();
        width = SurfaceChoices.side(currentExtent.width(), wishedWidth, least.width(), most.width());
        height = SurfaceChoices.side(currentExtent.height(), wishedHeight, least.height(), most.height());
        region.extent().set(width, height, 1);
        long old = chain.get(0);
        long[] oldSemaphores = copied;
        chain.put(0, VK_NULL_HANDLE);
        copied = new long[0];
        try {
            chain.put(0, create(old));
        } finally {
            destroy(old, oldSemaphores);
        }
        int[] count = {0};
        Results.check(vkGetSwapchainImagesKHR(vk, chain.get(0), count, null), "list the window's images");
        images = new long[count[0]];
        Results.check(vkGetSwapchainImagesKHR(vk, chain.get(0), count, images), "list the window's images");
        copied = new long[images.length];
        for (int i = 0; i < copied.length; i++) {
            copied[i] = device.createSemaphore();
        }
        stale = false;
    }

    private long create(long old) {
        return RenderDevice.create("create the window's images", (stack, handle) -> {
            int upright = capabilities.supportedTransforms() & VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR;
            var info = VkSwapchainCreateInfoKHR.calloc(stack)
                    .sType$Default()
                    .surface(surface)
                    .minImageCount(SurfaceChoices.imageCount(capabilities))
                    .imageFormat(format)
                    .imageColorSpace(VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
                    .imageArrayLayers(1)
                    .imageUsage(VK_IMAGE_USAGE_TRANSFER_DST_BIT)
                    .preTransform(upright != 0 ? upright : capabilities.currentTransform())
                    // The lowest bit is "opaque". Our alpha is 1, so the others look the same.
                    .compositeAlpha(Integer.lowestOneBit(capabilities.supportedCompositeAlpha()))
                    .presentMode(mode)
                    .clipped(true)
                    .oldSwapchain(old);
            info.imageExtent().set(width, height);
            return vkCreateSwapchainKHR(vk, info, null, handle);
        });
    }

    private void destroy(long swapchain, long[] semaphores) {
        vkDestroySwapchainKHR(vk, swapchain, null);
        for (long semaphore : semaphores) {
            vkDestroySemaphore(vk, semaphore, null);
        }
    }
}
