package dev.frontrow.benchmarks.residency;

/** All that one trial measures. */
record TrialResult(Score score, Footprint footprint) {
    /** The most bytes allocated at once, as a multiple of what the driver requires for the images. */
    double heldWithoutPadding() {
        return score.held() / (1 + footprint.padding());
    }
}
