/** From visible parts to indirect draws: sorting, batching and recording. Not API. */
@NullMarked
package dev.frontrow.render.draw;

import org.jspecify.annotations.NullMarked;
