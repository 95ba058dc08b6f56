package dev.frontrow.render.gpu;

/** An image or a buffer that passes use, with the state that the last one left it in. See {@link ResourceUses}. */
public final class TrackedResource {
    final boolean isImage;
    long handle;
    ResourceState state = ResourceState.NOTHING;

    private TrackedResource(boolean isImage) {
        this.isImage = isImage;
    }

    public static TrackedResource image() {
        return new TrackedResource(true);
    }

    public static TrackedResource buffer() {
        return new TrackedResource(false);
    }

    /** Stands for a new object from now on, which nothing has used yet. */
    public void replace(long newHandle) {
        handle = newHandle;
        state = ResourceState.NOTHING;
    }

    /** Notes a state that a pass has brought it to with barriers of its own. */
    public void assume(ResourceState reached) {
        state = reached;
    }

    public long handle() {
        return handle;
    }

    /** Whether any pass has used it. */
    public boolean isUsed() {
        return state != ResourceState.NOTHING;
    }
}
