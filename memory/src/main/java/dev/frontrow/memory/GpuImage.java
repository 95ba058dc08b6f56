package dev.frontrow.memory;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_PREINITIALIZED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;

import dev.frontrow.memory.allocation.ResourceAllocation;
import java.util.function.LongConsumer;

/** A {@code VkImage} with its memory. */
public final class GpuImage extends GpuResource {
    GpuImage(GpuAllocator allocator, ResourceAllocation allocation, Tag tag) {
        super(allocator, allocation, tag);
    }

    /** The {@code VkImage}. It changes only after {@link #allowMoves}. */
    public long handle() {
        return allocation.binding().handle();
    }

    /**
     * Lets {@link GpuAllocator#recordMoves} copy the image to a new {@code VkImage}. Call it once the upload is recorded
     * on the queue that draws, or has finished; nothing may write the image until {@link #disallowMoves}.
     *
     * @param layout the {@code VkImageLayout} that the whole image is in between frames
     * @param listener is given the new handle, to make new views. The old image lasts, in the same layout, until the frames that came
     *     before, and the one that moves it, have finished.
     * @throws IllegalStateException if the tag is not {@link Tag#movable()}
     */
    public void allowMoves(int layout, LongConsumer listener) {
        if (layout == VK_IMAGE_LAYOUT_UNDEFINED || layout == VK_IMAGE_LAYOUT_PREINITIALIZED) {
            throw new IllegalArgumentException(this + " must be in a layout that keeps its content");
        }
        allowMovesIn(layout, listener);
    }

    /**
     * Withdraws {@link #allowMoves} until it is called again, so that the image can be written. A move may have been
     * recorded already, so read {@link #handle} afterwards, and record the writes on the queue that draws, behind this
     * frame's {@link GpuAllocator#recordMoves}. Meanwhile its whole block stays where it is.
     */
    public void disallowMoves() {
        stopMoves();
    }
}
