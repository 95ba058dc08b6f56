/** {@code bench memory}: real frame times while video memory is short. */
@NullMarked
package dev.frontrow.benchmarks.memory;

import org.jspecify.annotations.NullMarked;
