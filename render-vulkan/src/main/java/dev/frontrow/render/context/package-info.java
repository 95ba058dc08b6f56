/** Chooses a GPU and its queues, and opens what the renderer stands on. Not API. */
@NullMarked
package dev.frontrow.render.context;

import org.jspecify.annotations.NullMarked;
