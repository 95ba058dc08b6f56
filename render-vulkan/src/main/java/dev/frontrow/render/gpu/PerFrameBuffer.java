package dev.frontrow.render.gpu;

import dev.frontrow.memory.Tag;

/** A mapped buffer for each frame in flight, so that the CPU can use one while the GPU uses the other. */
public final class PerFrameBuffer {
    private final MappedBuffer[] buffers = new MappedBuffer[Timeline.FRAMES_IN_FLIGHT];
    private final int leastBytes;

    /** No buffer is smaller than {@code leastBytes}, so that a small scene never outgrows its first. */
    public PerFrameBuffer(RenderDevice device, int usage, Tag tag, int leastBytes) {
        this.leastBytes = leastBytes;
        for (int i = 0; i < buffers.length; i++) {
            buffers[i] = new MappedBuffer(device, usage, tag);
        }
    }

    /** A frame's buffer, grown if need be. The last frame that had this slot must have finished. */
    public MappedBuffer reserve(int slot, int bytes) {
        buffers[slot].reserve(Math.max(bytes, leastBytes));
        return buffers[slot];
    }

    /** A frame's buffer, as it was reserved. */
    public MappedBuffer get(int slot) {
        return buffers[slot];
    }
}
