package dev.frontrow.benchmarks;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Halts a child JVM when its standard input ends. The system closes that pipe however the parent dies, so this holds
 * even after a kill that runs no shutdown hook.
 */
public final class ParentWatcher {
    private ParentWatcher() {}

    /** Starts watching, on a daemon thread. */
    public static void start() {
        var watcher = new Thread(ParentWatcher::haltWhenInputEnds, "parent-watcher");
        watcher.setDaemon(true);
        watcher.start();
    }

    private static void haltWhenInputEnds() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            System.err.println("frontrow: a child process lost its parent: " + e.getMessage());
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }
}
