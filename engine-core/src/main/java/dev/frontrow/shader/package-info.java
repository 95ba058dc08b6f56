/** The stored form of a game's compiled shader. */
@NullMarked
package dev.frontrow.shader;

import org.jspecify.annotations.NullMarked;
