/**
 * The Vulkan renderer, with its 2D overlay and its hooks for a game's own commands. Start at
 * {@link dev.frontrow.render.VulkanRenderer}.
 */
@NullMarked
package dev.frontrow.render;

import org.jspecify.annotations.NullMarked;
