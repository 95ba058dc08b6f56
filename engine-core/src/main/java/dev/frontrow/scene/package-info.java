/**
 * What there is to draw: loaded data ({@link dev.frontrow.scene.Model}) and its placed instances ({@link
 * dev.frontrow.scene.Scene}).
 *
 * <p>The conventions are glTF's. Space is right-handed with +Y up, cameras and lights point along their own -Z, front
 * faces wind counter-clockwise, texture coordinates start at the top left, angles are radians and colours are linear.
 */
@NullMarked
package dev.frontrow.scene;

import org.jspecify.annotations.NullMarked;
