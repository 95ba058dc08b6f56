package dev.frontrow.scene;

/**
 * A camera's projection. A lens fixes the height of the view, and the width follows from the picture's aspect ratio, so
 * the image is never stretched.
 */
public sealed interface Lens {
    /** The distance to the near plane, in world units. */
    float near();

    /**
     * The distance to the far plane, in world units. Frontrow also prefetches assets out to about this distance, in
     * every direction.
     */
    float far();

    /**
     * A perspective projection.
     *
     * @param verticalFov the angle from the bottom of the picture to the top, in radians
     * @param near above 0
     * @param far above {@code near}; may be infinite
     */
    record Perspective(float verticalFov, float near, float far) implements Lens {
        /** Checks every range. */
        public Perspective {
            Checks.within("The field of view, in radians,", verticalFov, 1e-6f, 3.14f);
            Checks.within("The near distance", near, Float.MIN_NORMAL, Float.MAX_VALUE);
            Checks.within("The far distance", far, Math.nextUp(near), Float.POSITIVE_INFINITY);
        }
    }

    /**
     * An orthographic projection.
     *
     * @param halfHeight half the height of the view, in world units
     * @param near 0 or more
     * @param far above {@code near}, and finite
     */
    record Orthographic(float halfHeight, float near, float far) implements Lens {
        /** Checks every range. */
        public Orthographic {
            Checks.within("Half the height", halfHeight, Float.MIN_NORMAL, Float.MAX_VALUE);
            Checks.notNegative("The near distance", near);
            Checks.within("The far distance", far, Math.nextUp(near), Float.MAX_VALUE);
        }
    }
}
