/** Instances, materials and descriptors that stay on the GPU. Only changes are written. Not API. */
@NullMarked
package dev.frontrow.render.gpuscene;

import org.jspecify.annotations.NullMarked;
