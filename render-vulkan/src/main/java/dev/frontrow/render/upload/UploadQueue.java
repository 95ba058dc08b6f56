package dev.frontrow.render.upload;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.render.gpu.Workers;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A line of uploads, which workers decode ahead of the render thread's staging. The decoded bytes that wait are bounded,
 * so a world's textures are never in host memory all at once.
 */
final class UploadQueue {
    private static final long DECODED_BYTES = 48 << 20;
    private static final int DECODED_ASSETS = 512;

    private final Workers workers;
    private final StagingRing ring;
    private final Consumer<Upload> exit;
    private final ArrayDeque<Upload> queued = new ArrayDeque<>();
    private final ArrayList<Upload> decoding = new ArrayList<>();
    private long decodingBytes;

    /** The exit is given each upload once all of it is staged, or it has failed or been abandoned. */
    UploadQueue(Workers workers, StagingRing ring, Consumer<Upload> exit) {
        this.workers = workers;
        this.ring = ring;
        this.exit = exit;
    }

    void add(Upload upload) {
        queued.add(upload);
    }

    int size() {
        return queued.size() + decoding.size();
    }

    /** Takes over the uploads of another queue that have become urgent, each as far as it had got. */
    void takeUrgent(UploadQueue other) {
        other.queued.removeIf(upload -> upload.urgent && queued.add(upload));
        other.decoding.removeIf(upload -> upload.urgent && decoding.add(upload));
        decodingBytes = decoding.stream().mapToLong(Upload::decodedBytes).sum();
        other.decodingBytes =
                other.decoding.stream().mapToLong(Upload::decodedBytes).sum();
    }

    /**
     * Stages up to {@code limit} bytes, and returns how many.
     *
     * @param waits whether to wait for workers and for the GPU, or to take only what is ready
     */
    long advance(long limit, boolean waits) {
        long staged = 0;
        for (int index; (index = next(waits)) >= 0 && (waits || ring.isFree()); ) {
            Upload upload = decoding.get(index);
            ByteBuffer content = contentOf(upload);
            if (content != null) {
                int end = ring.stage(upload.target(), content, upload.stagedBytes, limit - staged);
                staged += end - upload.stagedBytes;
                upload.submit = end > upload.stagedBytes ? ring.nextSubmit() : upload.submit;
                upload.stagedBytes = end;
                if (end < upload.target().bytes()) {
                    // The slice is full, or the limit is reached. In that case the next round stages nothing.
                    if (ring.flush()) {
                        continue;
                    }
                    break;
                }
            }
            decodingBytes -= decoding.remove(index).decodedBytes();
            upload.freeContent();
            exit.accept(upload);
        }
        return staged;
    }

    /** For when the workers have stopped and the device is idle. */
    void discard() {
        queued.forEach(Upload::discard);
        decoding.forEach(Upload::discard);
    }

    /** Waits for the decoder, and for room to stage in. Returns null if the upload has failed or been abandoned. */
    private @Nullable ByteBuffer contentOf(Upload upload) {
        ByteBuffer content;
        try {
            content = Workers.finish(Objects.requireNonNull(upload.decoding));
        } catch (RuntimeException e) {
            upload.failure = e;
            return null;
        }
        if (upload.abandoned) {
            return null;
        }
        try {
            ring.prepare();
            return content;
        } catch (OutOfGpuMemoryException e) {
            upload.failure = e;
            return null;
        }
    }

    /** The index of the oldest upload that can be staged, or -1. One slow decoder does not hold up the others. */
    private int next(boolean waits) {
        startDecoding(waits);
        for (int i = 0; i < decoding.size(); i++) {
            if (waits || Objects.requireNonNull(decoding.get(i).decoding).isDone()) {
                return i;
            }
        }
        return -1;
    }

    /** Starts as many as the bound allows, in order. */
    private void startDecoding(boolean waits) {
        for (Upload upload; (upload = queued.peek()) != null && decoding.size() < DECODED_ASSETS; ) {
            FutureTask<?> placing = Objects.requireNonNull(upload.placing);
            if (!waits && !placing.isDone()) {
                break;
            }
            Workers.finish(placing);
            if (upload.abandoned || upload.failure != null || !upload.hasContent()) {
                exit.accept(queued.remove());
            } else if (decoding.isEmpty() || decodingBytes + upload.decodedBytes() <= DECODED_BYTES) {
                upload.decoding = workers.start(upload::decode);
                decodingBytes += upload.decodedBytes();
                decoding.add(queued.remove());
            } else {
                break;
            }
        }
    }
}
