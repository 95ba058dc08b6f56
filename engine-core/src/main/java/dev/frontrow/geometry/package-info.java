/** Arithmetic on vertices and rays that knows nothing of scenes. */
@NullMarked
package dev.frontrow.geometry;

import org.jspecify.annotations.NullMarked;
