/** JMH benchmarks of what priorities cost the CPU, each beside the code that it replaces. */
@NullMarked
package dev.frontrow.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
