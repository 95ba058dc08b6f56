package dev.frontrow.render;

import static dev.frontrow.render.LevelledSource.levelOf;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.painted;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureMap;
import dev.frontrow.scene.View;
import dev.frontrow.settings.MemoryBudget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Matrix3x2f;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which mip levels a texture holds, and what the picture shows. A poster fills the 32 pixels of the stage. */
class StreamingTest {
    private static final long MIB = 1 << 20;

    private static Stage streaming(String profile) {
        return Stage.with(profile, "textures.streaming=on");
    }

    private static int resident(Stage stage, Texture texture) {
        return stage.renderer.residentLevel(texture).orElseThrow();
    }

    private static Picture sharp(Stage stage) {
        stage.frames(1);
        assertThat(stage.renderer.awaitSharp()).isTrue();
        return stage.renderer.screenshot();
    }

    private static void standAt(Stage stage, float x, float distance) {
        stage.camera.lookAt(new Vector3f(x, 0, distance), new Vector3f(x, 0, 0));
    }

    /** Streamed, a scene must give the very picture that it gives whole, from at most one level more than it needs. */
    private static void assertStreamsAsWhole(LevelledSource source, int neededLevel, Consumer<Stage> scene) {
        Picture whole;
        try (var stage = Stage.with("native", "textures.streaming=off")) {
            scene.accept(stage);
            whole = stage.shoot();
            assertThat(resident(stage, source.texture)).isZero();
        }
        try (var stage = streaming("native")) {
            scene.accept(stage);
            Picture streamed = sharp(stage);

            assertThat(resident(stage, source.texture)).isBetween(Math.max(0, neededLevel - 1), neededLevel);
            assertThat(whole.rgb(16, 16)).isNotZero();
            for (int pixel = 0; pixel < Stage.SIDE * Stage.SIDE; pixel++) {
                int x = pixel % Stage.SIDE;
                assertColor(streamed.rgb(x, pixel / Stage.SIDE), whole.rgb(x, pixel / Stage.SIDE));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 4", "4, 6", "0.25, 2"})
    void tilingAndAtlasesChangeTheLevelThatIsNeeded(float repeats, int level) {
        var source = new LevelledSource("poster", 512);
        var map = new TextureMap(source.texture, Sampler.DEFAULT, 0, new Matrix3x2f().scale(repeats));

        assertStreamsAsWhole(
                source, level, stage -> stage.add(square().build(), unlit().map(Material.Slot.BASE_COLOR, map)));
    }

    @Test
    void aMapOnTheSecondUvSetFollowsThatSet() {
        var source = new LevelledSource("lightmap", 512);
        Mesh mesh = square().attribute(Mesh.Attribute.UV1, 0, 0.125f, 0.125f, 0.125f, 0.125f, 0, 0, 0)
                .build();
        var map = new TextureMap(source.texture, Sampler.DEFAULT, 1, new Matrix3x2f());

        assertStreamsAsWhole(source, 1, stage -> stage.add(mesh, unlit().map(Material.Slot.BASE_COLOR, map)));
    }

    @Test
    void aMaterialWithNoBaseColourStreamsItsOtherMaps() {
        var source = new LevelledSource("glow", 512);
        Material.Builder glowing = Material.builder("glowing")
                .baseColor(0, 0, 0, 1)
                .emissive(0.7f, 0.7f, 0.7f)
                .map(Material.Slot.EMISSIVE, source.texture);

        assertStreamsAsWhole(source, 4, stage -> stage.add(square().build(), glowing));
    }

    @ParameterizedTest
    @CsvSource({"RGBA8, 333, 333, 3", "RGBA8, 500, 131, 2", "BC1_RGB, 512, 512, 4", "BC1_RGB, 250, 250, 2"})
    void blockFormatsAndOddSizesStream(TextureFormat format, int width, int height, int level) {
        var source = new LevelledSource("poster", format, width, height);

        assertStreamsAsWhole(source, level, stage -> stage.scene.add(poster(source.texture)));
    }

    @Test
    void anInstancesScaleCounts() {
        var source = new LevelledSource("poster", 512);

        assertStreamsAsWhole(
                source, 1, stage -> stage.scene.add(poster(source.texture), new Matrix4f().scale(8, 8, 0.01f)));
    }

    @Test
    void anOrthographicCameraNeedsTheSameLevelFromAnyDistance() {
        var source = new LevelledSource("poster", 512);

        assertStreamsAsWhole(source, 3, stage -> {
            stage.scene.add(poster(source.texture));
            stage.camera.setLens(new Lens.Orthographic(0.5f, 0, 1000));
            standAt(stage, 0, 900);
        });
    }

    @Test
    void aSourceWithOneLevelIsDecodedAgainAndItsLevelsAreMade() {
        Texture stripes = painted("stripes", ColorSpace.SRGB, 256, 256, (x, y) -> x % 2 == 0 ? WHITE : 0);
        try (var stage = streaming("native")) {
            stage.scene.add(poster(stripes));
            assertColor(sharp(stage).rgb(16, 16), 0xBCBCBC);
            assertThat(resident(stage, stripes)).isBetween(2, 3);

            stage.camera.setLens(new Lens.Orthographic(1 / 8f, 0, 9));
            Picture near = sharp(stage);

            assertThat(List.of(near.rgb(16, 16), near.rgb(17, 16))).containsExactly(WHITE, 0);
        }
    }

    @Test
    void aTextureWithNoEstimateIsWhole() {
        var collapsed = new LevelledSource("palette", 256);
        var unfiltered = new LevelledSource("pixel art", 256);
        var crisp = new Sampler(
                Sampler.Filter.NEAREST,
                Sampler.Filter.NEAREST,
                Sampler.Mipmaps.NONE,
                Sampler.Wrap.CLAMP,
                Sampler.Wrap.CLAMP);
        try (var stage = streaming("native")) {
            stage.add(square().attribute(Mesh.Attribute.UV0, new float[8]).build(), unlit(collapsed.texture));
            var map = new TextureMap(unfiltered.texture, crisp, 0, new Matrix3x2f());
            stage.add(square().build(), unlit().map(Material.Slot.BASE_COLOR, map));

            stage.frames(1);

            assertThat(resident(stage, collapsed.texture)).isZero();
            assertThat(resident(stage, unfiltered.texture)).isZero();
        }
    }

    @Test
    void zoomingLoadsFinerLevelsWhichFadeInAndThenUploadsEnd() {
        var source = new LevelledSource("poster", 512);
        try (var stage = streaming("radv,transfer-family=yes")) {
            stage.scene.add(poster(source.texture));
            stage.frames(1);
            int before = resident(stage, source.texture);

            stage.camera.setLens(new Lens.Perspective(0.1f, 0.1f, 20));
            stage.framesUntil(() -> resident(stage, source.texture) == 0);
            var shown = new ArrayList<Double>();
            for (int i = 0; i < 16; i++) {
                shown.add(levelOf(stage.middle()));
            }

            assertThat(shown).isSortedAccordingTo(Comparator.reverseOrder()).endsWith(0.0);
            assertThat(shown.get(0)).isCloseTo(before, within(1.0));
            assertThat(Set.copyOf(shown)).hasSizeGreaterThan(8);
            long uploaded = stage.renderer.statistics().uploadedBytes();
            stage.frames(100);
            assertThat(stage.renderer.statistics().uploadedBytes()).isEqualTo(uploaded);
            assertThat(stage.renderer.streamingStatistics().pendingRequests()).isZero();
            assertThat(stage.driver.allocationNamed("poster")).isPresent();
        }
    }

    @Test
    void eachViewOfASplitScreenCountsByItsOwnViewport() {
        var left = new LevelledSource("left", 512);
        var right = new LevelledSource("right", 512);
        try (var stage = streaming("native")) {
            stage.scene.add(poster(left.texture));
            stage.scene.add(poster(right.texture), at(500, 0, 0));
            stage.renderer.resize(256, 256);
            Camera other = Stage.frontCamera().lookAt(new Vector3f(500, 0, 1), new Vector3f(500, 0, 0));

            stage.renderer.render(List.of(new View(stage.camera, 0, 0, 1, 1), new View(other, 0, 0, 0.125f, 0.125f)));

            assertThat(resident(stage, right.texture) - resident(stage, left.texture))
                    .isEqualTo(3);
        }
    }

    @Test
    void theFrameAfterAddWaitsOnlyForWhatItShows() {
        var near = new LevelledSource("near", 512);
        var far = new LevelledSource("far", 512);
        var go = new Semaphore(0);
        far.beforeRead = go::acquireUninterruptibly;
        try (var stage = streaming("native")) {
            try {
                stage.scene.add(Model.builder("level")
                        .add(square().build(), unlit(near.texture).build(), at(0, 0, 0))
                        .add(square().build(), unlit(far.texture).build(), at(500, 0, 0))
                        .build());

                assertThat(levelOf(stage.middle())).isCloseTo(4, within(0.1));
                assertThat(near.reads).hasSize(1).allMatch(level -> level >= 3);
                assertThat(stage.renderer.residentLevel(far.texture)).isEmpty();
            } finally {
                go.release(100);
            }
            standAt(stage, 500, 1);
            assertThat(stage.middle() & GREEN).as("in the very next frame").isEqualTo(GREEN);
        }
    }

    @Test
    void whatIsBehindAndWhatIsAnnouncedArePrefetched() {
        var behind = new LevelledSource("behind", 512);
        var announced = new LevelledSource("announced", 512);
        var elsewhere = new LevelledSource("elsewhere", 512);
        try (var stage = streaming("native")) {
            stage.scene.add(poster(behind.texture), at(0, 0, 2));
            stage.scene.add(poster(announced.texture), at(500, 0, 0));
            stage.scene.add(poster(elsewhere.texture), at(-500, 0, 0));
            stage.scene.announce(new Vector3f(500, 0, 1));

            stage.frames(1);
            stage.framesUntil(() -> stage.renderer.streamingStatistics().pendingRequests() == 0);

            assertThat(resident(stage, behind.texture)).isBetween(3, 4);
            assertThat(resident(stage, announced.texture)).isBetween(3, 4);
            assertThat(resident(stage, elsewhere.texture)).as("the tail").isEqualTo(6);
        }
    }

    @Test
    void aStreamedModelAppearsWithItsTailAndThenSharpens() {
        var source = new LevelledSource("poster", 512);
        try (var stage = streaming("native")) {
            var future = stage.scene.stream(poster(source.texture), at(0, 0, 0));
            stage.framesUntil(future::isDone);
            assertThat(source.reads).startsWith(6);

            assertThat(levelOf(sharp(stage).rgb(16, 16))).isCloseTo(4, within(0.1));
        }
    }

    @Test
    void aTextureThatIsKeptWholeOrPinnedHasEveryLevel() {
        var kept = new LevelledSource("kept", 256);
        var pinned = new LevelledSource("pinned", 256);
        try (var stage = streaming("nvidia-windows")) {
            stage.renderer.setWhole(kept.texture, true);
            stage.scene.add(poster(kept.texture), at(500, 0, 0));
            stage.scene.add(poster(pinned.texture));
            stage.frames(1);
            assertThat(resident(stage, kept.texture)).isZero();
            assertThat(resident(stage, pinned.texture)).isPositive();

            stage.renderer.setPinned(pinned.texture, true);
            stage.framesUntil(() -> resident(stage, pinned.texture) == 0);

            assertThat(stage.renderer.whereabouts(pinned.texture).orElseThrow().demand())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"radv,transfer-family=yes", "nvidia-windows"})
    void autoStreamsOnlyWhileTheSceneDoesNotFit(String profile) {
        try (var stage = new Stage(profile)) {
            List<LevelledSource> posters = IntStream.range(0, 12)
                    .mapToObj(i -> new LevelledSource("poster " + i, 512))
                    .toList();
            IntStream.range(0, 12).forEach(i -> stage.scene.add(poster(posters.get(i).texture), at(i * 200, 0, 0)));
            stage.frames(3);
            assertThat(stage.renderer.streamingStatistics().active()).isFalse();
            assertThat(posters).allMatch(poster -> resident(stage, poster.texture) == 0);

            stage.driver.setBudget(6 * MIB);
            stage.framesUntil(() -> stage.renderer.streamingStatistics().residentBytes() < 5 * MIB);
            assertThat(posters).as("dropping decodes nothing").allMatch(poster -> poster.reads.size() == 1);
            standAt(stage, 11 * 200, 1);
            assertThat(levelOf(sharp(stage).rgb(16, 16))).isCloseTo(4, within(0.1));

            stage.driver.setBudget(64 * MIB);
            stage.framesUntil(() -> !stage.renderer.streamingStatistics().active());
            assertThat(posters).allMatch(poster -> resident(stage, poster.texture) == 0);
        }
    }

    @Test
    void aDroppedTextureKeepsTheContentOfItsSmallerLevels() {
        var source = new LevelledSource("poster", TextureFormat.RGBA8, 1000, 1000);
        try (var stage = new Stage("radv")) {
            stage.scene.add(poster(source.texture));
            int whole = stage.middle();

            stage.renderer.allocator().setBudget(MemoryBudget.ofBytes(3 * MIB));
            stage.framesUntil(() -> resident(stage, source.texture) > 0);

            assertColor(stage.middle(), whole);
            assertThat(source.reads).containsExactly(0);
        }
    }

    @Test
    void whatDoesNotFitDegradesEvenlyAndIsReported() {
        try (var stage = Stage.with("radv", "memory.budget=4M")) {
            stage.renderer.resize(64, 64);
            var posters = new ArrayList<LevelledSource>();
            for (int i = 0; i < 4; i++) {
                posters.add(new LevelledSource("poster " + i, 1024));
                var map = new TextureMap(posters.get(i).texture, Sampler.DEFAULT, 0, new Matrix3x2f().scale(1 / 64f));
                stage.add(
                        square().build(),
                        unlit().map(Material.Slot.BASE_COLOR, map),
                        at(i % 2 - 0.5f, (i >> 1) - 0.5f, 0).scale(0.5f));
            }
            stage.renderer.setTint(stage.renderer.missingLevelsTint());
            stage.frames(1);

            assertThat(stage.renderer.awaitSharp()).isFalse();

            assertThat(posters).map(poster -> resident(stage, poster.texture)).isSubsetOf(1, 2);
            StreamingStatistics statistics = stage.renderer.streamingStatistics();
            assertThat(statistics.wantedBytes()).isGreaterThan(20 * MIB);
            assertThat(statistics.residentBytes()).isBetween(MIB, statistics.budget());
            assertThat(statistics.blurryCoverage()).isEqualTo(1);
            assertThat(red(stage.renderer.screenshot().rgb(8, 8)))
                    .as("the tint")
                    .isGreaterThan(200);
        }
    }

    @Test
    void waitingForASharpViewTakesTheRoomOfWhatWasPrefetched() {
        try (var stage = Stage.with("radv", "memory.budget=12M")) {
            var posters = new ArrayList<LevelledSource>();
            for (int i = 0; i < 7; i++) {
                posters.add(new LevelledSource("poster " + i, 1024));
                var crop = new Matrix3x2f().scale(i == 0 ? 1 / 32f : 1 / 256f);
                var map = new TextureMap(posters.get(i).texture, Sampler.DEFAULT, 0, crop);
                stage.add(square().build(), unlit().map(Material.Slot.BASE_COLOR, map), at(0, 0, i == 0 ? 0 : 2));
            }
            stage.frames(1);
            stage.framesUntil(() -> stage.renderer.streamingStatistics().pendingRequests() == 0);
            assertThat(resident(stage, posters.get(0).texture)).isPositive();

            assertThat(levelOf(sharp(stage).rgb(16, 16))).isCloseTo(0, within(0.1));
        }
    }

    @Test
    void flightRecorderGetsEachFrameThatStreams(@TempDir Path folder) throws IOException {
        try (var stage = streaming("native");
                var recording = new jdk.jfr.Recording()) {
            stage.scene.add(poster(new LevelledSource("poster", 512).texture));
            recording.enable("dev.frontrow.StreamingFrame");
            recording.start();
            stage.frames(3);
            recording.dump(folder.resolve("frames.jfr"));

            assertThat(jdk.jfr.consumer.RecordingFile.readAllEvents(folder.resolve("frames.jfr")))
                    .filteredOn(event -> event.getEventType().getName().equals("dev.frontrow.StreamingFrame"))
                    .hasSize(3)
                    .allMatch(event -> event.getLong("residentBytes")
                            == stage.renderer.streamingStatistics().residentBytes());
        }
    }
}
