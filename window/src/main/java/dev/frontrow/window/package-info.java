/** A window for Vulkan, with keyboard and mouse. Start at {@link dev.frontrow.window.Window}. */
@NullMarked
package dev.frontrow.window;

import org.jspecify.annotations.NullMarked;
