package dev.frontrow.assets.image;

import dev.frontrow.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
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
    private final boolean stopAtFirst;
    private final SortedMap<Integer, BadInputException> faults = new TreeMap<>();
    private @Nullable Throwable failure;

    private ImageVerifier(List<EncodedImage> images, boolean stopAtFirst) {
        this.images = images;
        this.stopAtFirst = stopAtFirst;
    }

    /**
     * Returns the faults by index. The first in the list is always among them, whichever thread was quickest.
     *
     * @param stopAtFirst whether to start no more images once one is found broken
     * @param progress told on the calling thread how many images are done
     */
    public static SortedMap<Integer, BadInputException> run(
            List<EncodedImage> images, boolean stopAtFirst, IntConsumer progress) {
        var verifier = new ImageVerifier(images, stopAtFirst);
        verifier.run(progress);
        return verifier.faults;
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
        if (cause instanceof BadInputException fault) {
            faults.put(index, fault);
        } else {
            failure = cause;
        }
        if (stopAtFirst || failure != null) {
            next.set(images.size());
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
