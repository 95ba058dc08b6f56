package dev.frontrow.benchmarks.gpu;

import java.time.Duration;

/** The steps of the command, in order. Their time limits add up to less than five minutes. */
enum BenchPart {
    DOCTOR("Doctor", 25, "", "What each GPU in this machine offers and accepts, and how to get more from it."),
    QUEUE(
            "Queue priority",
            50,
            "No rival",
            "A high queue priority asks the GPU to draw the game's frames before other programs' work."),
    MEMORY(
            "Memory priority",
            110,
            "No ballast",
            "When video memory is short, memory priorities keep what the camera sees in it, and let the rest move to"
                    + " slower system memory."),
    STREAMING(
            "Texture streaming",
            95,
            "",
            "Streaming loads only the mip levels (the smaller copies of a texture) that the camera needs, so a large"
                    + " world fits in little video memory.");

    final String title;

    /** After this, the part's process is killed. */
    final Duration limit;

    /** What the feature is for, or what the part shows. */
    final String introduction;

    private final String baselineLabel;

    BenchPart(String title, int limitSeconds, String baselineLabel, String introduction) {
        this.title = title;
        limit = Duration.ofSeconds(limitSeconds);
        this.baselineLabel = baselineLabel;
        this.introduction = introduction;
    }

    String label(RunVariant variant) {
        return switch (variant) {
            case ON -> "On";
            case OFF -> "Off";
            case BASELINE -> baselineLabel;
        };
    }
}
