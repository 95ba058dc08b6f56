package dev.frontrow.benchmarks.residency;

import dev.frontrow.settings.MemoryMode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints the scores, a row as each contender finishes. */
final class Table {
    static final List<Route> COLUMNS = List.of(Route.DRIVE, Route.SPIN, Route.JUMP, Route.SQUEEZE, Route.SECOND_LAP);

    private final PrintWriter out;
    private final List<String> notes = new ArrayList<>();

    Table(PrintWriter out) {
        this.out = out;
    }

    void head(Landscape land, long seed) {
        print(
                "Simulated paging: %,d textures, %d MiB, in a budget of %d MiB (seed %d).%n",
                land.pictures.size(), land.bytes() >> 20, land.budget() >> 20, seed);
        print("%35s %-44s  %s", "", "Visible bytes outside video memory", "Costs, on the worst route");
        print("%-34s%s  %s", "", cells(Route::label), "allocations   held  padding  at end  calls (most)  copied");
    }

    void row(Contender contender, Map<Route, TrialResult> trials) {
        // Shedding a fallen budget is copying that no policy can avoid.
        List<TrialResult> costed = trials.entrySet().stream()
                .filter(entry ->
                        contender.mode != MemoryMode.MANAGED || !entry.getKey().falls())
                .map(Map.Entry::getValue)
                .toList();
        print(
                "%-34s%s  %11.0f %5.2fx %7.2fx %6.2fx %6.1f %6s %6.2f%%",
                contender.label,
                cells(route -> {
                    TrialResult trial = trials.get(route);
                    return percent(trial == null ? null : trial.score().missed());
                }),
                worst(costed, trial -> trial.score().allocations()),
                worst(costed, trial -> trial.score().held()),
                worst(costed, trial -> trial.footprint().padding()),
                worst(costed, trial -> trial.footprint().heldAtEnd()),
                worst(costed, trial -> trial.score().calls()),
                "(" + Math.round(worst(costed, trial -> (double) trial.score().mostCalls())) + ")",
                100 * worst(costed, trial -> trial.score().copied()));
        TrialResult halving = trials.get(Route.HALVING);
        if (halving != null) {
            notes.add("After a halving, " + contender.label + " was over budget for "
                    + halving.score().framesOverBudget() + " frames.");
        }
    }

    void foot(Map<Route, Double> bound, List<String> shortfalls) {
        print("%-34s%s%n", "a bound that knows the future", cells(route -> percent(bound.get(route))));
        print("In the squeeze the budget falls to a sixth. Calls and copies are for a frame, copies as a share of");
        print(
                "the budget; the managed mode's costs leave out the squeeze. Bytes held, at the peak and at the end, are a");
        print(
                "multiple of the texels' and include the driver's padding. The target for the peak leaves the padding out.");
        notes.forEach(note -> print("%s", note));
        print(shortfalls.isEmpty() ? "Every target is met." : "Targets missed:");
        shortfalls.forEach(shortfall -> print("  %s", shortfall));
    }

    private static String cells(Function<Route, String> cell) {
        return COLUMNS.stream().map(cell).map("%9s"::formatted).collect(Collectors.joining()) + " ";
    }

    private static String percent(@Nullable Double share) {
        return share == null ? "-" : String.format(Locale.ROOT, "%.2f%%", 100 * share);
    }

    private static double worst(List<TrialResult> trials, ToDoubleFunction<TrialResult> cost) {
        return trials.stream().mapToDouble(cost).max().orElseThrow();
    }

    private void print(String format, Object... values) {
        out.printf(Locale.ROOT, format, values).println();
        out.flush();
    }
}
