/** Turns a glTF document into a model. */
@NullMarked
package dev.frontrow.assets.gltf;

import org.jspecify.annotations.NullMarked;
