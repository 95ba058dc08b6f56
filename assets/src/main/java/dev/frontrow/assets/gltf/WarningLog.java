package dev.frontrow.assets.gltf;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Reports each kind of flaw once, where it is first met: an exporter that errs does so thousands of times. */
final class WarningLog {
    private final Consumer<String> consumer;
    private final Set<String> given = new HashSet<>();

    WarningLog(Consumer<String> consumer) {
        this.consumer = consumer;
    }

    void add(JsonValue where, String flaw) {
        if (given.add(flaw)) {
            consumer.accept(where.label() + " " + flaw);
        }
    }

    /** Brings a factor into range, silently if it is out by no more than rounding. */
    float clamp(JsonValue where, float value, float min, float max) {
        float clamped = Math.max(min, Math.min(max, value));
        if (Math.abs(clamped - value) > 1e-3f) {
            add(where, "is out of range, and was clamped");
        }
        return clamped;
    }
}
