package dev.frontrow.memory;

import dev.frontrow.memory.driver.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A buffer or an image bound to a range of a block. It outlasts its resource's stay there by the frames in flight.
 *
 * @param ticket the range's name in the block's tracker, or 0 in a block that is not shared
 */
record Slot(@Nullable Shape shape, long handle, MemoryBlock block, long offset, long ticket) {}
