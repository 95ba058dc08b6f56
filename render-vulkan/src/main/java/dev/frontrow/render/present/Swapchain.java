package dev.frontrow.render.present;

import static org.lwjgl.system.MemoryUtil.memCallocInt;
import static org.lwjgl.system.MemoryUtil.memCallocLong;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.KHRSurface.*;
import static org.lwjgl.vulkan.KHRSurface.VK_ERROR_SURFACE_LOST_KHR;
import static org.lwjgl.vulkan.KHRSwapchain.*;
import static org.lwjgl.vulkan.KHRSwapchain.VK_ERROR_OUT_OF_DATE_KHR;
import static org.lwjgl.vulkan.KHRSwapchain.VK_SUBOPTIMAL_KHR;
import static org.lwjgl.vulkan.VK13.*;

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
import org.lwjgl.vulkan.VkImageCopy;
import org.lwjgl.vulkan.VkPresentInfoKHR;

/**
 * Shows frames in the window, and keeps doing so through resizes, a lack of memory and a lost surface. A frame is {@link
 * #fit}, {@link #copy}, {@link #present}.
 */
public final class Swapchain {
    /** A wish for a present mode that does not wait for the display: IMMEDIATE, or else MAILBOX. */
    public static final int NO_VSYNC = -1;

    /** A hidden window may never give an image back, and housekeeping must go on. */
    private static final long ACQUIRE_NANOS = 250_000_000;

    /** The game hears of a trouble that may pass each time it has cost this many frames in a row. */
    private static final int PATIENCE_FRAMES = 300;

    /** A driver may pad the images, or make more than we ask for. So after this many refusals we ask for more room. */
    private static final int REFUSALS_PER_STEP = 60;

    private final RenderDevice device;
    private final VkDevice vk;
    private final SwapchainImages images;
    private final PresentWait presentWait;
    private final FramePacer pacer = new FramePacer();
    private final Barriers barriers;
    private final long[] acquired = new long[Timeline.FRAMES_IN_FLIGHT];
    private final LongBuffer chain = memCallocLong(1);
    private final LongBuffer presentAfter = memCallocLong(1);
    private final IntBuffer index = memCallocInt(1);
    private final VkImageCopy.Buffer region;
    private final VkPresentInfoKHR presentInfo;
    private int format;
    private PresentModes modes;
    private int wishedMode;
    private int mode;
    private int wishedWidth;
    private int wishedHeight;

    /** The window may have changed. Some drivers say so at every present, so this alone causes no rebuild. */
    private boolean inDoubt = true;

    private boolean outOfDate;
    private boolean surfaceLost;
    private boolean holdsRoom;
    private long failedFrames;

