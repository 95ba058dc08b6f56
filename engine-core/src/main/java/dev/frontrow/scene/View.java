package dev.frontrow.scene;

import java.util.Objects;

/**
 * A camera and the rectangle of the picture that it draws into, for a split screen or a rear-view mirror. The edges are
 * fractions of the picture's size, from 0 at its top left corner to 1, so a view stays valid after a resize.
 *
 * @param camera the camera, whose current position is read in each frame
 * @param left the left edge
 * @param top the top edge
 * @param right the right edge
 * @param bottom the bottom edge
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
