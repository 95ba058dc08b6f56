package dev.frontrow.render.streaming;

import dev.frontrow.render.upload.MipChain;
import dev.frontrow.render.upload.Upload;
import dev.frontrow.render.upload.Uploader;
import java.util.ArrayList;
import java.util.List;

/** The new images that are on their way for streamed textures. It keeps the line short, so that its order stays right. */
final class MipRequests {
    /** About what the workers decode in a few frames. A request that comes later but matters more waits no longer. */
    private static final long DECODED_BYTES = 12 << 20;

    /** Each costs the driver an image. */
    private static final int MOST_A_FRAME = 384;

    private final Uploader uploader;
    private final List<Upload> background = new ArrayList<>();
    private final List<Upload> urgent = new ArrayList<>();
    private boolean hurried;
    private long decodedBytes;
    private long imageBytes;

    MipRequests(Uploader uploader) {
        this.uploader = uploader;
    }

    /** Whether this frame can take on one more request that is not urgent. A large one goes when the line is short. */
    boolean hasRoomFor(boolean decodes) {
        return background.size() < MOST_A_FRAME && (!decodes || decodedBytes < DECODED_BYTES);
    }

    void add(Upload upload, MipChain chain, boolean isUrgent) {
        (isUrgent ? urgent : background).add(upload);
        count(upload, chain, 1);
    }

    /** Makes this frame wait for an upload that is under way. */
    void hurry(Upload upload) {
        upload.hurry();
        hurried = true;
    }

    /** Notes that an upload has arrived, failed or been abandoned. */
    void ended(Upload upload, MipChain chain) {
        count(upload, chain, -1);
    }

    /** The video memory of the images that are on their way, once they all have some. */
    long imageBytes() {
        return imageBytes;
    }

    /** Starts what has been added, and waits for the urgent part. */
    void send() {
        if (hurried || !urgent.isEmpty()) {
            List<Upload> waitedFor = List.copyOf(urgent);
            urgent.clear();
            hurried = false;
            uploader.finish(waitedFor);
        }
        uploader.startMipLevels(background);
        background.clear();
    }

    private void count(Upload upload, MipChain chain, int sign) {
        decodedBytes += upload.hasContent() ? (long) sign * chain.decodedBytes(upload.firstLevel()) : 0;
        imageBytes += sign * chain.imageBytes(upload.firstLevel());
    }
}
