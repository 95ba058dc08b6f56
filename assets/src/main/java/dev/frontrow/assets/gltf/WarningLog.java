package dev.frontrow.assets.gltf;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Reports each kind of flaw once, where it is first met: an exporter that errs does so thousands of times. */
final class WarningLog {
    private static final int MAX_IMAGES_NAMED = 20;

    private final Consumer<String> consumer;
    private final Set<String> given = new HashSet<>();
    private int skippedImages;

    WarningLog(Consumer<String> consumer) {
        this.consumer = consumer;
    }

    void add(JsonValue where, String flaw) {
        if (given.add(flaw)) {
            consumer.accept(where.label() + " " + flaw);
        }
    }

    /** Each of the first few gets a warning of its own, since each is a file for the user to find. */
    void skippedImage(JsonValue image, String fault) {
        if (++skippedImages <= MAX_IMAGES_NAMED) {
            consumer.accept(fault + "; the image was left out");
        } else {
            add(image, "cannot be used either, and was left out; any more such images are left out with no warning");
        }
    }

    /** A number from 0 to {@code max}. */
    float factor(JsonValue factor, float max, float fallback) {
        return clamp(factor, factor.number(fallback), 0, max);
    }

    /** As many numbers from 0 to {@code max} as {@code fallback} has. */
    float[] factors(JsonValue factors, float max, float... fallback) {
        float[] values = factors.numbers(fallback);
        for (int i = 0; i < values.length; i++) {
            values[i] = clamp(factors, values[i], 0, max);
        }
        return values;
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
