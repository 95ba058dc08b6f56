package dev.frontrow.render;

import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.frontrow.DeviceException;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Instance;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.CallTap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class RunningSettingsTest {
    @Test
    void msaaChangesOnARunningRendererAndEveryInstanceStaysValid() {
        try (var stage = new Stage()) {
            Instance half = stage.add(square().build(), unlit());
            stage.frames(2);
            stage.renderer.apply(stage.renderer.settings().toBuilder().msaa(4).build());
            half.setTransform(at(-1 + 0.7f / 16, 0, 0));
            assertThat(red(stage.middle())).isBetween(100, 240);
            stage.renderer.apply(Stage.settings());
            assertColor(stage.middle(), WHITE);
        }
    }

    @Test
    void aResizeAfterMsaaIsTurnedOffUsesNoDestroyedView() {
        try (var stage = Stage.with("native", "render.msaa=4")) {
            stage.add(square().build(), unlit());
            stage.frames(1);
            stage.renderer.apply(Stage.settings());
            stage.renderer.resize(24, 24);
            stage.frames(4);
            assertColor(stage.middle(), WHITE);
        }
    }

    @Test
    void anisotropyChangesOnARunningRenderer() {
        try (var stage = new Stage()) {
            stage.add(
                    square().build(),
                    unlit(Props.painted("stripes", ColorSpace.SRGB, 256, 256, (x, y) -> x / 16 % 2 * WHITE)),
                    new Matrix4f().scale(1, 0.125f, 1));
            assertThat(red(stage.middle())).isBetween(170, 205);
            stage.renderer.apply(Stage.settings("render.anisotropy=16"));
            stage.frames(2);
            assertThat(red(stage.middle())).isLessThan(160);
        }
    }

    @Test
    void settingsThatFindNoMemoryChangeNothingAndCanBeAppliedAgain() {
        var result = new AtomicInteger(VK_SUCCESS);
        try (var stage = new Stage(
                Stage.withFewDescriptors("native"),
                driver -> CallTap.install(driver, "vkCreateSampler", command -> result.get()),
                UnaryOperator.identity())) {
            stage.scene.add(Props.poster(Props.plain("white", 4, WHITE)));
            stage.frames(1);
            Settings next = Stage.settings("render.anisotropy=16", "memory.budget=64M");

            result.set(VK_ERROR_OUT_OF_DEVICE_MEMORY);
            assertThatThrownBy(() -> stage.renderer.apply(next)).isInstanceOf(DeviceException.class);
            assertThat(stage.renderer.settings()).isEqualTo(Stage.settings());

            result.set(VK_SUCCESS);
            stage.renderer.apply(next);
            assertColor(stage.middle(), WHITE);
            assertThat(stage.renderer.allocator().budget()).isEqualTo(64 << 20);
        }
    }

    @Test
    void thePlayersShadowSettingWinsOverTheEnvironment() {
        try (var stage = Stage.with("native", "render.shadows=off")) {
            stage.renderer.setEnvironment(Stage.DARK
                    .withSun(new Vector3f(3), new Vector3f(0, 0, -1))
                    .withShadows(5)
                    .withShadowResolution(256));
            stage.add(square().build(), Props.matt());
            stage.add(square().build(), unlit(), at(0, 0, 9));
            assertThat(red(stage.middle())).isGreaterThan(200);
            stage.renderer.apply(Stage.settings());
            assertColor(stage.middle(), 0);
        }
    }

    @Test
    void aGameCanAskForDeviceFeatures() {
        try (var stage = new Stage(
                "native,hide-feature=wideLines",
                builder -> builder.requireFeature("multiview")
                        .enableFeatureIfPresent("wideLines")
                        .enableFeatureIfPresent("fillModeNonSolid"))) {
            assertThat(Stream.of("multiview", "fillModeNonSolid", "wideLines", "logicOp")
                            .map(stage.renderer::hasFeature))
                    .containsExactly(true, true, false, false);
        }
        assertThatThrownBy(() ->
                        new Stage("native,hide-feature=wideLines", builder -> builder.requireFeature("wideLines")))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("wideLines");
        assertThatThrownBy(() -> Stage.builder().requireFeature("sType")).isInstanceOf(IllegalArgumentException.class);
    }
}
