/** The passes of a frame, and the images that they draw into. Not API. */
@NullMarked
package dev.frontrow.render.pass;

import org.jspecify.annotations.NullMarked;
