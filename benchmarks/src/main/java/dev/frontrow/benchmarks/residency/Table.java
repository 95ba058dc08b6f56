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

    private static final String LEGEND = """

            Each row is a memory.mode and a way to load textures. The first five columns are camera routes.
              drive         Along a ring road
              spin          The same, with sudden half turns
              jump          The same, with unannounced teleports
              squeeze       The same, while the budget falls to a sixth. The managed mode's costs leave it out
              lap 2         The second lap of the drive
              allocations   The most Vulkan memory allocations at one time
              held, at end  Memory allocated at the peak and at the end, as a multiple of the textures' size
              padding       What the driver adds to images, in the same unit. The target for held leaves it out
              calls (most)  Priority changes sent to the driver in an average frame, and in the worst
              copied        Bytes copied in an average frame, as a share of the budget
            """;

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
            notes.add("After the budget was halved, " + contender.label + " was over budget for "
                    + halving.score().framesOverBudget() + " frames.");
        }
    }

    void foot(Map<Route, Double> bound, List<String> shortfalls) {
        print("%-34s%s%n", "ideal, knowing every future frame", cells(route -> percent(bound.get(route))));
        LEGEND.lines().forEach(line -> print("%s", line));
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
