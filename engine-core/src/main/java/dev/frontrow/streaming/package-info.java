/**
 * Decides which mip levels of each texture to keep resident, for an engine with its own renderer. Start at
 * {@link dev.frontrow.streaming.MipStreamer}.
 *
 * @since 1.1
 */
@NullMarked
package dev.frontrow.streaming;

import org.jspecify.annotations.NullMarked;
