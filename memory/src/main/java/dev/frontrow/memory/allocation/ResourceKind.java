package dev.frontrow.memory.allocation;

/** What a resource is for, which decides its memory type and whether its priority can fall. */
public enum ResourceKind {
    TEXTURE,
    GEOMETRY,
    RENDER_TARGET,
    STORAGE,
    DYNAMIC,
    UPLOAD,
    READBACK;

    /** Whether the CPU can reach its memory. */
    public boolean isMapped() {
        return this == DYNAMIC || this == UPLOAD || this == READBACK;
    }

    /** Whether its priority follows what is seen. All other kinds stay at the top. */
    public boolean followsVisibility() {
        return this == TEXTURE || this == GEOMETRY;
    }
}
