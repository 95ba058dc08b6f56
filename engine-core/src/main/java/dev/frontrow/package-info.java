/** The exceptions that all of Frontrow throws. */
@NullMarked
package dev.frontrow;

import org.jspecify.annotations.NullMarked;
