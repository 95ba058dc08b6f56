package dev.frontrow.assets.image;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Verifies many images on the calling thread and a few others, which have all ended by the time it returns. */
public final class ImageVerifier {
    private static final int MAX_THREADS = 8;

    /** What the trial decodes may hold between them. An image that needs more runs alone. */
    private static final int MEBIBYTES = 256;

    private final List<EncodedImage> images;
    private final Semaphore memory = new Semaphore(MEBIBYTES, true);
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private @Nullable Throwable failure;
    private int failedIndex = Integer.MAX_VALUE;

    private ImageVerifier(List<EncodedImage> images) {
        this.images = images;
    }

    /**
     * Throws the failure of the first broken image in the list, whichever thread was quickest.
     *
     * @param progress told on the calling thread how many images are done
     */
    public static void run(List<EncodedImage> images, IntConsumer progress) {
        new ImageVerifier(images).run(progress);
    }

    private void run(IntConsumer progress) {
        int threads = Math.min(
                images.size(), Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()));
        List<Thread> workers = new ArrayList<>();
        try {
            for (int i = 1; i < threads; i++) {
                var worker = new Thread(() -> work(count -> {}), "frontrow-verify-" + i);
                worker.setDaemon(true);
                worker.start();
                workers.add(worker);
            }
            work(progress);
        } finally {
            next.set(images.size());
            workers.forEach(ImageVerifier::join);
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        } else if (failure instanceof Error error) {
            throw error;
        }
    }

    private void work(IntConsumer progress) {
        for (int index; (index = next.getAndIncrement()) < images.size(); ) {
            EncodedImage image = images.get(index);
            int share = (int) Math.min(MEBIBYTES, image.verifyBytes() >> 20);
            if (share > 0) {
                memory.acquireUninterruptibly(share);
            }
            try {
                image.verify();
            } catch (RuntimeException | Error e) {
                fail(index, e);
            } finally {
                memory.release(share);
            }
            progress.accept(done.incrementAndGet());
        }
    }

    private synchronized void fail(int index, Throwable cause) {
        next.set(images.size());
        if (index < failedIndex) {
            failedIndex = index;
            failure = cause;
        }
    }

    /** A worker has at most one image left, so an interrupt is kept for the caller and not acted on. */
    private static void join(Thread worker) {
        boolean interrupted = false;
        while (worker.isAlive()) {
            try {
                worker.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
