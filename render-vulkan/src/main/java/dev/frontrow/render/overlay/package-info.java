/** Draws a game's rectangles, images and text over the finished picture. */
@NullMarked
package dev.frontrow.render.overlay;

import org.jspecify.annotations.NullMarked;
