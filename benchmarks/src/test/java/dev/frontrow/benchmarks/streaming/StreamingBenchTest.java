package dev.frontrow.benchmarks.streaming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.benchmarks.streaming.BoxTown.Box;
import dev.frontrow.benchmarks.streaming.PixelRays.PixelHit;
import dev.frontrow.benchmarks.streaming.StreamingRun.Figures;
import dev.frontrow.benchmarks.streaming.StreamingRun.Scale;
import dev.frontrow.benchmarks.streaming.StreamingRun.Setup;
import dev.frontrow.samples.cli.Commands;
import dev.frontrow.scene.Camera;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamingBenchTest {
    private static final int USUAL_BLOCKS = new StreamingBench().blocks;

    @Test
    void theTownIsSeventyTimesTheBudget() {
        assertThat(Journey.STREET.town(USUAL_BLOCKS).textureBytes() >> 26).isBetween(70L, 80L);
    }

    @Test
    void aRayFindsTheLevelAtWhichATexelCoversAPixel() {
        var town = new BoxTown(1, true);
        Box house = town.boxes.get(1);
        Vector3f roof = house.max().sub(8, 0, 8, new Vector3f());
        Camera camera = new Camera()
                .lookAlong(roof.add(0, 100, 0, new Vector3f()), new Vector3f(0, -1, 0), new Vector3f(0, 0, -1));

        PixelHit hit = new PixelRays(town, 101, 101).cast(camera, 50, 50);

        double texels = 100 * 2 * Math.tan(Math.PI / 6) / 101 * house.side() / house.size().x;
        assertThat(hit.box()).isEqualTo(house);
        assertThat(Math.pow(2, hit.level())).isCloseTo(texels, within(texels / 100));
        assertThat(hit.isBlurryAt(Math.round(hit.level()))).isFalse();
        assertThat(hit.isBlurryAt(Math.round(hit.level()) + 1)).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void noJourneyLeavesTheTownOrEntersABox(Journey journey) {
        BoxTown town = journey.town(USUAL_BLOCKS);
        var camera = new Camera();
        for (int frame = 0; frame < 660; frame++) {
            journey.pose(camera, town, frame);
            var eye = new Vector3f(camera.eye());
            assertThat(town.boxesOf((int) (eye.x / BoxTown.BLOCK), (int) (eye.z / BoxTown.BLOCK)))
                    .noneMatch(box ->
                            new Vector3f(eye).max(box.min()).min(box.max()).equals(eye));
        }
    }

    @Test
    void wholeTexturesAreScoredAsOutsideAndAStarvedStreamerAsBlurry() {
        Figures whole = run(TextureStreaming.OFF, "driver");
        Figures starved = run(TextureStreaming.ON, "64K");

        assertThat(whole.blurry()).isZero();
        assertThat(whole.outside()).isGreaterThan(0.2);
        assertThat(starved.blurry()).isGreaterThan(0.2);
        assertThat(StreamingBench.meets(starved, Journey.STREET.pageableTarget)).isFalse();
    }

    @Test
    void theCommandRunsBothModesAndWritesAReport(@TempDir Path folder) {
        var bench = new StreamingBench();
        bench.blocks = 4;
        bench.budgetMib = 8;
        bench.height = 36;
        var out = new StringWriter();
        Path report = folder.resolve("streaming.json");

        int code = Commands.of(bench)
                .setOut(new PrintWriter(out))
                .execute("--only", "png", "--quick", "--frames", "2", "--report", report.toString());

        assertThat(code).isZero();
        assertThat(out.toString()).contains("Simulated", "png, pageable", "png, managed");
        assertThat(report).content().contains("\"blurry\"", "\"peakBytes\"");
    }

    private static Figures run(TextureStreaming streaming, String cap) {
        var setup = new Setup(Journey.STREET, MemoryMode.PAGEABLE, streaming, new Scale(4, 4, 54, 5));
        return StreamingRun.inThisJvm(
                setup, Settings.builder().isolated().validation(true).set("memory.budget=" + cap));
    }
}
