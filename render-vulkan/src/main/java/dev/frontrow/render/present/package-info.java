/** Where a finished picture goes: to a window, or back to the CPU. Not API. */
@NullMarked
package dev.frontrow.render.present;

import org.jspecify.annotations.NullMarked;
