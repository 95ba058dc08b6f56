package dev.frontrow.render.gpuscene;

/** What parts must agree on to share a draw, in one number: a pipeline, and flags for the state that goes with it. */
public final class DrawState {
    /** The transform turns the triangles' winding round. */
    public static final int MIRRORED = 1;

    public static final int DOUBLE_SIDED = 2;
    public static final int BLENDED = 4;

    /** It is blended, and may have texels with an alpha of 1, which hide what is behind them. */
    public static final int PARTLY_SOLID = 8;

    /** It looks through to what has been drawn behind it. */
    public static final int TRANSMITS = 16;

    public static final int DEFORMED = 32;

    private static final int FLAG_BITS = 6;

    private DrawState() {}

    public static int of(int pipeline, int flags) {
        return (pipeline << FLAG_BITS) | flags;
    }

    /** The pipeline's index in its cache. */
    public static int pipeline(int state) {
        return state >>> FLAG_BITS;
    }

    public static boolean has(int state, int flag) {
        return (state & flag) != 0;
    }
}
