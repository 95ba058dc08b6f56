package dev.frontrow.benchmarks.gpu;

/** A side of a comparison. */
enum RunVariant {
    /** With the feature, under pressure. */
    ON,
    /** Without the feature, under the same pressure. */
    OFF,
    /** With no pressure: the best that the feature could win back. */
    BASELINE
}
