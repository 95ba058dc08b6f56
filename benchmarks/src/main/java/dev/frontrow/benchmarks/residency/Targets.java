package dev.frontrow.benchmarks.residency;

import static dev.frontrow.benchmarks.residency.Route.DRIVE;
import static dev.frontrow.benchmarks.residency.Route.JUMP;
import static dev.frontrow.benchmarks.residency.Route.SECOND_LAP;
import static dev.frontrow.benchmarks.residency.Route.SPIN;
import static dev.frontrow.benchmarks.residency.Route.SQUEEZE;

import dev.frontrow.settings.MemoryMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What the policy is held to. */
final class Targets {
    private static final Map<Route, Double> PAGEABLE = Map.of(DRIVE, 0.001, SPIN, 0.005, JUMP, 0.035, SQUEEZE, 0.005);
    private static final Map<Route, Double> MANAGED = Map.of(DRIVE, 0.005, SPIN, 0.01, JUMP, 0.05, SQUEEZE, 0.03);
    private static final Map<Contender, Map<Route, Double>> MOST_MISSED = Map.of(
            Contender.PAGEABLE, PAGEABLE,
            Contender.MANAGED, MANAGED,
            Contender.STREAMED_PAGEABLE, PAGEABLE,
            Contender.STREAMED_MANAGED, MANAGED,
            Contender.UNPLACED_PAGEABLE, Map.of(SECOND_LAP, 0.1),
            Contender.UNPLACED_MANAGED, Map.of(SECOND_LAP, 0.1));

    private final List<String> shortfalls = new ArrayList<>();
    private final String trial;

    private Targets(Contender contender, Route route) {
        trial = contender.label + ", " + route.label();
    }

    /** The targets that a score misses, in words. */
    static List<String> missedBy(Contender contender, Route route, TrialResult result) {
        Score score = result.score();
        var targets = new Targets(contender, route);
        boolean managed = contender.mode == MemoryMode.MANAGED;
        Double mostMissed = MOST_MISSED.getOrDefault(contender, Map.of()).get(route);
        if (mostMissed != null) {
            targets.hold("% missed", 100 * score.missed(), 100 * mostMissed);
        }
        if (mostMissed != null && route != SECOND_LAP) {
            targets.hold(" allocations", score.allocations(), 1024);
            targets.hold("x held without the driver's padding", result.heldWithoutPadding(), managed ? 1.35 : 1.2);
            targets.hold(" calls a frame", score.calls(), 24);
            targets.hold(" calls in one frame", (double) score.mostCalls(), 128);
            targets.hold("% copied a frame", 100 * score.copied(), 1);
        }
        if (managed && route != SQUEEZE) {
            targets.hold(" frames over budget", score.framesOverBudget(), route == Route.HALVING ? 120 : 0);
        }
        return targets.shortfalls;
    }

    private void hold(String unit, double value, double most) {
        if (!(value <= most)) {
            shortfalls.add(
                    String.format(Locale.ROOT, "%s: %.2f%s, where the target is %.2f", trial, value, unit, most));
        }
    }
}
