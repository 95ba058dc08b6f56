/** Brings lights, environment maps and shadow maps to the shaders. */
@NullMarked
package dev.frontrow.render.light;

import org.jspecify.annotations.NullMarked;
