package dev.frontrow.benchmarks.micro;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Two times for the same work, from one run.
 *
 * @param oursNanos our time for one operation
 * @param referenceNanos the reference's
 * @param details further figures by name, in order
 */
public record Comparison(double oursNanos, double referenceNanos, Map<String, Double> details) {
    /** Copies the details. */
    public Comparison {
        details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
    }

    /** Ours divided by the reference. */
    public double ratio() {
        return oursNanos / referenceNanos;
    }
}
