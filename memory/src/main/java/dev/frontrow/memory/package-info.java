/** The allocator. Start at {@link dev.frontrow.memory.GpuAllocator}. */
@NullMarked
package dev.frontrow.memory;

import org.jspecify.annotations.NullMarked;
