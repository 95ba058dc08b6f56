package dev.frontrow.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** What was recorded. Each list keeps its latest entries, so that a long run stays flat. Its lock guards the counts. */
final class CallHistory {
    static final int LIMIT = 16_384;

    final Counts counts = new Counts();
    final Log<DeviceAttempt> attempts = new Log<>();
    final Log<MemoryEvent> memory = new Log<>();
    final Log<OwnershipTransfer> releases = new Log<>();
    final Log<OwnershipTransfer> acquires = new Log<>();
    final Log<String> violations = new Log<>();

    void violation(String what) {
        violations.add(what);
    }

    static final class Log<T> {
        private final Deque<T> entries = new ArrayDeque<>();

        synchronized void add(T entry) {
            if (entries.size() == LIMIT) {
                entries.removeFirst();
            }
            entries.addLast(entry);
        }

        synchronized List<T> list() {
            return List.copyOf(entries);
        }

        synchronized void clear() {
            entries.clear();
        }
    }
}
