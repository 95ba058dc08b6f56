/**
 * {@code bench draws}: the CPU time of a frame of many parts, beside release 1.0.0. {@code DrawsRun} and {@code
 * Lattice} also run against that release's jars, so they may use only its public API.
 */
@NullMarked
package dev.frontrow.benchmarks.draws;

import org.jspecify.annotations.NullMarked;
