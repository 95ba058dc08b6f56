/** Culling and prediction: from boxes and cameras to a demand for each asset. Not API. */
@NullMarked
package dev.frontrow.visibility;

import org.jspecify.annotations.NullMarked;
