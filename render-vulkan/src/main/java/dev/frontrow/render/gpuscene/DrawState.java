package dev.frontrow.render.gpuscene;

/** What parts must agree on to share a draw, in one number: a pipeline, and the dynamic state that goes with it. */
public final class DrawState {
    static final int MIRRORED = 1;

    private static final int DOUBLE_SIDED = 2;
    private static final int BLENDED = 4;
    private static final int FLAG_BITS = 3;

    private DrawState() {}

    public static int of(int pipeline, boolean blended, boolean doubleSided) {
        return (pipeline << FLAG_BITS) | (blended ? BLENDED : 0) | (doubleSided ? DOUBLE_SIDED : 0);
    }

    /** The pipeline's index in its cache. */
    public static int pipeline(int state) {
        return state >>> FLAG_BITS;
    }

    public static boolean isBlended(int state) {
        return (state & BLENDED) != 0;
    }

    public static boolean isDoubleSided(int state) {
        return (state & DOUBLE_SIDED) != 0;
    }

    /** Whether the transform turns the triangles' winding round. */
    public static boolean isMirrored(int state) {
        return (state & MIRRORED) != 0;
    }
}
