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

    /** The {@code VkImage}. It changes only in a {@linkplain #allowMoves move}. */
    public long handle() {
        return allocation.binding().handle();
    }

    /**
     * Lets {@link GpuAllocator#recordMoves} copy the image to a new {@code VkImage}. Call it once the upload has
     * finished, or has been recorded for the queue that draws. After that, nothing may write to the image until
     * {@link #disallowMoves}.
     *
     * @param layout the {@code VkImageLayout} that the whole image is in between frames; not {@code UNDEFINED} or
     *     {@code PREINITIALIZED}
     * @param listener receives the new handle after every move, and should create new image views. The old image stays
     *     valid, in the same layout, until the GPU has finished the frame of the move and all earlier frames.
     * @throws IllegalStateException if the tag is not {@link Tag#movable()}
     */
    public void allowMoves(int layout, LongConsumer listener) {
        if (layout == VK_IMAGE_LAYOUT_UNDEFINED || layout == VK_IMAGE_LAYOUT_PREINITIALIZED) {
            throw new IllegalArgumentException(
                    this
                            + " cannot move in the UNDEFINED or PREINITIALIZED layout; pass the layout that it has between frames");
        }
        allowMovesIn(layout, listener);
    }

    /**
     * Stops moves until the next {@link #allowMoves}, so that you can write to the image. This frame may already have
     * moved it, so read {@link #handle} after this call. Record the writes for the queue that draws, after this frame's
     * {@link GpuAllocator#recordMoves}. While moves are stopped, the image's whole block stays in its heap.
     */
    public void disallowMoves() {
        stopMoves();
    }
}
