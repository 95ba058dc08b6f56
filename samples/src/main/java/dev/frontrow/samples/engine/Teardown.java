package dev.frontrow.samples.engine;

import java.util.ArrayDeque;
import java.util.Deque;

/** Destroys what the engine has made, in reverse order, however far its construction got. */
final class Teardown implements AutoCloseable {
    private final Deque<Runnable> steps = new ArrayDeque<>();

    void add(Runnable step) {
        steps.push(step);
    }

    @Override
    public void close() {
        while (!steps.isEmpty()) {
            steps.pop().run();
        }
    }
}
