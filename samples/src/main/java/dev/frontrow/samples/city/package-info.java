/** A generated city whose every building and block of ground has a texture of its own. */
@NullMarked
package dev.frontrow.samples.city;

import org.jspecify.annotations.NullMarked;
