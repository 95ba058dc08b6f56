/**
 * Creates a Vulkan device with a global queue priority and with the memory priority features enabled, and reports what
 * each GPU supports. Start at {@link dev.frontrow.device.PriorityDevice}.
 */
@NullMarked
package dev.frontrow.device;

import org.jspecify.annotations.NullMarked;
