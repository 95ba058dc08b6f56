package dev.frontrow.memory.policy;

/** Priorities as whole thirty-seconds, which is as fine as any known driver tells them apart. */
public final class PriorityLevels {
    /** A block that holds nothing. */
    public static final int EMPTY = 0;
    /** Neither seen nor expected for a long time. */
    public static final int COLDEST = 1;
    /** The edge of what may be seen soon. Anything lower is cold. */
    public static final int EXPECTED = 4;
    /** Where what was seen some time ago starts to fade. Any higher, and a trail behind would crowd out what is near. */
    public static final int AFTERGLOW = 12;
    /** From here up, it is drawn or about to be. */
    public static final int WANTED_NOW = 20;
    /** Seen a moment ago, drawn but hidden, or certain to be seen soon. */
    public static final int IMMINENT = 22;
    /** Seen now, as a speck. */
    public static final int SEEN = 23;
    /** Seen now, over a quarter of the picture or more. */
    public static final int PROMINENT = 30;
    /** Written by the GPU, or pinned. */
    public static final int TOP = 32;

    private PriorityLevels() {}

    /** One level for each factor of four in screen coverage. */
    public static int ofCoverage(float coverage) {
        return Math.max(SEEN, Math.min(PROMINENT, PROMINENT + ((Math.getExponent(coverage) + 2) >> 1)));
    }

    /** The level for a chance of being seen soon, from 0 to 1. */
    public static int ofChance(float chance) {
        return EXPECTED + (int) (chance * (IMMINENT - EXPECTED) + 0.5f);
    }

    /** A bias can neither pin a resource nor make it pass for empty. */
    static int biased(int level, int bias) {
        return Math.max(COLDEST, Math.min(TOP - 1, level + bias));
    }

    /** The value that the driver takes. */
    public static float priority(int level) {
        return level / (float) TOP;
    }
}
