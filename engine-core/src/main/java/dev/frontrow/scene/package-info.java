/**
 * Describes what to draw. A {@link dev.frontrow.scene.Model} is immutable loaded data: meshes, materials, lights and
 * animations. Adding it to a {@link dev.frontrow.scene.Scene} creates an {@link dev.frontrow.scene.Instance}, which a
 * game moves and animates.
 *
 * <p>The conventions are glTF's. Space is right-handed with +Y up, cameras and lights point along their own -Z, front
 * faces wind counter-clockwise, texture coordinates start at the top left, angles are in radians and colours are
 * linear.
 */
@NullMarked
package dev.frontrow.scene;

import org.jspecify.annotations.NullMarked;
