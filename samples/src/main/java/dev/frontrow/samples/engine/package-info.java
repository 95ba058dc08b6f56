/**
 * A small engine with its own Vulkan renderer, which draws a wall of posters. {@code OwnEngine} and {@code Poster} take
 * Frontrow's device ladder and allocator, and {@code OwnStreaming} adds its mip streaming policy.
 */
@NullMarked
package dev.frontrow.samples.engine;

import org.jspecify.annotations.NullMarked;
