package dev.frontrow.render.upload;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.render.gpu.Workers;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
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
    private final ArrayDeque<Upload> decoding = new ArrayDeque<>();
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

    /** Takes over the uploads of another lane that have become urgent, each as far as it had got. */
    void takeUrgent(UploadQueue other) {
        other.queued.removeIf(upload -> upload.urgent && queued.add(upload));
        other.decoding.removeIf(upload -> upload.urgent && decoding.add(upload));
        decodingBytes = decoding.stream().mapToLong(Upload::bytes).sum();
        other.decodingBytes = other.decoding.stream().mapToLong(Upload::bytes).sum();
    }

    /**
     * Stages up to {@code limit} bytes, and returns how many.
     *
     * @param waits whether to wait for workers and for the GPU, or to stop at the first thing that is not ready
     */
    long advance(long limit, boolean waits) {
        long staged = 0;
        for (Upload upload; (upload = next(waits)) != null; ) {
            if (!waits && !ring.isFree()) {
                break;
            }
            ByteBuffer content = null;
            try {
                content = Workers.finish(Objects.requireNonNull(upload.decoding));
            } catch (RuntimeException e) {
                upload.failure = e;
            }
            if (content != null && !upload.abandoned && prepared(upload)) {
                int end = ring.stage(upload.target(), content, upload.stagedBytes, limit - staged);
                staged += end - upload.stagedBytes;
                upload.submit = end > upload.stagedBytes ? ring.nextSubmit() : upload.submit;
                upload.stagedBytes = end;
                if (end < upload.bytes()) {
                    // The slice is full, or the limit is reached. In that case the next round stages nothing.
                    if (ring.flush()) {
                        continue;
                    }
                    break;
                }
            }
            decodingBytes -= decoding.remove().bytes();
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

    private boolean prepared(Upload upload) {
        try {
            ring.prepare();
            return true;
        } catch (OutOfGpuMemoryException e) {
            upload.failure = e;
            return false;
        }
    }

    /** Starts decoding as many as the bound allows, and returns the oldest if it can be staged. */
    private @Nullable Upload next(boolean waits) {
        for (Upload upload; (upload = queued.peek()) != null && decoding.size() < DECODED_ASSETS; ) {
            FutureTask<?> placing = Objects.requireNonNull(upload.placing);
            if (!waits && !placing.isDone()) {
                break;
            }
            Workers.finish(placing);
            if (upload.abandoned || upload.failure != null) {
                exit.accept(queued.remove());
            } else if (decoding.isEmpty() || decodingBytes + upload.bytes() <= DECODED_BYTES) {
                upload.decoding = workers.start(upload::decode);
                decodingBytes += upload.bytes();
                decoding.add(queued.remove());
            } else {
                break;
            }
        }
        Upload oldest = decoding.peek();
        return oldest != null
                        && (waits || Objects.requireNonNull(oldest.decoding).isDone())
                ? oldest
                : null;
    }
}
