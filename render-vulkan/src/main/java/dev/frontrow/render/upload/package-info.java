/** An asset's way to the GPU: placed in a batch, decoded by a worker, staged, copied, and handed over. Not API. */
@NullMarked
package dev.frontrow.render.upload;

import org.jspecify.annotations.NullMarked;
