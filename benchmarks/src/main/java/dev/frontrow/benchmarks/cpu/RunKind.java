package dev.frontrow.benchmarks.cpu;

/** What an engine does in one {@link Run}. Each starts by loading the file and finishing its first frame. */
enum RunKind {
    /** Nothing more. */
    LOAD(1),
    /** Nothing more, with {@code textures.streaming=on}. The peer has no such setting. */
    LOAD_STREAMED(1),
    /** Drives laps through unlit boxes. */
    DRIVE(900),
    /** Drives through boxes that the sun lights and that cast shadows. Its frames are slow, so its laps are short. */
    DRIVE_LIT(90);

    final int lapFrames;

    RunKind(int lapFrames) {
        this.lapFrames = lapFrames;
    }

    boolean drives() {
        return lapFrames > 1;
    }
}
