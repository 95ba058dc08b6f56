package dev.frontrow.render.gpu;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that decode assets and compile pipelines. They end by themselves when there is nothing to do. */
public final class Workers {
    private static final int MOST_THREADS = 8;

    private final ThreadPoolExecutor pool;

    public Workers() {
        int threads = Math.max(2, Math.min(Runtime.getRuntime().availableProcessors() - 1, MOST_THREADS));
        pool = new ThreadPoolExecutor(threads, threads, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            var thread = new Thread(work, "frontrow-loader");
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
    }

    public <T> FutureTask<T> start(Callable<T> work) {
        var task = new FutureTask<>(work);
        pool.execute(task);
        return task;
    }

    /** A task's result, or what it threw. If no worker has started it, the caller does it rather than wait in line. */
    public static <T> T finish(FutureTask<T> task) {
        task.run();
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                } catch (ExecutionException e) {
                    throw e.getCause() instanceof RuntimeException cause
                            ? cause
                            : new IllegalStateException(e.getCause());
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Drops what has not started, and waits for the rest. An interrupt could close a file that a model still needs. */
    public void stop() {
        pool.getQueue().clear();
        pool.shutdown();
        boolean interrupted = false;
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.MINUTES);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
