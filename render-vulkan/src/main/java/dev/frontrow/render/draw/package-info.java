/** From what culling found to draw commands: sorting, materials, descriptors, pipelines and the pass. Not API. */
@NullMarked
package dev.frontrow.render.draw;

import org.jspecify.annotations.NullMarked;
