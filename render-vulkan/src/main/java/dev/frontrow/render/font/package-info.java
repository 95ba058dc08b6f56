/** Turns text into quads of an atlas. It is plain Java, so that a damaged font cannot reach native code. */
@NullMarked
package dev.frontrow.render.font;

import org.jspecify.annotations.NullMarked;
