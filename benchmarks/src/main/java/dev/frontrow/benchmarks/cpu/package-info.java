/** {@code bench cpu}: the JMH benchmarks, and whole runs beside jMonkeyEngine. */
@NullMarked
package dev.frontrow.benchmarks.cpu;

import org.jspecify.annotations.NullMarked;
