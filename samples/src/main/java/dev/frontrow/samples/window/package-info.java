/** A GLFW window and two ways to steer a camera. A game has its own. */
@NullMarked
package dev.frontrow.samples.window;

import org.jspecify.annotations.NullMarked;
