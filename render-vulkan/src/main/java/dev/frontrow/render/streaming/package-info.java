/** Carries out the mip streaming policy: loads, drops and fades levels. Not API. */
@NullMarked
package dev.frontrow.render.streaming;

import org.jspecify.annotations.NullMarked;
