package dev.frontrow.benchmarks.gpu;

import static dev.frontrow.benchmarks.gpu.MadeUpResults.result;
import static dev.frontrow.benchmarks.gpu.MadeUpResults.run;
import static dev.frontrow.benchmarks.gpu.MadeUpResults.steady;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.gpu.Finding.ChosenGpu;
import dev.frontrow.benchmarks.gpu.Finding.Description;
import dev.frontrow.benchmarks.gpu.Finding.DoctorOutput;
import dev.frontrow.benchmarks.gpu.Finding.QueueRefusal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultPageTest {
    private static final Redactor REDACTOR = Redactor.forThisMachine(List.of());

    @Test
    void textFromADriverStaysText() {
        String page = pageThatQuotes("<script>alert('&\"%s')</script>\0\ud800");

        assertThat(page)
                .doesNotContain("<script")
                .contains("<dd>&lt;script&gt;alert(&#39;&amp;&quot;%s&#39;)&lt;/script&gt;\ufffd\ufffd</dd>");
    }

    @Test
    void itLoadsNothing() {
        assertThat(pageThatQuotes("GPU"))
                .contains("<svg", "<style>", "prefers-color-scheme: dark", "default-src 'none'")
                .doesNotContain(
                        "<script", "<link", "<img", "<iframe", "<form", "src=", "href=", "url(", "@import", "//");
    }

    @Test
    void itNamesNoUserOrPathEvenInAFailure() {
        String user = System.getProperty("user.name");

        String page = pageThatQuotes("Denied to " + user + ": " + System.getProperty("user.home")
                + "/secret.json: C:\\Users\\Kim Lee\\secret.dll");

        assertThat(page)
                .contains("<samp>Denied to [name]: [path]: [path]</samp>")
                .doesNotContain("to " + user + ":", "secret", "Kim", "Lee");
    }

    @Test
    void aFailedPartKeepsItsFinishedRuns() {
        assertThat(pageThatQuotes("GPU")).contains("Did not finish", "7.00 ms", "Not measured", "Not run");
    }

    @Test
    void aSpikeOfOneFrameSurvivesDownsampling() {
        var html = new HtmlWriter();
        Finding spiky = run(RunVariant.ON, 50_000, frame -> frame == 12_345 ? 80 : 2);

        TimePlot.ofFrameTimes(result(BenchPart.QUEUE, List.of(spiky), steady(RunVariant.OFF, 80)))
                .writeTo(html);

        assertThat(heights(html, "on"))
                .hasSizeLessThan(2_000)
                .containsOnlyOnce(heights(html, "off").get(0));
    }

    private static List<String> heights(HtmlWriter html, String line) {
        return Pattern.compile("<polyline class=\"" + line + "\" points=\"([^\"]*)")
                .matcher(html.toString())
                .results()
                .flatMap(points -> Stream.of(points.group(1).split(" ")))
                .map(point -> point.substring(point.indexOf(',') + 1))
                .toList();
    }

    /** A page with that text in every place where a part can put any. */
    private static String pageThatQuotes(String text) {
        PartFailure failure = PartFailure.of(new DeviceException(text));
        return ResultPage.render(
                new PartResult(BenchPart.DOCTOR, List.of(new DoctorOutput(text), new ChosenGpu(text, text), failure)),
                List.of(
                        new PartResult(BenchPart.QUEUE, List.of(new Description(text), new QueueRefusal(text))),
                        result(BenchPart.MEMORY, steady(RunVariant.ON, 7), List.of(), failure),
                        new PartResult(BenchPart.STREAMING, List.of())),
                REDACTOR);
    }
}
