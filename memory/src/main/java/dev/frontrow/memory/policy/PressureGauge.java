package dev.frontrow.memory.policy;

/** Grades how short video memory is. The grade rises at once, and falls only well below the mark and after a while. */
public final class PressureGauge {
    /** Everything fits. */
    public static final int NONE = 0;
    /** Not everything fits. */
    public static final int HIGH = 1;
    /** Not even what is seen fits. */
    public static final int CRITICAL = 2;

    private static final int CALM_FRAMES = 60;

    private int grade;
    private int calmFrames;

    /** Creates a gauge at {@link #NONE}. */
    public PressureGauge() {}

    /** The current grade. */
    public int grade() {
        return grade;
    }

    /**
     * Takes in one frame, and returns whether the grade has changed.
     *
     * @param wanted the bytes that would be in video memory if it had no end
     * @param needed the part of them in blocks that are seen or pinned
     */
    public boolean update(long wanted, long needed, long budget) {
        int risen = needed > 0.90 * budget ? CRITICAL : wanted > 0.95 * budget ? HIGH : NONE;
        int fallen = needed > 0.75 * budget ? CRITICAL : wanted > 0.85 * budget ? HIGH : NONE;
        calmFrames = fallen < grade ? calmFrames + 1 : 0;
        int next = risen > grade ? risen : calmFrames >= CALM_FRAMES ? fallen : grade;
        if (next == grade) {
            return false;
        }
        grade = next;
        calmFrames = 0;
        return true;
    }
}
