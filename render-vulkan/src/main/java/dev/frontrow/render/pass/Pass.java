package dev.frontrow.render.pass;

import dev.frontrow.render.gpu.ResourceUses;

/**
 * One step of a frame's commands. A pass says which images and buffers it reads and writes, and the barriers before it
 * follow from that. The fixed list of passes is in {@code FramePasses}.
 */
public interface Pass {
    /**
     * Takes the memory and the pipelines that this frame needs, and fills mapped buffers. It may throw, and the frame is
     * then not drawn. The allocator's moves come after it, so no movable resource's handle is final yet.
     */
    default void prepare(FrameState frame) {}

    /** Writes the descriptors of resources that can move, which are now where this frame finds them. It may throw too. */
    default void bind(FrameState frame) {}

    /** Whether there is anything to do. If not, the pass costs no command and no barrier. */
    default boolean isNeeded(FrameState frame) {
        return true;
    }

    /** Says what {@link #record} reads and writes. */
    default void declare(FrameState frame, ResourceUses uses) {}

    /** Records the commands. It must not fail: a frame that has moved resources has to be submitted. */
    void record(FrameState frame);
}
