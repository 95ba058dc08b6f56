/** A whole small game on the public API, with assets that it makes itself. */
@NullMarked
package dev.frontrow.samples.game;

import org.jspecify.annotations.NullMarked;
