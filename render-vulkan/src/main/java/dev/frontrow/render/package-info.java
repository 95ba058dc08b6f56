/** The renderer. Start at {@link dev.frontrow.render.VulkanRenderer}. */
@NullMarked
package dev.frontrow.render;

import org.jspecify.annotations.NullMarked;
