package dev.frontrow.demand;

import dev.frontrow.world.PartTable;
import java.util.Arrays;

/**
 * What the GPU has reported about each part: when it was last tested, and when it last showed. Reports come a few
 * frames late, or never. Without them nothing counts as hidden, so the frustum decides.
 */
public final class OcclusionHistory {
    /** An older report says nothing about the present. */
    private static final int FRESH_FRAMES = 4;

    /** A part that is thinner than a pixel shows only in some frames, so it must stay away this long to be hidden. */
    private static final int ABSENT_FRAMES = 6;

    /** For this long, a part's last report is still a fair guess of what a turn of the head would find. */
    private static final int REMEMBERED_FRAMES = 120;

    /** Frames count from here, so that the 0 of a part with no report is long ago. */
    private static final long FIRST_FRAME = 1000;

    private final PartTable parts;
    private long[] tested = new long[0];
    private long[] shown = new long[0];

    /** The serial number of the part that each entry is about, since part numbers are reused. */
    private int[] serials = new int[0];

    private long frame = FIRST_FRAME;
    private long lastReport;
    private long lastJump;

    OcclusionHistory(PartTable parts) {
        this.parts = parts;
    }

    /** The current frame, to give to {@link #report} once the GPU has drawn it. */
    public long frame() {
        return frame;
    }

    /**
     * Records the outcome of one test. A part that shows in any view of a frame has shown.
     *
     * @param serial what {@link PartTable#serial} was in that frame
     */
    public void report(long testFrame, int part, int serial, boolean didShow) {
        if (testFrame < lastJump || serial != parts.serial(part)) {
            return;
        }
        if (part >= tested.length) {
            tested = Arrays.copyOf(tested, parts.limit() * 2);
            shown = Arrays.copyOf(shown, tested.length);
            serials = Arrays.copyOf(serials, tested.length);
        }
        if (serials[part] != serial) {
            serials[part] = serial;
            shown[part] = 0;
        }
        tested[part] = testFrame;
        shown[part] = didShow ? testFrame : shown[part];
        lastReport = testFrame;
    }

    /** After a jump, every report so far is about another place. */
    void startFrame(boolean jumped) {
        frame++;
        lastJump = jumped ? frame : lastJump;
    }

    /** Whether reports are arriving. */
    boolean isCurrent() {
        return isWithin(lastReport, FRESH_FRAMES);
    }

    /** Whether a part has a fresh report. One that has just come into the frustum has none. */
    boolean isTested(int part) {
        return isKnown(part) && isWithin(tested[part], FRESH_FRAMES);
    }

    boolean isHidden(int part) {
        return isTested(part) && wasAbsent(part);
    }

    /** Whether a part has a report that is worth a guess. */
    boolean isRemembered(int part) {
        return isKnown(part) && isWithin(tested[part], REMEMBERED_FRAMES);
    }

    /** Whether a part that {@linkplain #isRemembered is remembered} was hidden when it was last tested. */
    boolean wasAbsent(int part) {
        return tested[part] - shown[part] >= ABSENT_FRAMES;
    }

    private boolean isKnown(int part) {
        return part < serials.length && serials[part] == parts.serial(part);
    }

    private boolean isWithin(long then, int frames) {
        return then >= lastJump && frame - then <= frames;
    }
}
