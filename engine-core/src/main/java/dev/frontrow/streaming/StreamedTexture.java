package dev.frontrow.streaming;

/**
 * One texture in a {@link MipStreamer}. Level 0 is its full size, and each higher level is half as wide. A texture
 * "has" a level when it holds that one and all the smaller ones.
 *
 * <p>After {@link #remove}, every method that changes it throws {@link IllegalStateException}.
 */
public final class StreamedTexture {
    /** Carries out the streamer's decisions for one texture. The methods run inside {@link MipStreamer#update}. */
    public interface Listener {
        /**
         * Asks for a larger image that starts at {@code level}. Call {@link StreamedTexture#complete} once frames use it.
         *
         * @return false if the engine is too busy now. It is asked again in a later update
         */
        boolean load(int level);

        /** As {@link #load}, for a smaller image. Its levels can be copied from the present one. */
        boolean drop(int level);

        /** The last request is no longer wanted. Do not complete it. */
        void cancel();
    }

    /** No level: the texture has no image, or no request is under way. */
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
     * Reports that this frame draws with the texture. It counts for the next update only. Call it for each user.
     *
     * @param level the finest level that a sampler would pick, as a fraction; below 0 if the full size is magnified
     * @param weight above 0 and at most 1: 1 for what shows, and less for what is hidden. When the budget is short, each
     *     halving makes the texture one level coarser
     */
    public void want(float level, float weight) {
        raise(wanted, level, weight);
    }

    /** As {@link #want}, for what may be drawn soon. It holds for 24 to 48 updates, so it need not come each frame. */
    public void expect(float level, float weight) {
        raise(expected, level, weight);
    }

    /** Keeps every level, whatever the budget, or lets the texture stream again. */
    public void setWhole(boolean keepWhole) {
        checkPresent();
        whole = keepWhole;
        streamer.activate(this);
    }

    /** Reports that the requested image is in use, and that the old one has been released. */
    public void complete() {
        checkRequested();
        streamer.endRequest(this, true);
    }

    /** Reports that the request failed, for lack of memory, say. The streamer asks again after 30 updates. */
    public void fail() {
        checkRequested();
        streamer.endRequest(this, false);
        retryUpdate = streamer.updates + MipStreamer.RETRY_UPDATES;
    }

    /** Leaves the texture at the levels that it has, for good, as when its file has gone. It ends any request. */
    public void freeze() {
        checkPresent();
        streamer.endRequest(this, false);
        frozen = true;
    }

    /** Takes the texture out of the streamer, and forgets any request. Harmless a second time. */
    public void remove() {
        if (!removed) {
            streamer.remove(this);
        }
    }

    /** The largest level that it has, or {@link #NONE}. */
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
                    "A level must be a number, and a weight above 0 and at most 1, not " + level + " and " + weight);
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
