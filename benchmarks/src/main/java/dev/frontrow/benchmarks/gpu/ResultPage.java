package dev.frontrow.benchmarks.gpu;

import static dev.frontrow.text.Words.word;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.benchmarks.gpu.Finding.ChosenGpu;
import dev.frontrow.benchmarks.gpu.Finding.Description;
import dev.frontrow.benchmarks.gpu.Finding.DoctorOutput;
import dev.frontrow.benchmarks.gpu.Finding.QueueRefusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The HTML page. All text from a part or from the system goes through the redactor. */
final class ResultPage {
    private static final String UNKNOWN = "Unknown";

    private final HtmlWriter html = new HtmlWriter();
    private final Redactor redactor;

    private ResultPage(Redactor redactor) {
        this.redactor = redactor;
    }

    static String render(PartResult doctor, List<PartResult> comparisons, Redactor redactor) {
        var page = new ResultPage(redactor);
        page.writeHead();
        page.writeMachine(doctor);
        page.writeSummary(comparisons);
        comparisons.forEach(page::writeComparison);
        page.writeDoctor(doctor);
        page.html.line("<footer>Written by <code>frontrow bench gpu</code>. This page loads nothing and sends nothing."
                + " User names, host names and paths are left out, so you can share it.</footer>");
        page.html.line("</main></body></html>");
        return page.html.toString();
    }

    private void writeHead() {
        html.verbatim("""
                <!DOCTYPE html>
                <html lang="en"><head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Frontrow on this GPU</title>
                <style>
                """);
        html.verbatim(resource("page.css"));
        html.verbatim("""
                </style></head><body><main>
                <h1>Frontrow on this GPU</h1>
                <p>Frontrow keeps a game smooth when other programs compete for the GPU, or when its world does not fit
                in video memory. This page compares frame times with each of its features on and off.</p>
                """);
    }

    private void writeMachine(PartResult doctor) {
        Optional<ChosenGpu> gpu = doctor.first(ChosenGpu.class);
        html.line("<dl>");
        writeFact("GPU", gpu.map(ChosenGpu::name).orElse(UNKNOWN));
        writeFact(
                "Kind",
                doctor.first(DeviceKind.class).map(kind -> kind.description).orElse(UNKNOWN));
        writeFact("Driver", gpu.map(ChosenGpu::driver).orElse(UNKNOWN));
        writeFact("System", properties("os.name", "os.version", "os.arch"));
        writeFact("Java", properties("java.version", "java.vendor"));
        writeFact("Frontrow", resource("version.txt").strip());
        html.line("</dl>");
    }

    private void writeFact(String label, String value) {
        html.line("<dt>%s</dt><dd>%s</dd>", label, redactor.redact(value));
    }

    private void writeSummary(List<PartResult> comparisons) {
        html.verbatim("""
                <h2>Summary</h2>
                <div class="scroll"><table><thead><tr><th>Feature</th><th></th><th class="number">Median</th>
                <th class="number">99th percentile</th><th class="number">Worst</th><th class="number">Frames</th>
                </tr></thead>
                """);
        for (PartResult result : comparisons) {
            List<RunVariant> rows = Stream.of(RunVariant.values())
                    .filter(variant -> variant != RunVariant.BASELINE
                            || !result.runs(variant).isEmpty())
                    .toList();
            html.line("<tbody>");
            for (RunVariant variant : rows) {
                html.line("<tr>");
                if (variant == RunVariant.ON) {
                    html.line("<th rowspan=\"%d\" scope=\"rowgroup\">%s<br>", rows.size(), result.part().title);
                    writeBadge(Verdict.of(result));
                    html.line("</th>");
                }
                writeTimes(result, variant);
                html.line("</tr>");
            }
            html.line("</tbody>");
        }
        html.line("</table></div>");
        html.line(
                "<p class=\"aside\">Lower is better: 60 frames a second leaves 16.7 ms for each. Half of the frames are"
                        + " faster than the median. One in a hundred is slower than the 99th percentile, and a player"
                        + " feels those as stutter.</p><p class=\"aside\">%s</p>",
                Verdict.RULE);
    }

    private void writeTimes(PartResult result, RunVariant variant) {
        html.line(
                "<td><span class=\"key %s\">%s</span></td>",
                word(variant), result.part().label(variant));
        if (result.runs(variant).isEmpty()) {
            html.line("<td class=\"number aside\" colspan=\"4\">Not measured</td>");
            return;
        }
        FrameTimes times = result.times(variant);
        for (double millis : List.of(times.p50(), times.p99(), times.max())) {
            html.line("<td class=\"number\">%,.2f ms</td>", millis);
        }
        html.line("<td class=\"number\">%,d</td>", result.frames(variant).size());
    }

    private void writeComparison(PartResult result) {
        html.line("<h2>%s</h2><p>%s</p>", result.part().title, result.part().introduction);
        writeVerdict(result);
        String description =
                result.all(Description.class).stream().map(Description::text).collect(Collectors.joining(" "));
        if (!description.isEmpty()) {
            html.line("<p><strong>What was measured.</strong> %s</p>", redactor.redact(description));
        }
        if (result.variants().isEmpty()) {
            return;
        }
        TimePlot.ofFrameTimes(result).writeTo(html);
        if (result.part() == BenchPart.STREAMING) {
            html.line("<p><strong>What it costs in sharpness.</strong> This is the renderer's own estimate of how much"
                    + " of the picture lacks a mip level. A surface counts whole if its nearest point lacks one, so"
                    + " fewer pixels than this look blurry. Whole textures lack none.</p>");
            TimePlot.ofBlur(result).writeTo(html);
        }
    }

    private void writeDoctor(PartResult doctor) {
        html.line("<h2>%s</h2><p>%s</p>", doctor.part().title, doctor.part().introduction);
        if (doctor.first(PartFailure.class).isPresent()) {
            writeVerdict(doctor);
        }
        doctor.first(DoctorOutput.class)
                .ifPresent(output ->
                        html.line("<pre>%s</pre>", redactor.redact(output.text().strip())));
    }

    private void writeVerdict(PartResult result) {
        Verdict verdict = Verdict.of(result);
        html.line("<div class=\"verdict\">");
        writeBadge(verdict);
        html.line("<p>%s</p>", verdict.explanation());
        Stream.concat(
                        result.first(QueueRefusal.class).map(QueueRefusal::text).stream(),
                        result.first(PartFailure.class).map(PartFailure::message).stream())
                .forEach(message -> html.line("<p><samp>%s</samp></p>", redactor.redact(message)));
        html.line("</div>");
    }

    private void writeBadge(Verdict verdict) {
        html.line("<span class=\"badge %s\">%s</span>", word(verdict.conclusion()), verdict.conclusion().headline);
    }

    private static String properties(String... keys) {
        return Stream.of(keys).map(System::getProperty).collect(Collectors.joining(", "));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(ResultPage.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
