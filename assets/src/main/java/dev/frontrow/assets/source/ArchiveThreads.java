package dev.frontrow.assets.source;

import java.io.IOException;
import java.nio.file.ClosedFileSystemException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Reads from a zip file system on threads that nobody interrupts. All its files share one channel, which an interrupt
 * during any read would close for good. A thread ends when it has been idle for a second.
 */
final class ArchiveThreads {
    interface Read<T> {
        T run() throws IOException;
    }

    private static final Executor THREADS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                var thread = new Thread(task, "frontrow-archive");
                thread.setDaemon(true);
                return thread;
            });

    private ArchiveThreads() {}

    /** Waits for the result. An interrupt is kept for the caller and not acted on. */
    static <T> T call(Read<T> read) throws IOException {
        var result = new CompletableFuture<T>();
        THREADS.execute(() -> {
            try {
                result.complete(read.run());
            } catch (IOException | RuntimeException | Error e) {
                result.completeExceptionally(e);
            }
        });
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            } else if (e.getCause() instanceof ClosedFileSystemException closed) {
                throw new IOException("its file system has been closed", closed);
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
