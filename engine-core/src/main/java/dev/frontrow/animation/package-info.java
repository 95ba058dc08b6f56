/** Samples and blends clips, and turns a model's nodes into matrices and bounds. It knows nothing of a world. */
@NullMarked
package dev.frontrow.animation;

import org.jspecify.annotations.NullMarked;
