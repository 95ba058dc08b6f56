/** Short programs, one topic each, that use only the public API. {@code frontrow sample} runs them. */
@NullMarked
package dev.frontrow.samples.topics;

import org.jspecify.annotations.NullMarked;
