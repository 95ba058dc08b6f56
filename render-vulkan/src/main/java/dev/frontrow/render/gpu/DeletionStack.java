package dev.frontrow.render.gpu;

import java.util.ArrayDeque;
import org.lwjgl.system.NativeResource;

/** Undoes a construction in reverse order, however far it got. */
public final class DeletionStack implements AutoCloseable {
    private final ArrayDeque<Runnable> steps = new ArrayDeque<>();

    /** Adds a step, which will run before all earlier ones. */
    public void add(Runnable step) {
        steps.push(step);
    }

    /** Frees a struct at the end. Frames reuse such structs, because even one on the stack is a Java object. */
    public <T extends NativeResource> T own(T struct) {
        add(struct::free);
        return struct;
    }

    /** Runs every step, even if some throw. */
    @Override
    public void close() {
        try {
            while (!steps.isEmpty()) {
                steps.pop().run();
            }
        } finally {
            if (!steps.isEmpty()) {
                close();
            }
        }
    }
}
