package dev.frontrow.render.gpu;

import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;

/** A change of ownership between queue families. The same barrier is recorded on both, to release and to acquire. */
public record QueueTransfer(int from, int to) {
    public static final QueueTransfer NONE = new QueueTransfer(VK_QUEUE_FAMILY_IGNORED, VK_QUEUE_FAMILY_IGNORED);

    public boolean isNeeded() {
        return from != to;
    }
}
