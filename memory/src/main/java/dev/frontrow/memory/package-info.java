/**
 * Allocates Vulkan buffers and images, and sets their memory priorities from what the player sees. The renderer uses it
 * internally, and an engine with its own renderer can use it alone. Start at {@link dev.frontrow.memory.GpuAllocator}.
 */
@NullMarked
package dev.frontrow.memory;

import org.jspecify.annotations.NullMarked;