    public Swapchain(RenderDevice device, int presentMode) {
        this.device = device;
        vk = device.vk();
        DeletionStack cleanup = device.cleanup();
        cleanup.add(() -> {
            for (long semaphore : acquired) {
                vkDestroySemaphore(vk, semaphore, null);
            }
            memFree(chain);
            memFree(presentAfter);
            memFree(index);
        });
        images = new SwapchainImages(device);
        presentWait = new PresentWait(device);
        format = SurfaceChoices.format(vk.getPhysicalDevice(), device.context().surface(), any -> true);
        modes = SurfaceChoices.presentModes(
                vk.getPhysicalDevice(), device.context().surface());
        wishedMode = presentMode;
        mode = modes.granted(presentMode);
        barriers = new Barriers(cleanup);
        for (int i = 0; i < acquired.length; i++) {
            acquired[i] = device.createSemaphore();
        }
        region = cleanup.own(VkImageCopy.calloc(1));
        region.dstSubresource(region.srcSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1));
        presentInfo = cleanup.own(VkPresentInfoKHR.calloc())
                .sType$Default()
                .pWaitSemaphores(presentAfter)
                .swapchainCount(1)
                .pSwapchains(chain)
                .pImageIndices(index);
    }

    /** The order of the channels, which never changes. */
    public boolean blueFirst() {
        return SurfaceChoices.isBlueFirst(format);
    }

    public int width() {
        return images.width();
    }

    public int height() {
        return images.height();
    }

    /** The {@code VkPresentModeKHR} that the game gets. {@link PresentModes} says when the driver is asked for another. */
    public int presentMode() {
        return mode;
    }

    public void setPresentMode(int presentMode) {
        if (presentMode != wishedMode) {
            wishedMode = presentMode;
            mode = modes.granted(presentMode);
            inDoubt = true;
        }
    }

    /**
     * Waits until input that is read now will reach the screen soonest: until at most one present is queued, or for a tenth
     * of a second. That needs {@code VK_KHR_present_wait} and a FIFO mode. Where we pace frames ourselves, it also takes the
     * wait that {@link #fit} would. It allocates nothing.
     */
    public void awaitPresent() {
        pacer.awaitTurn();
        if (PresentModes.isQueued(mode) && images.handle() != VK_NULL_HANDLE && !outOfDate && !surfaceLost) {
            worked(presentWait.await(images.handle()), "wait for a frame to be shown");
        }
    }

    /**
     * Rebuilds the swapchain, and the surface, if need be. Returns whether this frame can be shown: not while the window has
     * no area, or room is being made for its images. Such a frame must still record the allocator's moves.
     */
    public boolean fit(int gameWidth, int gameHeight) {
        pacer.awaitTurn();
        inDoubt |= gameWidth != wishedWidth || gameHeight != wishedHeight;
        wishedWidth = gameWidth;
        wishedHeight = gameHeight;
        if (surfaceLost) {
            replaceSurface();
        }
        if (!inDoubt) {
            return true;
        }
        int result = images.measure(gameWidth, gameHeight);
        if (result != VK_SUCCESS) {
            return retryLater(result, "query the window's surface");
        }
        if (!images.windowHasArea()) {
            return false;
        }
        boolean ready = (!outOfDate && images.suit(modes.forDriver(mode))) || rebuild();
        inDoubt = !ready;
        return ready;
    }

    /**
     * Takes the window's next image, records the copy of a picture to it, and ties the frame's submit to both ends.
     *
     * @return whether there is an image to {@link #present}
     */
    public boolean copy(VkCommandBuffer commands, long picture, int frameInFlight, Timeline frames) {
        int result =
                vkAcquireNextImageKHR(vk, chain.get(0), ACQUIRE_NANOS, acquired[frameInFlight], VK_NULL_HANDLE, index);
        if (!worked(result, "acquire a swapchain image")) {
            return false;
        }
        long image = images.image(index.get(0));
        barriers.discard(commands, image, ResourceState.COPY_TO, ResourceState.COPY_TO);
        barriers.record(commands);
        vkCmdCopyImage(
                commands, picture, ResourceState.COPY_FROM.layout(), image, ResourceState.COPY_TO.layout(), region);
        barriers.image(commands, image, ResourceState.COPY_TO, ResourceState.PRESENT);
        barriers.record(commands);
        presentAfter.put(0, images.copied(index.get(0)));
        frames.between(acquired[frameInFlight], presentAfter.get(0));
        return true;
    }

    public void present() {
        presentInfo.pNext(presentWait.nextId());
        if (worked(vkQueuePresentKHR(device.context().graphicsQueue(), presentInfo), "present the frame")) {
            failedFrames = 0;
        }
        pacer.presented(modes.pacingNanos(mode));
    }

    /** Notes what a result says of the window, for the next {@link #fit}, and throws for any other error. */
    private boolean worked(int result, String action) {
        outOfDate |= result == VK_ERROR_OUT_OF_DATE_KHR;
        surfaceLost |= result == VK_ERROR_SURFACE_LOST_KHR;
        inDoubt |= outOfDate || surfaceLost || result == VK_SUBOPTIMAL_KHR;
        boolean unusable = result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_ERROR_SURFACE_LOST_KHR;
        return !unusable && Results.check(result, action) != VK_TIMEOUT && result != VK_NOT_READY;
    }

    private boolean rebuild() {
        int result = images.rebuild(format, modes.forDriver(mode));
        if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
            long steps = 1 + Math.min(failedFrames, PATIENCE_FRAMES) / REFUSALS_PER_STEP;
            device.allocator().makeRoom(images.bytesWanted() * steps);
            holdsRoom = true;
        }
        if (result != VK_SUCCESS) {
            return retryLater(result, "create the swapchain");
        }
        if (holdsRoom) {
            device.allocator().makeRoom(0);
            holdsRoom = false;
        }
        chain.put(0, images.handle());
        region.extent().set(images.width(), images.height(), 1);
        presentWait.restart();
        outOfDate = false;
        return true;
    }

    /** Counts as a failed frame until a present works, so that a surface that is lost again and again is reported. */
    private void replaceSurface() {
        images.discard();
        if (hasLasted()) {
            throw Results.failure(VK_ERROR_SURFACE_LOST_KHR, "recreate the window's lost surface");
        }
        long surface = device.context().recreateSurface();
        boolean blueFirst = blueFirst();
        format = SurfaceChoices.format(
                vk.getPhysicalDevice(), surface, other -> SurfaceChoices.isBlueFirst(other) == blueFirst);
        modes = SurfaceChoices.presentModes(vk.getPhysicalDevice(), surface);
        mode = modes.granted(wishedMode);
        surfaceLost = false;
    }

    /** Returns false for an error that may pass, unless it has lasted. Throws for any other. */
    private boolean retryLater(int result, String action) {
        surfaceLost |= result == VK_ERROR_SURFACE_LOST_KHR;
        boolean mayPass = result == VK_ERROR_OUT_OF_DATE_KHR || Results.isShortage(result);
        if (!surfaceLost && (!mayPass || hasLasted())) {
            throw Results.failure(result, action);
        }
        return false;
    }

    private boolean hasLasted() {
        return ++failedFrames % PATIENCE_FRAMES == 0;
    }
}
