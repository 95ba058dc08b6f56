package dev.frontrow.render;

import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.colorOf;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.supplied;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.View;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ChangingSceneTest {
    private static final int LIMIT = 1 << 20;
    private static final TextureLayout TEXEL = new TextureLayout(TextureFormat.RGBA8, 1, 1, 1);

    final List<Double> progress = new ArrayList<>();

    @AutoClose
    final Stage stage = new Stage(
            "radv,transfer-family=yes", builder -> builder.uploadLimit(LIMIT).onProgress(progress::add));

    private static Texture broken() {
        return supplied("broken", TEXEL, texels -> {
            throw new BadInputException("broken.png is cut short");
        });
    }

    private int resources() {
        return stage.renderer.allocator().statistics().resources();
    }

    @Test
    void anInstanceCanBeAddedMovedHiddenAndRemovedOnAnyFrame() {
        assertThat(stage.middle()).isZero();
        Instance poster = stage.scene.add(poster(plain("red", 4, RED)));
        assertThat(stage.middle()).isEqualTo(RED);
        poster.setTransform(at(5, 0, 0));
        assertThat(stage.middle()).isZero();
        poster.setTransform(at(0, 0, -1));
        poster.setVisible(false);
        assertThat(stage.middle()).isZero();
        poster.setVisible(true);
        assertThat(stage.middle()).isEqualTo(RED);
        poster.remove();
        assertThat(stage.middle()).isZero();
    }

    @Test
    void anAssetIsUploadedOnceAndReleasedWithItsLastUser() {
        Texture texture = plain("shared", 4, RED);
        Model model = poster(texture);
        Instance first = stage.scene.add(model);
        stage.frames(1);
        long uploaded = stage.renderer.statistics().uploadedBytes();

        first.remove();
        Instance second = stage.scene.add(model);
        assertThat(stage.middle()).isEqualTo(RED);
        assertThat(stage.renderer.statistics().uploadedBytes()).isEqualTo(uploaded);

        second.remove();
        stage.frames(1);
        assertThat(stage.renderer.whereabouts(texture)).isEmpty();
        assertThat(stage.driver.allocationNamed("shared"))
                .as("while a frame may read it")
                .isPresent();
        stage.frames(3);
        assertThat(stage.driver.allocationNamed("shared")).isEmpty();
    }

    @Test
    void aTextureThatTakesAnothersPlaceIsNotDrawnAsTheOldOne() {
        for (int i = 0; i < 12; i++) {
            Instance poster = stage.scene.add(poster(plain("poster", 4, colorOf(i))));
            stage.frames(i % 3);
            assertColor(stage.middle(), colorOf(i));
            poster.remove();
        }
    }

    @Test
    void sixThousandTexturesAreEachTheirOwn() {
        Mesh shared = square().build();
        stage.frames(2);
        for (int i = 0; i < 6000; i++) {
            stage.add(shared, unlit(plain("poster " + i, 1, colorOf(i))), at(i * 30f, 0, 0));
        }

        for (int i : new int[] {0, 1023, 1024, 4097, 5999}) {
            stage.camera.lookAt(new Vector3f(i * 30f, 0, 1), new Vector3f(i * 30f, 0, 0));
            assertColor(stage.middle(), colorOf(i));
        }
        assertThat(progress).isSorted().endsWith(1.0);

        // Enough at a time that the descriptors fill up and start again.
        for (int seen : new int[] {400, 400, 400, 400, 400, 400, 400, 400, 3000}) {
            int middle =
                    seen == 400 ? 200 + 400 * (int) stage.renderer.statistics().frames() % 5600 : 3000;
            stage.camera
                    .setLens(new Lens.Orthographic(1, 0, 9))
                    .lookAt(new Vector3f(middle * 30f, 0, 1), new Vector3f(middle * 30f, 0, 0));
            Camera wide = stage.camera.copy().setLens(new Lens.Orthographic(seen * 15f, 0, 9));
            stage.renderer.render(List.of(new View(wide, 0, 0, 1, 1), new View(stage.camera, 0, 0, 1, 1)));
            assertThat(stage.renderer.statistics().parts()).isGreaterThanOrEqualTo(seen);
            assertColor(stage.renderer.screenshot().rgb(16, 16), colorOf(middle));
        }
    }

    @Test
    void aStreamedModelKeepsToTheLimitAndAppearsWhole() {
        CompletableFuture<Instance> future = CompletableFuture.supplyAsync(
                        () -> List.of(stage.scene.stream(poster(plain("large", 1500, GREEN)), at(0, 0, 0))))
                .join()
                .get(0);

        int frames = 0;
        for (long before = 0; !future.isDone(); frames++) {
            assertThat(stage.middle()).isEqualTo(future.isDone() ? GREEN : 0);
            assertThat(stage.renderer.statistics().uploadedBytes() - before).isLessThanOrEqualTo(LIMIT);
            before = stage.renderer.statistics().uploadedBytes();
        }

        assertThat(frames).isGreaterThan(1500 * 1500 * 4 / LIMIT);
        assertThat(future.join().isVisible()).isTrue();
        assertThat(stage.renderer.statistics().pendingAssets()).isZero();
    }

    @Test
    void aSlowDecoderHoldsUpNeitherFramesNorAddedModels() {
        var go = new Semaphore(0);
        var slow = stage.scene.stream(
                poster(supplied("slow", TEXEL, texels -> {
                    go.acquireUninterruptibly();
                    texels.putInt(-1);
                })),
                at(0, 0, 0));
        try {
            stage.framesUntil(go::hasQueuedThreads);
            stage.scene.add(poster(plain("quick", 4, RED)), at(0, 0, -1));
            assertThat(stage.middle()).isEqualTo(RED);
        } finally {
            go.release();
        }

        stage.framesUntil(slow::isDone);
        assertThat(stage.middle()).isEqualTo(WHITE);
    }

    @Test
    void addingWhatIsHalfStreamedFinishesItAtOnce() {
        Model model = poster(plain("large", 1500, GREEN));
        var future = stage.scene.stream(model, at(9, 0, 0));
        stage.framesUntil(() -> stage.renderer.statistics().uploadedBytes() > LIMIT);

        stage.scene.add(model);

        assertThat(stage.middle()).isEqualTo(GREEN);
        assertThat(future).isCompleted();
    }

    @Test
    void aCancelledStreamGivesItsMemoryBack() {
        stage.scene.add(poster(plain("small", 1, RED)));
        for (int i = 0; i < 4; i++) {
            stage.scene.add(poster(plain("warms the staging ring", 1, RED)));
            stage.frames(1);
        }
        int before = resources();
        var future = stage.scene.stream(poster(plain("large", 1500, GREEN)), at(0, 0, 0.5f));
        stage.framesUntil(() -> stage.renderer.statistics().uploadedBytes() > LIMIT);

        future.cancel(false);

        stage.framesUntil(() -> resources() == before);
        assertThat(stage.renderer.statistics().uploadedBytes()).isLessThan(1500 * 1500 * 4);
    }

    @Test
    void aBrokenTextureDropsItsModelAndNothingElse() {
        Instance bad = stage.scene.add(poster(broken()));
        stage.scene.add(poster(broken()));
        stage.scene.add(poster(plain("good", 4, RED)), at(0, 0, -1));

        assertThatThrownBy(() -> stage.frames(1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("broken.png")
                .satisfies(first -> assertThat(first.getSuppressed()).hasSize(1));

        assertThat(bad.isRemoved()).isTrue();
        assertThat(stage.middle()).isEqualTo(RED);
    }

    @Test
    void aBrokenStreamFailsItsFutureAndNotTheFrame() {
        var future = stage.scene.stream(poster(broken()), at(0, 0, 0));

        stage.framesUntil(future::isDone);

        assertThatThrownBy(future::join).hasCauseInstanceOf(BadInputException.class);
    }

    @Test
    void aModelThatIsStillBeingReadCanArriveFailOrBeCancelled() {
        List<CompletableFuture<Model>> reads =
                Stream.generate(CompletableFuture<Model>::new).limit(4).toList();
        var streams = reads.stream()
                .map(read -> stage.scene.stream(read, at(0, 0, 0)))
                .toList();

        reads.get(0).complete(poster(plain("cancelled late", 4, RED)));
        streams.get(0).cancel(false);
        reads.get(1).completeExceptionally(new BadInputException("no such file"));
        reads.get(2).complete(poster(plain("kept", 4, GREEN)));
        stage.framesUntil(streams.get(2)::isDone);

        assertThat(stage.middle()).isEqualTo(GREEN);
        assertThat(stage.renderer.statistics().parts()).isEqualTo(1);
        assertThatThrownBy(streams.get(1)::join).hasCauseInstanceOf(BadInputException.class);
        stage.renderer.close();
        reads.get(3).complete(poster(plain("too late", 4, RED)));
        assertThat(streams.get(3)).isCancelled();
    }

    @Test
    void closingCancelsWhatIsStillOnItsWay() {
        var begun = stage.scene.stream(poster(plain("large", 1500, GREEN)), at(0, 0, 0));
        stage.framesUntil(() -> stage.renderer.statistics().uploadedBytes() > LIMIT);
        var unseen = stage.scene.stream(poster(plain("late", 4, RED)), at(0, 0, 0));

        stage.renderer.close();

        assertThat(List.of(begun, unseen)).allMatch(CompletableFuture::isCancelled);
    }

    @Test
    void whatTheTransferQueueReleasesTheGraphicsQueueAcquires() {
        stage.scene.add(poster(plain("red", 4, RED)));

        assertThat(stage.middle()).isEqualTo(RED);

        assertThat(stage.driver.releases()).hasSize(2).containsExactlyInAnyOrderElementsOf(stage.driver.acquires());
    }
}
