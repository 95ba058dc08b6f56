package dev.frontrow.render;

import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.red;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.unlit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.ExtensionSlot;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaterialLayerTest {
    private static final Vector3fc HALF = new Vector3f(0.5f);
    private static final Vector3fc ONE = new Vector3f(1);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whiteInAFurnaceReturnsAllItsLight(boolean map) {
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(
                    map
                            ? Stage.DARK.withSky(Props.uniformSky(0.5f, 0.5f, 0.5f))
                            : Stage.DARK.withSky(HALF, HALF, HALF));
            Instance wall = stage.add(square().build(), Props.matt(), new Matrix4f().rotateY(0.9f));
            for (float metallic : new float[] {0, 0.5f, 1}) {
                for (float roughness : new float[] {0, 0.5f, 1}) {
                    Material.Builder white =
                            Material.builder("white").metallic(metallic).roughness(roughness);
                    for (Material material : List.of(
                            white.build(),
                            white.ior(2).clearcoat(1, 0.2f).sheen(ONE, 0.5f).build())) {
                        wall.setMaterial(material);
                        assertThat(Props.lightOf(stage.middle())).isCloseTo(0.5, within(0.01));
                    }
                }
            }
        }
    }

    @Test
    void iorSpecularAndClearcoatSetWhatABlackSurfaceReflects() {
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(Stage.DARK.withSky(ONE, ONE, ONE));
            Instance wall = stage.add(square().build(), Props.matt());
            TextureMap half = TextureMap.of(Props.painted("half", ColorSpace.LINEAR, 2, 2, (x, y) -> 0x808080));
            Map<Material.Builder, Double> reflectances = Map.of(
                    black().ior(3), 0.25,
                    black().ior(3).specular(0.5f, ONE), 0.125,
                    black().ior(3).extensionMap(ExtensionSlot.SPECULAR_COLOR, half), 0.125,
                    black().clearcoat(1, 0), 0.04 + 0.96 * 0.04,
                    black().clearcoat(1, 0).extensionMap(ExtensionSlot.CLEARCOAT, half), 0.02 + 0.98 * 0.04);
            reflectances.forEach((material, reflectance) -> {
                wall.setMaterial(material.build());
                assertThat(Props.lightOf(stage.middle())).isCloseTo(reflectance, within(0.004));
            });
        }
    }

    @Test
    void sheenShinesAtGrazingAnglesOnly() {
        try (var stage = new Stage()) {
            stage.renderer.setEnvironment(Stage.DARK.withSky(ONE, ONE, ONE));
            Instance cloth = stage.add(
                    square().build(), Props.matt().baseColor(0, 0, 0, 1).sheen(ONE, 0.4f));
            double headOn = Props.lightOf(stage.middle());
            cloth.setTransform(new Matrix4f().rotateY(1.3f));
            assertThat(Props.lightOf(stage.middle())).isGreaterThan(0.15).isGreaterThan(3 * headOn);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void glassShowsWhatIsBehindItTintedBlurredAndBent(int samples) {
        try (var stage = new Stage("native", builder -> builder.samples(samples))) {
            stage.renderer.setEnvironment(Stage.DARK);
            stage.add(
                    square().build(),
                    unlit().baseColor(0.5f, 0.5f, 0.5f, 1),
                    at(-9, 0, -1).scale(9));
            Instance glass =
                    stage.add(square().build(), Props.matt().transmission(1).roughness(0));
            Picture clear = stage.shoot();
            assertColor(clear.rgb(14, 16), 0xBCBCBC);
            assertColor(clear.rgb(17, 16), 0);

            glass.setMaterial(Props.matt().transmission(1).roughness(0.6f).build());
            assertThat(red(stage.shoot().rgb(17, 16))).isBetween(40, 0xB0);

            glass.setMaterial(Props.matt()
                    .transmission(1)
                    .roughness(0)
                    .volume(0.5f, HALF, 0.5f)
                    .build());
            assertThat(Props.lightOf(stage.shoot().rgb(14, 16))).isCloseTo(0.27, within(0.01));
            glass.setTransform(new Matrix4f().rotateY(0.8f));
            assertThat(red(stage.shoot().rgb(17, 16))).isGreaterThan(100);
        }
    }

    @Test
    void aLayersMapIsStreamedAndPrioritisedLikeAnyOther() {
        try (var stage = Stage.with("native", "textures.streaming=on")) {
            Texture coat = plain("coat", 512, WHITE);
            stage.add(
                    square().build(),
                    Props.matt().clearcoat(1, 0).extensionMap(ExtensionSlot.CLEARCOAT, TextureMap.of(coat)));
            stage.frames(1);
            stage.renderer.awaitSharp();
            assertThat(stage.renderer.residentLevel(coat).orElseThrow()).isBetween(2, 4);
        }
    }

    @Test
    void aLineWithNoNormalsKeepsItsEmissiveColour() {
        Mesh line = Mesh.builder("line")
                .topology(Mesh.Topology.LINES)
                .attribute(Mesh.Attribute.POSITION, -1, -1 / 32f, 0, 1, -1 / 32f, 0)
                .build();
        try (var stage = new Stage()) {
            stage.add(line, Material.builder("glow").baseColor(1, 0, 0, 1).emissive(0, 1, 0));
            assertColor(stage.middle(), 0xFFFF00);
        }
    }

    private static Material.Builder black() {
        return Material.builder("black").baseColor(0, 0, 0, 1).roughness(0);
    }
}
