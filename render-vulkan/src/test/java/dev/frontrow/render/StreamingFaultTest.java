package dev.frontrow.render;

import static dev.frontrow.render.LevelledSource.levelOf;
import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What can go wrong while a request for mip levels is under way. */
class StreamingFaultTest {
    private static final Lens ZOOM = new Lens.Perspective(0.05f, 0.1f, 20);

    @AutoClose
    final Stage stage = Stage.with("radv,transfer-family=yes", "textures.streaming=on");

    final LevelledSource source = new LevelledSource("poster", 1024);
    final Instance poster = stage.scene.add(poster(source.texture));
    final Semaphore go = new Semaphore(0);

    private int resident() {
        return stage.renderer.residentLevel(source.texture).orElseThrow();
    }

    private void holdARequest() {
        stage.frames(1);
        source.beforeRead = go::acquireUninterruptibly;
        stage.camera.setLens(ZOOM);
        stage.framesUntil(go::hasQueuedThreads);
    }

    private static List<String> warningsDuring(Runnable action) {
        var warnings = new CopyOnWriteArrayList<String>();
        var handler = new Handler() {
            @Override
            public void publish(LogRecord record) {
                warnings.add(record.getMessage());
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        Logger log = Logger.getLogger("dev.frontrow.render");
        log.addHandler(handler);
        try {
            action.run();
        } finally {
            log.removeHandler(handler);
        }
        return warnings;
    }

    private void loseTheFile() {
        source.beforeRead = () -> {
            throw new BadInputException("poster.ktx2: there is no such file");
        };
    }

    @Test
    void aRemovalReleasesBothImages() {
        holdARequest();

        poster.remove();
        stage.scene.add(poster(plain("takes its number", 4, BLUE)));
        assertThat(stage.middle()).isEqualTo(BLUE);
        go.release();

        stage.framesUntil(() -> stage.driver.allocationNamed("poster").isEmpty());
        assertThat(stage.middle()).isEqualTo(BLUE);
        assertThat(stage.renderer.streamingStatistics().pendingRequests()).isZero();
    }

    @Test
    void aRequestThatIsNoLongerWantedIsNeverUploaded() {
        holdARequest();
        int before = resident();
        long uploaded = stage.renderer.statistics().uploadedBytes();

        stage.camera.lookAt(new Vector3f(500, 0, 1), new Vector3f(500, 0, 0));
        stage.framesUntil(() -> stage.renderer.streamingStatistics().pendingRequests() == 0);
        go.release();
        stage.framesUntil(() -> stage.renderer.allocator().wantedBytes() < 1 << 20);

        assertThat(resident()).isEqualTo(before);
        assertThat(stage.renderer.statistics().uploadedBytes()).isEqualTo(uploaded);
    }

    @Test
    void closingLeaksNothing() {
        holdARequest();
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(go::release);

        stage.renderer.close();

        assertThat(stage.driver.liveObjects()).isEmpty();
    }

    @Test
    void aFailedAllocationFailsNoFrameAndIsTriedAgain() {
        stage.frames(3);
        int before = resident();
        long allocations = stage.driver.counts().allocations();
        stage.driver.failAllocations(1, Long.MAX_VALUE);
        stage.camera.setLens(ZOOM);

        stage.framesUntil(() -> stage.driver.counts().allocations() > allocations + 2);
        stage.frames(40);
        assertThat(resident()).isGreaterThanOrEqualTo(before);
        assertThat(stage.middle() & GREEN).isEqualTo(GREEN);

        stage.driver.failAllocations(1, 0);
        stage.framesUntil(() -> resident() == 0);
    }

    @Test
    void aFileThatVanishesLeavesTheLevelsThatAreThereWithOneWarning() {
        stage.frames(1);
        int before = resident();
        loseTheFile();
        stage.camera.setLens(ZOOM);

        List<String> warnings = warningsDuring(() -> {
            stage.frames(1);
            stage.renderer.awaitSharp();
            stage.frames(70);
        });

        assertThat(warnings).singleElement().asString().contains("poster.ktx2");
        assertThat(levelOf(stage.middle())).isEqualTo(before);
    }

    @Test
    void aFileThatVanishesBeforeItsFirstReadIsDrawnGrey() {
        loseTheFile();

        List<String> warnings = warningsDuring(() -> stage.frames(40));

        assertThat(warnings).hasSize(1);
        assertColor(stage.middle(), 0x808080);
        assertThat(poster.isRemoved()).isFalse();
    }
}
