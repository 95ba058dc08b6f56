/** Finds the bytes of a file, and of the files that it is allowed to name. */
@NullMarked
package dev.frontrow.assets.source;

import org.jspecify.annotations.NullMarked;
