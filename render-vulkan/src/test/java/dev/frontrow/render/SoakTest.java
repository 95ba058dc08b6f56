package dev.frontrow.render;

import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.colorOf;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Texture;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long use leaves no trace. The system property {@code soak.frames} makes it longer. */
class SoakTest {
    private static final int FRAMES = Integer.getInteger("soak.frames", 1500);
    private static final int PLACES = 48;
    private static final float APART = 12;
    private static final long MIB = 1 << 20;

    private record Shown(Instance instance, Texture texture, int color) {}

    private record Coming(int place, Texture texture, int color, CompletableFuture<Instance> instance) {}

    /** A row of posters that four threads keep replacing, under a budget that swings. */
    private static final class Gallery {
        final Stage stage;
        final ExecutorService loaders;
        final Random random = new Random(5);
        final Shown[] shown = new Shown[PLACES];
        final List<Coming> underway = new ArrayList<>();
        final int[] levels = new int[PLACES];
        int made;
        int levelsLoaded;
        int levelsDropped;
        int checked;

        Gallery(Stage stage, ExecutorService loaders) {
            this.stage = stage;
            this.loaders = loaders;
        }

        void run(int frames) {
            for (int frame = 0; frame < frames; frame++) {
                hang();
                if (underway.size() < 8 && frame % 2 == 0) {
                    replace(random.nextInt(PLACES), colorOf(made++), 16 << random.nextInt(5));
                }
                stage.driver.setBudget((long) (MIB * (6 + 4 * Math.sin(frame / 40.0))));
                if (frame % 37 == 0) {
                    stage.renderer.resize(
                            random.nextInt(8) == 0 ? 0 : 16 + random.nextInt(32), 16 + random.nextInt(32));
                    stage.frames(1);
                    stage.renderer.resize(16 + random.nextInt(32), 16 + random.nextInt(32));
                }
                int place = frame / 3 % PLACES;
                stage.camera.lookAt(new Vector3f(place * APART, 0, 1), new Vector3f(place * APART, 0, 0));
                stage.frames(1);
                countLevelChanges();
                // Not every frame, since a screenshot leaves none in flight.
                if (frame % 7 == 0
                        && shown[place] != null
                        && underway.stream().noneMatch(coming -> coming.place == place)) {
                    assertColor(stage.renderer.screenshot().rgb(4, 4), shown[place].color);
                    checked++;
                }
            }
        }

        void countLevelChanges() {
            for (int place = 0; place < PLACES; place++) {
                if (shown[place] != null) {
                    int level = levelOf(shown[place].texture);
                    levelsLoaded += level < levels[place] ? 1 : 0;
                    levelsDropped += level > levels[place] ? 1 : 0;
                    levels[place] = level;
                }
            }
        }

        int levelOf(Texture texture) {
            return stage.renderer.residentLevel(texture).orElseThrow();
        }

        void replace(int place, int color, int side) {
            Texture texture = plain("poster " + place, side, color);
            var instance = CompletableFuture.supplyAsync(() -> poster(texture), loaders)
                    .thenComposeAsync(
                            model -> stage.scene.stream(
                                    model, at(place * APART, 0, 0).scale(5.9f)),
                            loaders);
            underway.add(new Coming(place, texture, color, instance));
        }

        /** Returns whether all have arrived. Until this has run, a new poster shares its place with the old one. */
        boolean hang() {
            for (Coming coming : List.copyOf(underway)) {
                if (coming.instance.isDone()) {
                    underway.remove(coming);
                    if (shown[coming.place] != null) {
                        shown[coming.place].instance.remove();
                    }
                    shown[coming.place] = new Shown(coming.instance.join(), coming.texture, coming.color);
                    levels[coming.place] = levelOf(coming.texture);
                }
            }
            return underway.isEmpty();
        }

        LeakSnapshot emptied() {
            stage.framesUntil(this::hang);
            for (int place = 0; place < PLACES; place++) {
                if (shown[place] != null) {
                    shown[place].instance.remove();
                    shown[place] = null;
                }
            }
            stage.renderer.resize(48, 48);
            stage.shoot();
            stage.frames(150);
            return LeakSnapshot.of(stage);
        }
    }

    @ParameterizedTest
    @CsvSource({"'radv,vram=16M,transfer-family=yes', auto", "'nvidia-windows,vram=16M', on"})
    void streamingResizingAndASwingingBudgetLeaveMemoryFlatAndPixelsRight(String profile, String streaming) {
        ExecutorService loaders = Executors.newFixedThreadPool(4);
        var settings = Stage.settings("textures.streaming=" + streaming);
        try (var stage = new Stage(profile, builder -> builder.uploadLimit(MIB).settings(settings))) {
            var gallery = new Gallery(stage, loaders);
            gallery.run(FRAMES / 3);
            LeakSnapshot before = gallery.emptied();

            gallery.run(FRAMES - FRAMES / 3);
            LeakSnapshot after = gallery.emptied();

            System.out.println("Soak on " + profile + ": " + gallery.made + " models, " + before + ", then " + after);
            assertThat(gallery.checked).isGreaterThan(FRAMES / 20);
            assertThat(gallery.levelsLoaded).isGreaterThan(FRAMES / 30);
            assertThat(gallery.levelsDropped).isGreaterThan(FRAMES / 30);
            assertThat(after.objects()).isEqualTo(before.objects());
            assertThat(after.deviceBytes()).isEqualTo(before.deviceBytes());
            assertThat(after.lwjgl()).isLessThanOrEqualTo(before.lwjgl() + MIB / 4);
            assertThat(after.heap()).isLessThanOrEqualTo(before.heap() + 2 * MIB);
            assertThat(after.resident()).isLessThanOrEqualTo(before.resident() + 64 * MIB);
        } finally {
            loaders.shutdownNow();
        }
    }

    @Test
    void twoHundredRenderersLeaveNothingBehind() {
        long before = 0;
        for (int i = 0; i < 200; i++) {
            try (var stage = new Stage()) {
                stage.scene.add(poster(plain("poster", 4, colorOf(i))));
                assertColor(stage.middle(), colorOf(i));
            }
            before = i == 0 ? NativeMemory.bytes() : before;
        }

        assertThat(NativeMemory.bytes()).isEqualTo(before);
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> thread.getName().equals("frontrow-loader"))
                .hasSizeLessThanOrEqualTo(8);
    }
}
