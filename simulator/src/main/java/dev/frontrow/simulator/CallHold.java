package dev.frontrow.simulator;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Blocks selected Vulkan calls until it is closed, as a slow driver would. A test can use it to show that one thread
 * does not wait for another thread's call. Other calls are not affected. Any thread may use it.
 *
 * <p>Get one from {@link Simulator#holdAllocations} or {@link Simulator#holdPipelines}.
 *
 * @since 1.1
 */
public final class CallHold implements AutoCloseable {
    private final CountDownLatch arrived = new CountDownLatch(1);
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private long toSkip;
    private long toHold;

    CallHold(long nth, long count) {
        if (nth < 1 || count < 1) {
            throw new IllegalArgumentException("nth and count must both be at least 1, not " + nth + " and " + count);
        }
        toSkip = nth - 1;
        toHold = count;
    }

    /**
     * Waits until this hold has blocked a call.
     *
     * @return false if the timeout passed first
     * @throws InterruptedException if this thread is interrupted while it waits
     */
    public boolean awaitCall(Duration timeout) throws InterruptedException {
        return arrived.await(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
    }

    /** Lets the blocked calls continue, and blocks no more. A second call does nothing. */
    @Override
    public void close() {
        released.complete(true);
    }

    boolean isClosed() {
        return released.isDone();
    }

    /** Counts a call, and returns whether it is one to hold. */
    synchronized boolean claims() {
        return toSkip-- <= 0 && toHold-- > 0;
    }

    /** An interrupt does not end the wait, as it would not end a driver's call. */
    void block() {
        arrived.countDown();
        released.join();
    }
}
