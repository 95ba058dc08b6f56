package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.frontrow.BadInputException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.render.font.FontFiles;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.simulator.Allocation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlayTest {
    private static final int OPAQUE = 0xFF000000;
    private static final OverlayFont TINY = OverlayFont.of("tiny", new FontFiles().bytes());

    /** A row of the picture, with a letter for each pure colour and a dot for black. */
    private static String row(Picture picture, int y) {
        Map<Integer, String> letters = Map.of(0, ".", RED, "R", GREEN, "G", BLUE, "B", WHITE, "W");
        return IntStream.range(0, picture.width())
                .mapToObj(x -> letters.getOrDefault(picture.rgb(x, y), "?"))
                .collect(Collectors.joining())
                .replaceAll("\\.+$", "");
    }

    @Test
    void shapesAreExactInOrderClippedAndLastOneFrame() {
        try (var stage = new Stage()) {
            Overlay overlay = stage.renderer.overlay();
            overlay.rectangle(1, 1, 6, 1, OPAQUE | RED)
                    .rectangle(5, 1, 4, 1, OPAQUE | GREEN)
                    .rectangle(12, 1, -2, 1, -1);
            overlay.pushClip(2, -5, 6, 100)
                    .pushClip(4, 0, 100, 100)
                    .rectangle(0, 3, 32, 1, OPAQUE | BLUE)
                    .popClip();
            overlay.rectangle(0, 4, 32, 1, OPAQUE | BLUE).popClip().line(1, 6, 5, 6, 2, -1);
            overlay.rectangle(0, 8, 1, 1, 0x80FFFFFF).pushClip(40, 40, 1, 1).rectangle(0, 0, 99, 99, -1);

            Picture picture = stage.shoot();

            assertThat(IntStream.range(0, 8).mapToObj(y -> row(picture, y)))
                    .containsExactly("", ".RRRRGGGG", "", "....BBBB", "..BBBBBB", ".WWWW", ".WWWW", "");
            assertColor(picture.rgb(0, 8), 0xBCBCBC);
            assertThat(row(stage.shoot(), 1)).isEmpty();
            overlay.rectangle(0, 0, 1, 1, -1);
            assertThat(row(stage.shoot(), 0))
                    .as("after a clip that was never popped")
                    .isEqualTo("W");
        }
    }

    @Test
    void coloursComeAfterToneMappingAndMsaa() {
        try (var stage = new Stage("native", builder -> builder.samples(4))) {
            stage.renderer.setEnvironment(Stage.BLACK.withBloom(0.5f).withExposure(8));
            stage.renderer.overlay().rectangle(0, 0, 16, 32, 0xFF0A80F0);

            Picture picture = stage.shoot();

            assertColor(picture.rgb(15, 5), 0x0A80F0);
            assertThat(picture.rgb(16, 5)).isZero();
        }
    }

    @Test
    void anImageIsCutTintedAndFollowsUpdates() {
        try (var stage = new Stage()) {
            Texture sheet = Props.painted("sheet", ColorSpace.SRGB, 4, 1, (x, y) -> x < 2 ? RED : WHITE);
            Overlay overlay = stage.renderer.overlay();
            overlay.image(0, 0, 4, 1, sheet).image(5, 0, 2, 1, sheet, 0.5f, 0, 1, 1, OPAQUE | BLUE);
            Sampler.Filter nearest = Sampler.Filter.NEAREST;
            overlay.setSampler(
                    new Sampler(nearest, nearest, Sampler.Mipmaps.NONE, Sampler.Wrap.REPEAT, Sampler.Wrap.REPEAT));
            overlay.image(8, 0, 12, 1, sheet, 0, 0, 1.5f, 1, -1);
            assertThat(row(stage.shoot(), 0)).isEqualTo("RRWW.BB.RRRRWWWWRRRR");

            stage.scene.update(sheet, Props.pixels(4, GREEN));
            overlay.image(0, 0, 4, 1, sheet);

            assertThat(row(stage.shoot(), 0)).isEqualTo("GGGG");
        }
    }

    @Test
    void aCameraInATextureIsDrawnForTheOverlayAlone() {
        try (var stage = new Stage()) {
            stage.scene.add(poster(plain("far away", 4, GREEN)), at(100, 0, 0));
            Texture minimap = Texture.blank("minimap", 8, 8);
            stage.renderer.renderToTexture(
                    minimap, Stage.frontCamera().lookAt(new Vector3f(100, 0, 0.5f), new Vector3f(100, 0, 0)));
            stage.renderer.overlay().image(2, 0, 8, 8, minimap);

            assertThat(row(stage.shoot(), 4)).isEqualTo("..GGGGGGGG");
        }
    }

    @Test
    void texturesStayWholeCountAsSeenAndGoWhenIdleUnlessPinned() {
        try (var stage = Stage.with("nvidia-windows", "textures.streaming=on")) {
            Texture icon = plain("icon", 256, RED);
            Texture pinned = plain("pinned", 8, RED);
            Texture shared = plain("shared", 256, RED);
            stage.renderer.setPinned(pinned, true);
            stage.scene.add(poster(shared), at(0, 0, -15));
            stage.frames(2);
            assertThat(stage.renderer.residentLevel(shared).orElseThrow()).isPositive();
            Overlay overlay = stage.renderer.overlay();

            overlay.image(0, 0, 2, 2, icon).image(0, 0, 2, 2, pinned).image(0, 0, 2, 2, shared);
            stage.frames(1);
            assertThat(stage.renderer.residentLevel(icon)).hasValue(0);
            stage.framesUntil(() -> {
                overlay.image(0, 0, 2, 2, icon).image(0, 0, 2, 2, shared);
                return stage.renderer.residentLevel(shared).orElseThrow() == 0;
            });
            assertThat(stage.renderer.whereabouts(icon).orElseThrow().priority())
                    .isGreaterThan(0.8f);

            stage.renderer.resize(0, 0);
            stage.frames(603);

            assertThat(stage.renderer.whereabouts(icon)).isEmpty();
            assertThat(stage.renderer.whereabouts(pinned)).isPresent();
            assertThat(stage.renderer.whereabouts(shared)).isPresent();
        }
    }

    @Test
    void aTextureThatCannotBeLoadedIsReportedOnceAndLeftOut() {
        try (var stage = new Stage()) {
            Texture broken = Props.supplied("broken", new TextureLayout(TextureFormat.RGBA8, 4, 4, 1), bytes -> {
                throw new BadInputException("torn");
            });
            Runnable draw =
                    () -> stage.renderer.overlay().rectangle(0, 0, 2, 1, -1).image(0, 0, 4, 4, broken);

            draw.run();
            assertThatThrownBy(() -> stage.frames(1)).hasMessageContaining("torn");
            draw.run();

            assertThat(row(stage.shoot(), 0)).isEqualTo("WW");
        }
    }

    @Test
    void textIsKernedBrokenIntoLinesAndFallsBack() {
        try (var stage = new Stage()) {
            Overlay overlay = stage.renderer.overlay();
            float builtIn = overlay.setFont(OverlayFont.builtIn(), 10).textWidth("H");
            float builtInA = overlay.textWidth("A");
            overlay.setFont(OverlayFont.builtIn().withFallback(TINY), 10);
            assertThat(overlay.textWidth("A")).as("both have it").isEqualTo(builtInA);
            float smiley = overlay.textWidth("\uD83D\uDE00");
            overlay.setFont(TINY, 10);
            assertThat(overlay.textWidth("A")).isNotEqualTo(builtInA);
            assertThat(overlay.textWidth("\uD83D\uDE00"))
                    .as("only the fallback has it")
                    .isEqualTo(smiley);

            overlay.text(1, 0, CharBuffer.wrap("A\u200D\uD83D\uDE00\r\nC"), OPAQUE | GREEN)
                    .text(0, 20, "H");
            Picture picture = stage.shoot();

            assertThat(row(picture, 0)).isEqualTo(".GGGGGGGG..GGGGGGGG");
            assertThat(row(picture, 4)).isEqualTo(".GG....GG..GG....GG");
            assertThat(row(picture, 10)).isEqualTo(".....GGGG");
            assertThat(row(picture, 26)).isEqualTo("W....W");
            assertThat(new float[] {overlay.lineHeight(), overlay.textWidth("A\nAB"), overlay.textWidth("H")})
                    .containsExactly(10, 18, builtIn);
        }
    }

    @Test
    void textOfEverySizeKeepsTheAtlasBoundedAndRight() {
        try (var stage = new Stage()) {
            Overlay overlay = stage.renderer.overlay();
            long[] bytesByLap = new long[3];
            for (int lap = 0; lap < bytesByLap.length; lap++) {
                for (int i = 0; i < 12; i++) {
                    overlay.setFont(OverlayFont.of("again", new FontFiles().bytes()), 300)
                            .text(0, 0, "ABC");
                    overlay.setFont(TINY, 10).text(0, 0, "A", OPAQUE | RED);
                    assertThat(row(stage.shoot(), 4)).startsWith("RRWWWWRRWWWW");
                }
                stage.frames(3);
                bytesByLap[lap] = stage.driver.allocations().stream()
                        .mapToLong(Allocation::size)
                        .sum();
            }
            assertThat(bytesByLap[2]).isLessThanOrEqualTo(bytesByLap[1]);
        }
    }

    @Test
    void rawTrianglesAreReadFromWhereTheirBuffersStand() {
        ByteBuffer vertices =
                ByteBuffer.allocate(80).order(ByteOrder.nativeOrder()).position(20);
        for (float[] corner : new float[][] {{0, 0}, {64, 0}, {0, 64}}) {
            vertices.putFloat(corner[0])
                    .putFloat(corner[1])
                    .putFloat(0.5f)
                    .putFloat(0.5f)
                    .put(new byte[] {-1, -1, 0, -1});
        }
        ByteBuffer indices = ByteBuffer.allocate(8).order(ByteOrder.nativeOrder());
        indices.asShortBuffer().put(new short[] {9, 2, 1, 0});
        vertices.order(ByteOrder.BIG_ENDIAN).position(20);
        try (var stage = new Stage()) {
            Overlay overlay = stage.renderer.overlay();
            assertThatThrownBy(() -> overlay.triangles(null, vertices, indices)).hasMessageContaining("8 bytes");
            assertThatThrownBy(() -> overlay.triangles(null, vertices, indices.limit(6)))
                    .hasMessage("Index 0 is 9, but there are only 3 vertices");
            ByteBuffer notFinite =
                    ByteBuffer.allocate(20).order(ByteOrder.nativeOrder()).putFloat(4, Float.NaN);
            assertThatThrownBy(() -> overlay.triangles(null, notFinite, ByteBuffer.allocate(6)))
                    .hasMessageContaining("NaN");

            overlay.pushClip(1, 0, 3, 1)
                    .triangles(
                            plain("cyan", 2, GREEN | BLUE),
                            vertices,
                            indices.limit(8).position(2))
                    .popClip();
            overlay.pushClip(0, 1, 3, 1).triangles(null, vertices, indices).popClip();
            Picture picture = stage.shoot();

            assertThat(row(picture, 0)).isEqualTo(".GGG");
            assertThat(picture.rgb(0, 1)).isEqualTo(RED | GREEN);
        }
    }

    @Test
    void awaitingASharpViewKeepsTheOverlay() {
        try (var stage = Stage.with("native", "textures.streaming=on")) {
            var poster = stage.scene.stream(poster(plain("poster", 1024, RED)), new Matrix4f());
            stage.renderer.resize(256, 256);
            stage.framesUntil(poster::isDone);
            stage.renderer.overlay().rectangle(0, 0, 2, 1, -1);
            stage.frames(1);
            long frame = stage.renderer.allocator().frame();

            stage.renderer.awaitSharp();

            assertThat(stage.renderer.allocator().frame()).isGreaterThan(frame);
            assertThat(row(stage.renderer.screenshot(), 0)).startsWith("WWR");
        }
    }

    @Test
    void aGameThatDrawsNoOverlayHasNothingOfIt() {
        try (var stage = new Stage()) {
            stage.frames(3);
            Map<String, Integer> without = stage.driver.liveObjects();
            stage.renderer.overlay().rectangle(0, 0, 0, 0, -1);
            stage.frames(1);
            assertThat(stage.driver.liveObjects()).isEqualTo(without);

            stage.renderer.overlay().rectangle(0, 0, 1, 1, -1);
            stage.frames(1);

            assertThat(stage.driver.liveObjects().get("VkPipeline"))
                    .isEqualTo(without.getOrDefault("VkPipeline", 0) + 1);
        }
    }

    @Test
    void aShortageOfMemoryAtAnyStepIsReportedAndOutlived() {
        int thrown = 0;
        for (int granted = 0; granted == thrown; granted++) {
            try (var stage = new Stage()) {
                stage.frames(2);
                Overlay overlay = stage.renderer.overlay().setFont(TINY, 10);
                stage.driver.failAllocations(1L + granted, Long.MAX_VALUE);
                overlay.text(0, 0, "A");
                Throwable problem = catchThrowable(() -> stage.frames(1));
                if (problem != null) {
                    assertThat(problem).isInstanceOf(OutOfGpuMemoryException.class);
                    thrown++;
                }
                stage.driver.failAllocations(1, 0);

                stage.renderer.resize(0, 0);
                stage.frames(600);
                stage.renderer.resize(Stage.SIDE, Stage.SIDE);
                overlay.text(0, 0, "A");

                assertThat(row(stage.shoot(), 4)).isEqualTo("WW....WW");
            }
        }
        assertThat(thrown).isPositive();
    }

    @Test
    void theManualsHealthBarIsDrawn(@TempDir Path folder) throws IOException {
        Path fontFile = Files.write(folder.resolve("game.ttf"), new FontFiles().bytes());
        try (var stage = new Stage()) {
            VulkanRenderer renderer = stage.renderer;
            Camera camera = stage.camera;
            float health = 0.02f;

            Overlay overlay = renderer.overlay().setFont(OverlayFont.read(fontFile), 20);
            overlay.rectangle(10, 10, 200 * health, 16, 0xFFFF0000).text(10, 40, "Level 1");
            renderer.render(camera);

            assertThat(row(renderer.screenshot(), 10)).isEqualTo("..........RRRR");
        }
    }

    @Test
    void misuseThrows() {
        Overlay overlay;
        try (var stage = new Stage()) {
            overlay = stage.renderer.overlay();
            assertThatThrownBy(overlay::popClip).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> overlay.rectangle(0, 0, Float.NaN, 1, -1))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> overlay.setFont(TINY, 0)).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(CompletableFuture.runAsync(() -> overlay.text(0, 0, "x"))::join)
                    .hasMessageContaining("belongs to thread");
            stage.renderer.addRecorder(new FrameRecorder() {
                @Override
                public void beforeScene(Frame frame) {
                    overlay.text(0, 0, "x");
                }
            });
            assertThatThrownBy(() -> stage.frames(1)).hasMessageContaining("inside render");
        }
        assertThatThrownBy(() -> overlay.text(0, 0, "x")).hasMessageContaining("closed");
    }
}
