package dev.frontrow.streaming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Objects;

/**
 * Decides which mip levels of each texture should be resident, within a memory budget. The engine reports the level
 * that each texture needs, and the streamer tells it, through a listener, which levels to load and which to drop. The
 * streamer calls no graphics API. Frontrow's own renderer uses it in the same way.
 *
 * <pre>{@code
 * StreamedTexture rock = streamer.add(bytesByLevel, tailLevel, listener);
 * // in each frame:
 * rock.want(level, 1);        // for each user that culling kept
 * streamer.update(budget);    // calls the listeners
 * // some frames later, once the new image is in use:
 * rock.complete();
 * }</pre>
 *
 * <p>The budget goes to the levels that prevent the most blur. When it is too small, every texture loses about the same
 * number of levels. Levels that are no longer wanted stay resident until their memory is needed. If the wanted levels
 * and the budget stop changing, the requests stop too, and an update then creates no garbage.
 *
 * <p>Use a streamer and its textures from one thread at a time.
 *
 * @since 1.1
 */
public final class MipStreamer {
    static final int RETRY_UPDATES = 30;

    /** Longer than a sweep of prediction, so that a steady expectation never lapses. */
    private static final int WINDOW_UPDATES = 24;

    /** One part in so many of the budget is for new images, while the ones that they replace are still there. */
    private static final int TRANSIT_PARTS = 8;

    long updates;

    private final MipPlanner planner = new MipPlanner();

    /** Every texture that is not at rest with just its tail. An update visits only these. */
    private final ArrayList<StreamedTexture> active = new ArrayList<>();

    private final ArrayList<StreamedTexture> growing = new ArrayList<>();
    private long tailBytes;
    private long residentBytes;
    private long requestedBytes;
    private long wantedBytes;
    private int requests;
    private int loads;
    private int backlog;
    private boolean updating;

    /** Creates a streamer with no textures. */
    public MipStreamer() {}

    /**
     * Adds a texture.
     *
     * @param bytesByLevel for each mip level from 0, the size in bytes of an image that holds that level and all
     *     smaller ones. The last entry is the <i>tail</i>: a small level that is never dropped. The array is copied.
     * @param residentLevel the finest level that is resident now, or {@link StreamedTexture#NONE}
     * @param listener receives the requests to load and drop this texture's levels
     * @throws IllegalArgumentException unless there are 1 to 32 sizes, none negative or larger than the one before, and
     *     {@code residentLevel} is one of those levels or {@code NONE}
     */
    public StreamedTexture add(long[] bytesByLevel, int residentLevel, StreamedTexture.Listener listener) {
        long[] bytes = bytesByLevel.clone();
        boolean sound = bytes.length > 0 && bytes.length <= Integer.SIZE;
        for (int level = 0; sound && level < bytes.length; level++) {
            sound = bytes[level] >= (level + 1 < bytes.length ? bytes[level + 1] : 0);
        }
        if (!sound || residentLevel < StreamedTexture.NONE || residentLevel >= bytes.length) {
            throw new IllegalArgumentException(
                    "bytesByLevel needs 1 to 32 sizes, none larger than the one before, and residentLevel must be "
                            + "one of those levels or NONE, not " + Arrays.toString(bytes) + " and " + residentLevel);
        }
        var texture = new StreamedTexture(this, bytes, residentLevel, Objects.requireNonNull(listener, "listener"));
        texture.lastWantedUpdate = updates;
        tailBytes += texture.bytes(texture.tail);
        residentBytes += texture.bytes(residentLevel);
        activate(texture);
        return texture;
    }

    /**
     * Plans the resident levels from the calls to {@link StreamedTexture#want} and {@link StreamedTexture#expect}, and
     * calls the listeners. Cancellations and drops come first, then loads, starting with the most urgent. Call it once
     * a frame.
     *
     * @param budget the bytes that all textures may occupy, including images that are still being loaded. Tails and
     *     textures that are {@linkplain StreamedTexture#setWhole kept whole} are loaded even if they exceed it. One
     *     image at a time may also exceed it, if it fits only once the image that it replaces is released.
     * @throws IllegalStateException if it is called from a listener
     */
    public void update(long budget) {
        if (budget < 0) {
            throw new IllegalArgumentException("A budget cannot be negative: " + budget);
        }
        if (updating) {
            throw new IllegalStateException("MipStreamer.update cannot be called from one of its listeners");
        }
        updating = true;
        try {
            plan(budget - budget / TRANSIT_PARTS);
            backlog = 0;
            shrink();
            grow(budget);
        } finally {
            updating = false;
            endUpdate();
        }
    }

    /**
     * The bytes that would be resident if every {@link StreamedTexture#want} call before the last update were granted,
     * including every texture's tail.
     */
    public long wantedBytes() {
        return wantedBytes;
    }

    /** The total size of the levels that are resident now. */
    public long residentBytes() {
        return residentBytes;
    }

