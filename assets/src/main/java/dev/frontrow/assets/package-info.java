/**
 * Reads models, textures, environment maps and camera paths, and writes PNG files. Start at
 * {@link dev.frontrow.assets.Gltf}.
 */
@NullMarked
package dev.frontrow.assets;

import org.jspecify.annotations.NullMarked;
