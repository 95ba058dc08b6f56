package dev.frontrow.streaming;

/**
 * One texture in a {@link MipStreamer}. Mip level 0 is its full size, and each higher level is half as wide. When a
 * level is resident, all smaller ones are too.
 *
 * <p>After {@link #remove}, every method that changes the texture throws {@link IllegalStateException}.
 *
 * @since 1.1
 */
public final class StreamedTexture {
    /** Carries out the streamer's requests for one texture. Its methods are called from {@link MipStreamer#update}. */
    public interface Listener {
        /**
         * Asks the engine to replace the texture's image with a larger one, whose finest mip level is {@code level}.
         * Call {@link StreamedTexture#complete} once frames use the new image, or {@link StreamedTexture#fail} if it
         * cannot be created.
         *
         * @return true to accept the request, or false if the engine is too busy; a later update then asks again
         */
        boolean load(int level);

        /** Like {@link #load}, but the new image is smaller, so its levels can be copied from the current one. */
        boolean drop(int level);

        /** Withdraws the request that is in progress. Do not call {@code complete} or {@code fail} for it. */
        void cancel();
    }

    /** The value of {@link #residentLevel} for a texture that has no image. */
    public static final int NONE = -1;

    /** However much a texture is magnified, its full size is worth no more than this. */
    private static final float FINEST = -2;

    private static final float UNWANTED = Float.POSITIVE_INFINITY;

    final Listener listener;
    final int tail;
    int resident;
    int requested = NONE;
    int planned;
    boolean whole;
    boolean frozen;
    boolean active;
    boolean removed;
    long lastWantedUpdate;
    long retryUpdate;

    private final MipStreamer streamer;
    private final long[] bytes;
    private final Demand wanted = new Demand();
    private final Demand expected = new Demand();
    private final Demand expectedBefore = new Demand();

    StreamedTexture(MipStreamer streamer, long[] bytes, int resident, Listener listener) {
        this.streamer = streamer;
        this.bytes = bytes;
        this.resident = resident;
        this.listener = listener;
        tail = bytes.length - 1;
    }

    /**
     * Reports that this frame draws with the texture. Call it for each object that uses the texture, in every frame: it
     * counts for the next update only.
     *
     * @param level the finest mip level that a sampler would pick. It may be fractional, and is negative if level 0 is
     *     magnified.
     * @param weight how much this use matters, above 0 and at most 1: use 1 for a visible object, and less for an
     *     occluded one. When the budget is too small, each halving of the weight makes the texture one level coarser.
     */
    public void want(float level, float weight) {
        raise(wanted, level, weight);
    }

    /**
     * Like {@link #want}, to prefetch a texture that may be drawn soon. The report lasts for 24 to 48 updates, so there
     * is no need to repeat it in every frame.
     */
    public void expect(float level, float weight) {
        raise(expected, level, weight);
    }

    /** If true, keeps every mip level resident regardless of the budget. If false, the default, the texture streams. */
    public void setWhole(boolean keepWhole) {
        checkPresent();
        whole = keepWhole;
        streamer.activate(this);
    }

    /**
     * Reports that the requested image is in use, and that the old one has been released.
     *
     * @throws IllegalStateException if no request is in progress
     */
    public void complete() {
        checkRequested();
        streamer.endRequest(this, true);
    }

    /**
     * Reports that the request failed, for example for lack of memory. The streamer waits 30 updates before it asks
     * again.
     *
     * @throws IllegalStateException if no request is in progress
     */
    public void fail() {
        checkRequested();
        streamer.endRequest(this, false);
        retryUpdate = streamer.updates + MipStreamer.RETRY_UPDATES;
    }

    /**
     * Stops streaming the texture permanently, for example because its file is gone. It keeps the levels that are
     * resident now. A request in progress is forgotten, with no call to {@link Listener#cancel}.
     */
    public void freeze() {
        checkPresent();
        streamer.endRequest(this, false);
        frozen = true;
    }

    /**
     * Removes the texture from the streamer. A request in progress is forgotten, with no call to
     * {@link Listener#cancel}. A second call does nothing.
     */
    public void remove() {
        if (!removed) {
            streamer.remove(this);
        }
    }

    /** The finest mip level that is resident, or {@link #NONE}. */
    public int residentLevel() {
        return resident;
    }

    /** The bytes that it holds when it has a level. */
    long bytes(int level) {
        return level == NONE ? 0 : bytes[level];
    }

    /** The level that it keeps whatever the budget. */
    int floor() {
        return frozen ? resident : whole ? 0 : tail;
    }

    /** The finest level that anything asks for, as a fraction. */
    float finest() {
        return Math.min(wanted.finest, Math.min(expected.finest, expectedBefore.finest));
    }

    /** As {@link #finest}, with each request made coarser by its weight. */
    float weighted() {
        return Math.min(wanted.weighted, Math.min(expected.weighted, expectedBefore.weighted));
    }

    /** The level that this frame's users would fill an endless budget with. */
    int wantedLevel() {
        return Math.min(floor() == NONE ? tail : floor(), (int) Math.max(0, wanted.finest));
    }

    void endUpdate(boolean endsWindow) {
        wanted.clear();
        if (endsWindow) {
            expectedBefore.finest = expected.finest;
            expectedBefore.weighted = expected.weighted;
            expected.clear();
        }
    }

    private void raise(Demand demand, float level, float weight) {
        checkPresent();
        if (Float.isNaN(level) || !(weight > 0 && weight <= 1)) {
            throw new IllegalArgumentException(
                    "The level must not be NaN, and the weight must be above 0 and at most 1, not " + level + " and "
                            + weight);
        }
        if (level < tail) {
            float clamped = Math.max(level, FINEST);
            float penalty = weight == 1 ? 0 : (float) (-Math.log(weight) / Math.log(2));
            demand.finest = Math.min(demand.finest, clamped);
            demand.weighted = Math.min(demand.weighted, clamped + penalty);
            streamer.activate(this);
        }
    }

    private void checkRequested() {
        checkPresent();
        if (requested == NONE) {
            throw new IllegalStateException("This texture has no request under way");
        }
    }

    private void checkPresent() {
        if (removed) {
            throw new IllegalStateException("This texture has been removed from its streamer");
        }
    }

    private static final class Demand {
        float finest = UNWANTED;
        float weighted = UNWANTED;

        void clear() {
            finest = weighted = UNWANTED;
        }
    }
}
