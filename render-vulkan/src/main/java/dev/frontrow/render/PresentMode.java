package dev.frontrow.render;

import static org.lwjgl.vulkan.KHRSurface.*;

/**
 * When a finished frame reaches the screen, as in {@code VkPresentModeKHR}. If the window does not support the
 * requested mode, the renderer uses {@link #FIFO}.
 */
public enum PresentMode {
    /**
     * Vsync: frames are shown in order, one at each refresh. There is no tearing, and the display limits the frame
     * rate.
     */
    FIFO(VK_PRESENT_MODE_FIFO_KHR),
    /** As {@link #FIFO}, but a late frame is shown at once, and may tear. */
    FIFO_RELAXED(VK_PRESENT_MODE_FIFO_RELAXED_KHR),
    /** The newest frame is shown at each refresh. There is no tearing, and no limit to the frame rate. */
    MAILBOX(VK_PRESENT_MODE_MAILBOX_KHR),
    /** Each frame is shown at once, and may tear. */
    IMMEDIATE(VK_PRESENT_MODE_IMMEDIATE_KHR);

    final int vulkan;

    PresentMode(int vulkan) {
        this.vulkan = vulkan;
    }
}
