package dev.frontrow.scene;

/** What a camera takes in. The width follows from the shape of the picture, so nothing is ever stretched. */
public sealed interface Lens {
    /** The distance at which drawing starts. */
    float near();

    /** The distance at which drawing ends. Memory priorities look about this far in every direction. */
    float far();

    /**
     * A lens under which distant things are smaller.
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
     * A lens with parallel rays.
     *
     * @param halfHeight the distance in the world from the middle of the picture to its top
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