    /** The number of loads and drops in progress, plus those that the last update planned but could not start. */
    public int pendingRequests() {
        return requests + backlog;
    }

    void activate(StreamedTexture texture) {
        if (!texture.active) {
            texture.active = true;
            texture.planned = texture.floor();
            active.add(texture);
        }
    }

    void remove(StreamedTexture texture) {
        endRequest(texture, false);
        tailBytes -= texture.bytes(texture.tail);
        residentBytes -= texture.bytes(texture.resident);
        texture.removed = true;
    }

    void endRequest(StreamedTexture texture, boolean completed) {
        int level = texture.requested;
        if (level != StreamedTexture.NONE) {
            count(texture, -1);
            texture.requested = StreamedTexture.NONE;
            if (completed) {
                residentBytes += texture.bytes(level) - texture.bytes(texture.resident);
                texture.resident = level;
            }
        }
    }

    private void plan(long budget) {
        keepActive();
        long floorBytes = tailBytes;
        wantedBytes = tailBytes;
        for (int i = 0; i < active.size(); i++) {
            StreamedTexture texture = active.get(i);
            floorBytes += texture.bytes(texture.floor()) - texture.bytes(texture.tail);
            wantedBytes += texture.bytes(texture.wantedLevel()) - texture.bytes(texture.tail);
        }
        growing.clear();
        planner.plan(active, budget - floorBytes, updates, growing);
    }

    private void shrink() {
        for (int i = 0; i < active.size(); i++) {
            StreamedTexture texture = active.get(i);
            if (texture.requested != StreamedTexture.NONE && !isStillWanted(texture)) {
                endRequest(texture, false);
                texture.listener.cancel();
            }
            if (texture.resident != StreamedTexture.NONE && texture.planned > texture.resident) {
                request(texture, true);
            }
        }
    }

    /** A load that overshoots the plan goes on, as starting again would leave the texture blurry for longer. */
    private static boolean isStillWanted(StreamedTexture texture) {
        if (texture.resident == StreamedTexture.NONE) {
            return true;
        }
        return isLoading(texture) ? texture.planned < texture.resident : texture.planned >= texture.requested;
    }

    private void grow(long budget) {
        // Once one must wait for room, so must all that matter less, or a large image would never get its turn.
        boolean hasRoom = true;
        for (int i = 0; i < growing.size(); i++) {
            StreamedTexture texture = growing.get(i);
            if (texture.requested == StreamedTexture.NONE && texture.retryUpdate <= updates) {
                long replaced = loads == 0 ? texture.bytes(texture.resident) : 0;
                hasRoom &= residentBytes + requestedBytes + texture.bytes(texture.planned) - replaced <= budget;
            }
            request(texture, hasRoom || texture.resident == StreamedTexture.NONE);
        }
        for (int i = 0; i < active.size(); i++) {
            StreamedTexture texture = active.get(i);
            boolean lacksFloor = texture.resident == StreamedTexture.NONE || texture.resident > texture.planned;
            if (lacksFloor && texture.planned == texture.floor()) {
                request(texture, true);
            }
        }
    }

    private void request(StreamedTexture texture, boolean hasRoom) {
        if (texture.requested != StreamedTexture.NONE || texture.removed || texture.frozen) {
            return;
        }
        backlog++;
        if (!hasRoom || texture.retryUpdate > updates) {
            return;
        }
        // Counted first, because the listener may complete the request at once.
        texture.requested = texture.planned;
        count(texture, 1);
        boolean accepted = false;
        try {
            accepted = isLoading(texture)
                    ? texture.listener.load(texture.planned)
                    : texture.listener.drop(texture.planned);
        } finally {
            if (accepted) {
                backlog--;
            } else {
                endRequest(texture, false);
            }
        }
    }

    private void count(StreamedTexture texture, int sign) {
        requests += sign;
        loads += isLoading(texture) ? sign : 0;
        requestedBytes += sign * texture.bytes(texture.requested);
    }

    private static boolean isLoading(StreamedTexture texture) {
        return texture.resident == StreamedTexture.NONE || texture.requested < texture.resident;
    }

    private void endUpdate() {
        boolean endsWindow = ++updates % WINDOW_UPDATES == 0;
        for (int i = 0; i < active.size(); i++) {
            active.get(i).endUpdate(endsWindow);
        }
    }

    private void keepActive() {
        int kept = 0;
        for (int i = 0; i < active.size(); i++) {
            StreamedTexture texture = active.get(i);
            boolean atRest = texture.resident == texture.tail
                    && texture.floor() == texture.tail
                    && texture.requested == StreamedTexture.NONE
                    && texture.finest() >= texture.tail;
            texture.active = !atRest && !texture.removed;
            if (texture.active) {
                active.set(kept++, texture);
            }
        }
        while (active.size() > kept) {
            active.remove(active.size() - 1);
        }
    }
}
