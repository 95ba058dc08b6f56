/** Pipelines, vertices and materials described as data, and the compiling of pipelines. Not API. */
@NullMarked
package dev.frontrow.render.pipeline;

import org.jspecify.annotations.NullMarked;
