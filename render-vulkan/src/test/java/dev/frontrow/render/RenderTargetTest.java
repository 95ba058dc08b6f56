package dev.frontrow.render;

import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static org.assertj.core.api.Assertions.assertThat;

import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RenderTargetTest {
    private static boolean isInVideoMemory(Stage stage, String name) {
        return stage.driver.allocationNamed(name).orElseThrow().deviceLocal();
    }

    @ParameterizedTest
    @ValueSource(strings = {"radv,overcommit=no,vram=64M", "nvidia-windows,vram=64M,strict-budget=yes"})
    void aTargetReturnsWithin300FramesHoweverLongTheShortageLasted(String profile) {
        try (var stage = new Stage(profile + ",budget=256K")) {
            stage.scene.add(poster(plain("poster", 4, RED)));
            stage.renderer.resize(320, 320);
            stage.frames(1);
            // With nothing in view, the frames of a long shortage are quick.
            stage.camera.lookAt(new Vector3f(0, 0, 1), new Vector3f(0, 0, 2));
            stage.frames(1000);
            assertThat(isInVideoMemory(stage, "picture")).isFalse();

            stage.driver.setBudget(64 << 20);

            assertThat(stage.framesUntil(() -> isInVideoMemory(stage, "picture") && isInVideoMemory(stage, "depth")))
                    .isLessThanOrEqualTo(300);
        }
    }

    @Test
    void depthAndSamplesTakeNoMemoryOnATiledGpuUntilGlassNeedsThemStored() {
        try (var stage = new Stage("moltenvk", builder -> builder.samples(4).size(512, 512))) {
            stage.scene.add(poster(plain("poster", 4, RED)));
            assertThat(stage.middle()).isEqualTo(RED);
            long before = stage.renderer.allocator().wantedBytes();

            stage.add(Props.square().build(), Props.matt().transmission(1), new Matrix4f().scale(0.01f));
            stage.frames(1);
            // They take 4 MiB each, and the copy of the background under 3.
            assertThat(stage.renderer.allocator().wantedBytes()).isGreaterThan(before + (8L << 20));
        }
    }
}
