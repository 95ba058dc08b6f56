/** The exceptions that every Frontrow module throws. They all extend {@link dev.frontrow.FrontrowException}. */
@NullMarked
package dev.frontrow;

import org.jspecify.annotations.NullMarked;
