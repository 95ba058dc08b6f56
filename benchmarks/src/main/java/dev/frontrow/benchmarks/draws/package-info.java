/**
 * {@code bench draws} and {@code bench overdraw}: what a frame costs the CPU and the GPU, beside release 1.0.0. The runs
 * and their scenes also run against that release's jars, so they may use only its public API.
 */
@NullMarked
package dev.frontrow.benchmarks.draws;

import org.jspecify.annotations.NullMarked;
