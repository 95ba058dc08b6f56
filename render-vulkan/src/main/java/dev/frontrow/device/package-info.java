/** Device creation with queue and memory priorities. Start at {@link dev.frontrow.device.PriorityDevice}. */
@NullMarked
package dev.frontrow.device;

import org.jspecify.annotations.NullMarked;
