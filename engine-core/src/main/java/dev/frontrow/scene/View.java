package dev.frontrow.scene;

import java.util.Objects;

/**
 * A camera and the part of the picture that it fills, for a split screen or a mirror. The numbers are shares of the
 * picture, from its top left corner, so a view outlasts a resize.
 *
 * @param camera read afresh in each frame
 * @param left where it starts, from 0
 * @param top where it starts, from 0
 * @param right where it ends, up to 1
 * @param bottom where it ends, up to 1
 */
public record View(Camera camera, float left, float top, float right, float bottom) {
    /** Checks that the rectangle is inside the picture and not empty. */
    public View {
        Objects.requireNonNull(camera, "camera");
        if (!(0 <= left && left < right && right <= 1 && 0 <= top && top < bottom && bottom <= 1)) {
            throw new IllegalArgumentException("A view needs 0 <= left < right <= 1 and 0 <= top < bottom <= 1, not "
                    + left + ", " + top + ", " + right + ", " + bottom);
        }
    }
}
