package dev.frontrow.memory.policy;

/**
 * Demand over time, kept so that cooling costs nothing.
 *
 * <p>Warmth is stored as the frame at which it will have run out. It falls at the same rate for everything, so the
 * warmest of a set stays the warmest, and a block can track its hottest member without ever visiting its members.
 */
public abstract class DemandHistory {
    /** No shorter than a forecast's sweep, so that a steady forecast gives a steady level. */
    static final int FRAMES_PER_LEVEL = 16;

    private static final long NEVER = -1L << 40;
    /** What leaves the view for no longer than this is still treated as imminent. */
    private static final int GLANCE_FRAMES = 32;

    private static final int RECENT_FRAMES = 600;
    private static final int DISTANT_FRAMES = 3600;

    private long seenFrame = NEVER;
    private int seenLevel;
    private long hiddenFrame = NEVER;
    private int hiddenLevel;
    private long warmUntil = NEVER;

    DemandHistory() {}

    /** Whether it is seen. A sighting also counts in the next frame, which may plan its moves before it culls. */
    public final boolean isSeen(long frame) {
        return frame - seenFrame <= 1;
    }

    /** Whether frames draw with it, whether or not it shows. */
    public final boolean isDrawn(long frame) {
        return isSeen(frame) || frame - hiddenFrame <= 1;
    }

    /** How many frames lie between its last sighting and another's. */
    final long framesApart(DemandHistory other) {
        return Math.abs(seenFrame - other.seenFrame);
    }

    final void markSeen(int level, long frame) {
        seenLevel = seenFrame == frame ? Math.max(seenLevel, level) : level;
        seenFrame = frame;
    }

    final void markHidden(int level, long frame) {
        hiddenLevel = hiddenFrame == frame ? Math.max(hiddenLevel, level) : level;
        hiddenFrame = frame;
    }

    final void markWarm(int level, long frame) {
        warmUntil = Math.max(warmUntil, frame + (level + 1L) * FRAMES_PER_LEVEL - 1);
    }

    final void absorb(DemandHistory other) {
        warmUntil = Math.max(warmUntil, other.warmUntil);
        if (other.seenFrame >= seenFrame) {
            markSeen(other.seenLevel, other.seenFrame);
        }
        if (other.hiddenFrame >= hiddenFrame) {
            markHidden(other.hiddenLevel, other.hiddenFrame);
        }
    }

    final void forget() {
        hiddenFrame = NEVER;
        seenFrame = NEVER;
        warmUntil = NEVER;
    }

    final int demand(long frame) {
        long left = warmUntil - frame;
        int warmth;
        if (left >= PriorityLevels.EXPECTED * FRAMES_PER_LEVEL) {
            warmth = (int) left / FRAMES_PER_LEVEL;
        } else {
            // The three cold levels order things by how long ago they were wanted.
            warmth = PriorityLevels.COLDEST + (left > -RECENT_FRAMES ? 2 : left > -DISTANT_FRAMES ? 1 : 0);
        }
        if (frame - hiddenFrame <= GLANCE_FRAMES) {
            warmth = Math.max(warmth, hiddenLevel);
        }
        if (frame - seenFrame > GLANCE_FRAMES) {
            return warmth;
        }
        return Math.max(warmth, isSeen(frame) ? seenLevel : Math.min(seenLevel, PriorityLevels.IMMINENT));
    }
}
