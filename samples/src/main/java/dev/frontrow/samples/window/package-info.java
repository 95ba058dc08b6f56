/** Two ways to steer a camera from a window. A game has its own. */
@NullMarked
package dev.frontrow.samples.window;

import org.jspecify.annotations.NullMarked;
