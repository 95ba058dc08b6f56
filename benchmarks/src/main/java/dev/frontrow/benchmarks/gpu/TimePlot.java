package dev.frontrow.benchmarks.gpu;

import static dev.frontrow.text.Words.word;

import dev.frontrow.benchmarks.gpu.Finding.TimedRun;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An inline SVG of one value of each frame over time. Each round has a panel, with a line for each variant. */
final class TimePlot {
    private static final int WIDTH = 860;
    private static final int LEFT = 64;
    private static final int RIGHT = 14;
    private static final int TOP = 24;
    private static final int BOTTOM = 46;
    private static final int PANEL_GAP = 26;

    private final PartResult result;
    private final String quantity;
    private final ToDoubleFunction<FrameSample> value;
    private final PlotAxis vertical;
    private final PlotAxis horizontal;
    private final int plotHeight;
    private final int panels;
    private final double panelWidth;

    private TimePlot(
            PartResult result, String quantity, ToDoubleFunction<FrameSample> value, PlotAxis vertical, int height) {
        this.result = result;
        this.quantity = quantity + (vertical.logarithmic() ? ", log scale" : "");
        this.value = value;
        this.vertical = vertical;
        plotHeight = height;
        horizontal = PlotAxis.linear(range(result, FrameSample::seconds).getMax());
        panels = result.variants().stream()
                .mapToInt(variant -> result.runs(variant).size())
                .max()
                .orElseThrow();
        panelWidth = (WIDTH - LEFT - RIGHT - (panels - 1.0) * PANEL_GAP) / panels;
    }

    /** The result must have a finished run. */
    static TimePlot ofFrameTimes(PartResult result) {
        DoubleSummaryStatistics millis = range(result, FrameSample::millis);
        PlotAxis axis = PlotAxis.covering(millis.getMin(), millis.getMax());
        return new TimePlot(result, "Frame time (ms)", FrameSample::millis, axis, 220);
    }

    /** The result must have a finished run. */
    static TimePlot ofBlur(PartResult result) {
        ToDoubleFunction<FrameSample> percent = frame -> frame.blurryCoverage() * 100;
        PlotAxis axis = PlotAxis.linear(Math.max(5, range(result, percent).getMax()));
        return new TimePlot(result, "Blurry (% of picture)", percent, axis, 130);
    }

    void writeTo(HtmlWriter html) {
        html.line("<figure><div class=\"legend\">");
        for (RunVariant variant : result.variants()) {
            html.line(
                    "<span class=\"key %s\">%s</span>",
                    word(variant), result.part().label(variant));
        }
        html.line(
                "</div><div class=\"scroll\"><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s: %s over time\">",
                WIDTH, TOP + plotHeight + BOTTOM, result.part().title, quantity);
        for (double tick : vertical.ticks()) {
            html.line("<text class=\"end\" x=\"%d\" y=\"%.1f\">%s</text>", LEFT - 8, y(tick) + 4, PlotAxis.label(tick));
        }
        html.line("<text transform=\"translate(14 %d) rotate(-90)\">%s</text>", TOP + plotHeight / 2, quantity);
        html.line(
                "<text x=\"%d\" y=\"%d\">Time into the run (s)</text>",
                (LEFT + WIDTH - RIGHT) / 2, TOP + plotHeight + BOTTOM - 6);
        for (int panel = 0; panel < panels; panel++) {
            writePanel(html, panel);
        }
        html.line("</svg></div></figure>");
    }

    private void writePanel(HtmlWriter html, int panel) {
        double left = x(panel, 0);
        html.line("<text x=\"%.1f\" y=\"%d\">Run %d</text>", left + panelWidth / 2, TOP - 10, panel + 1);
        for (double tick : vertical.ticks()) {
            html.line("<path class=\"grid\" d=\"M%.1f %.1fh%.1f\"/>", left, y(tick), panelWidth);
        }
        for (double tick : horizontal.ticks()) {
            html.line(
                    "<text x=\"%.1f\" y=\"%d\">%s</text>", x(panel, tick), TOP + plotHeight + 18, PlotAxis.label(tick));
        }
        for (RunVariant variant : List.of(RunVariant.BASELINE, RunVariant.OFF, RunVariant.ON)) {
            List<TimedRun> runs = result.runs(variant);
            if (panel < runs.size()) {
                html.line("<polyline class=\"%s\" points=\"%s\"/>", word(variant), points(panel, runs.get(panel)));
            }
        }
    }

    /** Each column of pixels keeps its lowest and its highest frame, so that no spike is averaged away. */
    private String points(int panel, TimedRun run) {
        var columns = new TreeMap<Integer, List<FrameSample>>();
        for (FrameSample frame : run.frames()) {
            columns.computeIfAbsent((int) x(panel, frame.seconds()), column -> new ArrayList<>())
                    .add(frame);
        }
        Comparator<FrameSample> byValue = Comparator.comparingDouble(value);
        return columns.values().stream()
                .flatMap(frames -> Stream.concat(
                                frames.stream().min(byValue).stream(), frames.stream().max(byValue).stream())
                        .sorted(Comparator.comparingDouble(FrameSample::seconds)))
                .map(frame -> String.format(
                        Locale.ROOT, "%.1f,%.1f", x(panel, frame.seconds()), y(value.applyAsDouble(frame))))
                .collect(Collectors.joining(" "));
    }

    private double x(int panel, double seconds) {
        return LEFT + panel * (panelWidth + PANEL_GAP) + horizontal.share(seconds) * panelWidth;
    }

    private double y(double amount) {
        return TOP + (1 - vertical.share(amount)) * plotHeight;
    }

    private static DoubleSummaryStatistics range(PartResult result, ToDoubleFunction<FrameSample> value) {
        return result.all(TimedRun.class).stream()
                .flatMap(run -> run.frames().stream())
                .mapToDouble(value)
                .summaryStatistics();
    }
}
