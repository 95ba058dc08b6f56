package dev.frontrow.render.present;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memCallocLong;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.KHRPresentWait.vkWaitForPresentKHR;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.frontrow.render.gpu.RenderDevice;
import java.nio.LongBuffer;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkPresentIdKHR;

/** Numbers a swapchain's presents, and waits for the display to catch up with them. It allocates nothing. */
final class PresentWait {
    /** With none queued, the CPU and the GPU would take turns, and a heavy frame would miss every other refresh. */
    private static final int QUEUED_PRESENTS = 1;

    /** A hidden window may never show a present. */
    private static final long TIMEOUT_NANOS = 100_000_000;

    private final VkDevice vk;
    private final boolean offered;
    private final LongBuffer id = memCallocLong(1);
    private final VkPresentIdKHR idInfo;

    /** Ids cost some drivers a thread, so they start with the game's first wait. */
    private boolean used;

    private long presented;
    private long awaited;

    PresentWait(RenderDevice device) {
        device.cleanup().add(() -> memFree(id));
        vk = device.vk();
        offered = device.context().hasPresentWait();
        idInfo = device.cleanup()
                .own(VkPresentIdKHR.calloc())
                .sType$Default()
                .swapchainCount(1)
                .pPresentIds(id);
    }

    /** Ids belong to one swapchain. */
    void restart() {
        presented = 0;
        awaited = 0;
    }

    /** The {@code pNext} of the next present. */
    long nextId() {
        if (!used) {
            return NULL;
        }
        id.put(0, ++presented);
        return idInfo.address();
    }

    /** Returns the {@code VkResult}. Each present is waited for once, even if that times out. */
    int await(long swapchain) {
        used = offered;
        if (presented - QUEUED_PRESENTS <= awaited) {
            return VK_SUCCESS;
        }
        awaited = presented - QUEUED_PRESENTS;
        return vkWaitForPresentKHR(vk, swapchain, awaited, TIMEOUT_NANOS);
    }
}
