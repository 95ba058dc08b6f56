package dev.frontrow.memory.policy;

/**
 * Tells when resources keep coming and going in a nearly full budget, as they do under a texture streamer. Each gap that
 * one leaves in a block then keeps another out of video memory.
 */
public final class ChurnGauge {
    /** Releases are forgotten over about this many frames. */
    private static final int MEMORY_FRAMES = 256;

    private double releasedBytes;
    private boolean churning;

    /** Creates a gauge that has seen no release. */
    public ChurnGauge() {}

    /** Counts a released resource. */
    public void released(long bytes) {
        releasedBytes += bytes;
    }

    /** Ends a frame. Churn starts at higher marks than it ends, so the answer does not flicker. */
    public void endFrame(long heldBytes, long budget) {
        releasedBytes = Math.min(releasedBytes, (double) budget) * (1 - 1.0 / MEMORY_FRAMES);
        churning = churning
                ? releasedBytes > budget / 256.0 && heldBytes > budget / 2
                : releasedBytes > budget / 64.0 && heldBytes > BudgetThresholds.compactionStart(budget);
    }

    /** As of the last frame that has ended. */
    public boolean isChurning() {
        return churning;
    }
}
