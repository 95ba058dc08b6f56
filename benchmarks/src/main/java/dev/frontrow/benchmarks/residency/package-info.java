/** How much of what the player sees is outside video memory, under the simulator's pager. */
@NullMarked
package dev.frontrow.benchmarks.residency;

import org.jspecify.annotations.NullMarked;
