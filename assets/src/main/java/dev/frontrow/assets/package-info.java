/** Reads models, textures and camera paths, and writes pictures. */
@NullMarked
package dev.frontrow.assets;

import org.jspecify.annotations.NullMarked;
