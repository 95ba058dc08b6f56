/** Compiles a game's own GLSL into a {@link dev.frontrow.scene.SurfaceShader}. */
@NullMarked
package dev.frontrow.shaders;

import org.jspecify.annotations.NullMarked;
