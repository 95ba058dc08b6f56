/**
 * {@code bench gpu}: doctor and three comparisons of a feature on against off, written up as one HTML page.
 *
 * <p>{@code GpuBench} starts each {@code BenchPart} as a {@code PartProcess}, and never calls Vulkan itself. The child
 * appends each {@code Finding} to a file as it goes, so a crash or a hang loses only what was still to come.
 * {@code Verdict} says what the findings mean, and {@code ResultPage} shows them.
 */
@NullMarked
package dev.frontrow.benchmarks.gpu;

import org.jspecify.annotations.NullMarked;
