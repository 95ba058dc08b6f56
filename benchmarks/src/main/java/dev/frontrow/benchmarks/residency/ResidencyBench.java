package dev.frontrow.benchmarks.residency;

import static dev.frontrow.text.Words.word;

import dev.frontrow.BadInputException;
import dev.frontrow.benchmarks.residency.Landscape.View;
import dev.frontrow.samples.cli.CommonOptions;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.settings.Settings;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frontrow bench residency}. */
@Command(
        name = "residency",
        description =
                "Measures how much of the visible textures is outside video memory, in each memory mode. Video memory is simulated, and the world is four times its size.")
public final class ResidencyBench implements Runnable {
    @Mixin
    CommonOptions common = new CommonOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The random seed for the world and the start of the route; 1 by default.")
    long seed = 1;

    @Spec
    @Nullable
    CommandSpec command;

    private final Map<Route, List<View>> views = new EnumMap<>(Route.class);
    private final List<String> shortfalls = new ArrayList<>();

    /** For picocli. */
    public ResidencyBench() {}

    @Override
    public void run() {
        if (common.simulated().isPresent()) {
            throw new BadInputException("bench residency simulates its own drivers, so it takes no --simulate");
        }
        Settings settings = common.settings();
        PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
        var land = new Landscape(seed);
        var table = new Table(out);
        var results = new LinkedHashMap<String, Object>();
        var footprints = new LinkedHashMap<String, Object>();
        for (Contender contender : Contender.values()) {
            Map<Route, TrialResult> trials = new EnumMap<>(Route.class);
            for (Route route : contender.routes()) {
                TrialResult trial = Trial.run(land, contender, route, viewsOf(land, route), settings);
                trials.put(route, trial);
                shortfalls.addAll(Targets.missedBy(contender, route, trial));
            }
            // Only now, so that a missing driver is the one thing printed.
            if (results.isEmpty()) {
                table.head(land, seed);
            }
            table.row(contender, trials);
            results.put(word(contender), byKey(trials, TrialResult::score));
            footprints.put(word(contender), byKey(trials, TrialResult::footprint));
        }
        Map<Route, Double> bound = new EnumMap<>(Route.class);
        Table.COLUMNS.forEach(route -> bound.put(route, Foresight.missed(land, route, viewsOf(land, route))));
        table.foot(bound, shortfalls);
        report.write(Json.object(
                "simulated",
                true,
                "seed",
                seed,
                "textureBytes",
                land.bytes(),
                "budget",
                land.budget(),
                "results",
                results,
                "footprints",
                footprints,
                "missedWithForesight",
                byKey(bound, Function.identity()),
                "targetsMissed",
                shortfalls));
    }

    private List<View> viewsOf(Landscape land, Route route) {
        return views.computeIfAbsent(route, key -> land.travel(route, route.frames()));
    }

    private static <T> Map<String, Object> byKey(Map<Route, T> values, Function<T, ?> part) {
        var keyed = new LinkedHashMap<String, Object>();
        values.forEach((route, value) -> keyed.put(word(route), part.apply(value)));
        return keyed;
    }
}
