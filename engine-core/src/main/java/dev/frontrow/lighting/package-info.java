/** Prepares what image-based lighting reads: a prefiltered environment map and the BRDF's integrals. */
@NullMarked
package dev.frontrow.lighting;

import org.jspecify.annotations.NullMarked;
