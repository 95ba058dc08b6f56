package dev.frontrow.render.streaming;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.settings.TextureStreaming;

/** Decides whether textures are streamed, and how much of the memory budget they get. */
final class StreamingBudget {
    /** Whole textures fit up to where the allocator reports pressure, and must fit with room to spare to come back. */
    private static final double FITS = 0.95;

    private static final double FITS_AGAIN = 0.85;

    /** The rest is for gaps in blocks, for images that wait to be freed, and for other allocations to swing in. */
    private static final double USABLE = 0.9;

    private final TextureStreaming setting;
    private final GpuAllocator allocator;
    private volatile boolean streams;
    private long otherBytes;
    private long bytes;

    StreamingBudget(TextureStreaming setting, GpuAllocator allocator) {
        this.setting = setting;
        this.allocator = allocator;
        streams = setting == TextureStreaming.ON;
    }

    boolean streams() {
        return streams;
    }

    /** As {@link #streams}, once so many more bytes have been added. Any thread may ask. */
    boolean wouldStream(long arrivingBytes) {
        return streams
                || (setting == TextureStreaming.AUTO
                        && allocator.wantedBytes() + arrivingBytes > FITS * allocator.budget());
    }

    /** What the textures may take. */
    long bytes() {
        return bytes;
    }

    /**
     * Takes in one frame.
     *
     * @param wholeBytes what all the textures would take if they were whole
     * @param residentBytes what they take now
     * @param transitBytes the most that their images which are still on the way can take
     */
    void update(long wholeBytes, long residentBytes, long transitBytes) {
        // An image on its way may or may not have its memory yet, so what the rest takes is known only within a range.
        // Keeping the last figure while it is in that range makes the plan steady.
        long most = Math.max(0, allocator.wantedBytes() - residentBytes);
        otherBytes = Math.max(most - transitBytes, Math.min(otherBytes, most));
        long budget = allocator.budget();
        if (setting == TextureStreaming.AUTO) {
            streams = otherBytes + wholeBytes > (streams ? FITS_AGAIN : FITS) * budget;
        }
        bytes = Math.max(0, (long) (USABLE * budget) - otherBytes);
    }
}
