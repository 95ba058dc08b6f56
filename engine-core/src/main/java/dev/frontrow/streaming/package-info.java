/** The mip streaming policy, for an engine with its own renderer. */
@NullMarked
package dev.frontrow.streaming;

import org.jspecify.annotations.NullMarked;
