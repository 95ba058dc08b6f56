/**
 * Makes the real Vulkan driver behave like another one, so that tests can cover drivers that you do not have. Start at
 * {@link dev.frontrow.simulator.Simulator}.
 */
@NullMarked
package dev.frontrow.simulator;

import org.jspecify.annotations.NullMarked;
