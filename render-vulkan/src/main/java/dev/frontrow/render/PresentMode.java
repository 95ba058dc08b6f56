package dev.frontrow.render;

import static org.lwjgl.vulkan.KHRSurface.*;

/** When a finished frame reaches the screen. A window that lacks the wished mode uses {@link #FIFO}. */
public enum PresentMode {
    /** At the next refresh, in order. No tearing, and the frame rate is held to the display's. */
    FIFO(VK_PRESENT_MODE_FIFO_KHR),
    /** As {@link #FIFO}, but a late frame is shown at once, and may tear. */
    FIFO_RELAXED(VK_PRESENT_MODE_FIFO_RELAXED_KHR),
    /** The newest frame at each refresh. No tearing, and no limit to the frame rate. */
    MAILBOX(VK_PRESENT_MODE_MAILBOX_KHR),
    /** At once, with tearing. */
    IMMEDIATE(VK_PRESENT_MODE_IMMEDIATE_KHR);

    final int vulkan;

    PresentMode(int vulkan) {
        this.vulkan = vulkan;
    }
}
