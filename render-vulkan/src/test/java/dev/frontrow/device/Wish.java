package dev.frontrow.device;

import static dev.frontrow.settings.QueuePriority.HIGH;
import static dev.frontrow.settings.QueuePriority.LOW;
import static dev.frontrow.settings.QueuePriority.MEDIUM;
import static dev.frontrow.settings.QueuePriority.REALTIME;

import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.List;

/** A floor, and the levels from the wish down to it. */
record Wish(String floor, List<QueuePriority> levels) {
    /** Every pair of a wish and a floor that the settings allow. */
    static final List<Wish> ALL = List.of(
            new Wish("medium", List.of(REALTIME, HIGH, MEDIUM)),
            new Wish("high", List.of(REALTIME, HIGH)),
            new Wish("none", List.of(REALTIME)),
            new Wish("medium", List.of(HIGH, MEDIUM)),
            new Wish("high", List.of(HIGH)),
            new Wish("none", List.of(HIGH)),
            new Wish("medium", List.of(MEDIUM)),
            new Wish("none", List.of(MEDIUM)),
            new Wish("medium", List.of(LOW, MEDIUM)),
            new Wish("none", List.of(LOW)));

    Settings settings(boolean tryUnlisted) {
        return AdoptingEngine.settings(
                "queue.priority=" + levels.get(0), "queue.fallback=" + floor, "queue.try-unlisted=" + tryUnlisted);
    }
}
