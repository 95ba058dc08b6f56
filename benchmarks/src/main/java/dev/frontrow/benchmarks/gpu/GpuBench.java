package dev.frontrow.benchmarks.gpu;

import static dev.frontrow.text.Words.word;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.gpu.Finding.ChosenGpu;
import dev.frontrow.benchmarks.gpu.PartFailure.Cause;
import dev.frontrow.samples.cli.CommonOptions;
import dev.frontrow.simulator.DriverProfile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the parts one after another, and rewrites the page after each, so that even a frozen machine leaves one. */
@Command(
        name = "gpu",
        description = {
            "Measures what Frontrow gains on this GPU, and writes one HTML page with plots.",
            "It runs doctor, then times frames with queue priority, memory priority and texture streaming on and off, in"
                    + " under five minutes. It sends nothing anywhere, and the page holds no user name or path."
        })
public final class GpuBench implements Runnable {
    private static final List<BenchPart> COMPARISONS = List.of(BenchPart.QUEUE, BenchPart.MEMORY, BenchPart.STREAMING);

    @Mixin
    CommonOptions options = new CommonOptions();

    @Option(names = "--output", paramLabel = "FILE", description = "The page to write; frontrow-gpu.html by default.")
    Path output = Path.of("frontrow-gpu.html");

    @Option(names = "--only", paramLabel = "PART", description = "Run one comparison: queue, memory or streaming.")
    @Nullable
    String only;

    @Option(names = "--quick", description = "Only check that it works, with tiny scenes and too few frames to judge.")
    boolean quick;

    @Spec
    CommandSpec command = CommandSpec.create();

    /** For picocli. */
    public GpuBench() {}

    @Override
    public void run() {
        var comparisons = new ArrayList<PartResult>();
        chosenParts().forEach(part -> comparisons.add(new PartResult(part, List.of())));
        checkSettings();
        var page = new PageFile(output);
        page.checkWritable();
        Redactor redactor = Redactor.forThisMachine(valuesOf("--config"));
        PrintWriter out = command.commandLine().getOut();
        out.println("This takes under five minutes. Close games and videos first, and leave the machine alone.");
        out.println("It keeps the GPU busy and fills video memory, so the desktop may stutter.");

        PartResult doctor = runPart(BenchPart.DOCTOR, out);
        Optional<PartFailure> failure = doctor.first(PartFailure.class);
        if (failure.isPresent() && failure.get().cause() == Cause.BAD_SETTING) {
            throw new BadInputException(failure.get().message());
        }
        page.write(ResultPage.render(doctor, comparisons, redactor));
        for (int i = 0; i < comparisons.size(); i++) {
            comparisons.set(i, runPart(comparisons.get(i).part(), out));
            page.write(ResultPage.render(doctor, comparisons, redactor));
        }
        out.printf("%nThe page is %s%n", output.toAbsolutePath().normalize());
        out.flush();
        if (comparisons.stream().allMatch(result -> result.variants().isEmpty())) {
            throw new DeviceException("Nothing could be measured. The page says why.");
        }
    }

    private List<BenchPart> chosenParts() {
        List<BenchPart> chosen = COMPARISONS.stream()
                .filter(part -> only == null || word(part).equalsIgnoreCase(only))
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInputException("--only must be queue, memory or streaming, not \"" + only + "\"");
        }
        return chosen;
    }

    /** Each part would otherwise find the same mistake for itself. */
    private void checkSettings() {
        options.settings();
        try {
            options.simulated().ifPresent(DriverProfile::parse);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--simulate: " + e.getMessage(), e);
        }
    }

    private PartResult runPart(BenchPart part, PrintWriter out) {
        List<String> flags = Stream.of("--set", "--config", "--simulate")
                .flatMap(flag -> valuesOf(flag).stream().map(value -> flag + "=" + value))
                .toList();
        out.printf("%n%s, for at most %d seconds ", part.title, part.limit.toSeconds());
        out.flush();
        PartProcess.Ending ending =
                new PartProcess(flags, quick, () -> out.append('.').flush()).run(part, part.limit);
        out.println();
        printOutcome(ending, out);
        out.flush();
        return ending.result();
    }

    private void printOutcome(PartProcess.Ending ending, PrintWriter out) {
        PartResult result = ending.result();
        Optional<PartFailure> failure = result.first(PartFailure.class);
        result.first(ChosenGpu.class).ifPresent(gpu -> out.println("  " + gpu.name()));
        if (result.part() != BenchPart.DOCTOR || failure.isPresent()) {
            Verdict verdict = Verdict.of(result);
            out.println("  " + verdict.conclusion().headline + ". " + verdict.explanation());
        }
        if (failure.isPresent()) {
            out.println("  " + failure.get().message());
            boolean verbose =
                    command.root().commandLine().getParseResult().originalArgs().contains("--verbose");
            if (verbose || failure.get().cause() == Cause.CRASHED) {
                out.print(ending.output().indent(4));
            }
        }
    }

    private List<String> valuesOf(String flag) {
        return command.findOption(flag).originalStringValues();
    }
}
