/** The renderer's own GLSL, for the compiler of a game's shaders. */
@NullMarked
package dev.frontrow.render.glsl;

import org.jspecify.annotations.NullMarked;
