/** How sharp and how resident a town stays when it is seventy times video memory, and seen to the horizon. */
@NullMarked
package dev.frontrow.benchmarks.streaming;

import org.jspecify.annotations.NullMarked;
