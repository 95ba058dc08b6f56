/** The {@code bench} command. Each benchmark has a package of its own. */
@NullMarked
package dev.frontrow.benchmarks;

import org.jspecify.annotations.NullMarked;
