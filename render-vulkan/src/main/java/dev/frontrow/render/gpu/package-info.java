/** The Vulkan objects that every stage of a frame uses: the device, command buffers, timelines, barriers. Not API. */
@NullMarked
package dev.frontrow.render.gpu;

import org.jspecify.annotations.NullMarked;
