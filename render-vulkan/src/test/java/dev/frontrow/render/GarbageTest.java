package dev.frontrow.render;

import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.colorOf;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

/** Without the simulator, whose calls back into Java allocate. */
class GarbageTest {
    @Test
    void aStillFrameThatStreamsAndTestsOcclusionAllocatesNothing() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytesByLap = new long[6];
        try (var renderer = Stage.builder()
                .settings(Stage.settings("textures.streaming=on"))
                .build()) {
            for (int i = 0; i < 20; i++) {
                renderer.scene().add(Props.poster(plain("poster " + i, 64, colorOf(i))), at(0, 0, 10 - i));
            }
            Camera camera = Stage.frontCamera();
            for (int lap = 0; lap < bytesByLap.length; lap++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int frame = 0; frame < 60; frame++) {
                    renderer.awaitFrameSlot();
                    renderer.render(camera);
                }
                bytesByLap[lap] = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(renderer.streamingStatistics().active()).isTrue();
        }
        assertThat(bytesByLap).contains(0);
    }

    @Test
    void aFrameWithEveryFeatureAllocatesNothing() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = -1;
        try (var renderer = Stage.builder().build()) {
            var game = new EveryFeature(renderer).restart();
            for (int lap = 0; lap < 8 && bytes != 0; lap++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                game.frames(20);
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(renderer.validationErrors()).isZero();
        }
        assertThat(bytes).isZero();
    }

    @Test
    void aSteadyFrameAllocatesNothing() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        VulkanRenderer renderer = Stage.builder().build();
        long[] bytesByLap = new long[5];
        try (renderer) {
            for (int i = 0; i < 40; i++) {
                Material.Builder material = unlit(plain("poster " + i, 256, colorOf(i)))
                        .unlit(i % 2 == 0)
                        .alphaMode(i % 4 == 0 ? Material.AlphaMode.BLEND : Material.AlphaMode.OPAQUE);
                renderer.scene().add(Model.of(square().build(), material.build()), at(i * 4f, 0, -3));
            }
            Instance lamp = renderer.scene()
                    .add(Model.builder("lamp")
                            .add(Light.point(new Vector3f(1), 5, new Vector3f()))
                            .add(square().build(), unlit().build(), at(0, 0, -2))
                            .build());
            renderer.addRecorder(new FrameRecorder() {});
            Camera camera = Stage.frontCamera();
            var eye = new Vector3f();
            var place = new Matrix4f();

            for (int lap = 0; lap < bytesByLap.length; lap++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int frame = 0; frame < 80; frame++) {
                    lamp.setTransform(place.translation(eye.set(frame * 2f, 0, 1)));
                    renderer.resize(Stage.SIDE, Stage.SIDE);
                    renderer.render(camera.lookAlong(eye, camera.forward(), camera.up()));
                }
                bytesByLap[lap] = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(renderer.allocator().statistics().priorityCalls()).isGreaterThan(20);
        }

        // The JVM itself allocates a little when it compiles a method, so one clean lap is the proof.
        assertThat(Arrays.stream(bytesByLap).min())
                .as(Arrays.toString(bytesByLap))
                .hasValue(0);
        assertThat(renderer.validationErrors()).isZero();
    }
}
