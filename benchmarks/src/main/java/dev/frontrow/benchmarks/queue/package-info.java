/** Frame times at each queue priority, while another process keeps the GPU busy. */
@NullMarked
package dev.frontrow.benchmarks.queue;

import org.jspecify.annotations.NullMarked;
