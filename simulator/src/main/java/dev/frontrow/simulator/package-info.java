/** Imitates other Vulkan drivers over the real one. Start at {@link dev.frontrow.simulator.Simulator}. */
@NullMarked
package dev.frontrow.simulator;

import org.jspecify.annotations.NullMarked;
