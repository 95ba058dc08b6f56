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
        print("%-34s%s  %s", "", cells(Route::label), "allocations   held  calls (most)  copied");
    }

    void row(Contender contender, Map<Route, Score> scores) {
        // Shedding a fallen budget is copying that no policy can avoid.
        List<Score> costed = scores.entrySet().stream()
                .filter(entry ->
                        contender.mode != MemoryMode.MANAGED || !entry.getKey().falls())
                .map(Map.Entry::getValue)
                .toList();
        print(
                "%-34s%s  %11.0f %5.2fx %6.1f %6s %6.2f%%",
                contender.label,
                cells(route -> {
                    Score score = scores.get(route);
                    return percent(score == null ? null : score.missed());
                }),
                worst(costed, Score::allocations),
                worst(costed, Score::held),
                worst(costed, Score::calls),
                "(" + Math.round(worst(costed, score -> (double) score.mostCalls())) + ")",
                100 * worst(costed, Score::copied));
        Score halving = scores.get(Route.HALVING);
        if (halving != null) {
            notes.add("After a halving, " + contender.label + " was over budget for " + halving.framesOverBudget()
                    + " frames.");
        }
    }

    void foot(Map<Route, Double> bound, List<String> shortfalls) {
        print("%-34s%s%n", "a bound that knows the future", cells(route -> percent(bound.get(route))));
        print("In the squeeze the budget falls to a sixth. Calls and copies are for a frame, copies as a share of");
        print("the budget; the managed mode's costs leave out the squeeze.");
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

    private static double worst(List<Score> scores, ToDoubleFunction<Score> cost) {
        return scores.stream().mapToDouble(cost).max().orElseThrow();
    }

    private void print(String format, Object... values) {
        out.printf(Locale.ROOT, format, values).println();
        out.flush();
    }
}
