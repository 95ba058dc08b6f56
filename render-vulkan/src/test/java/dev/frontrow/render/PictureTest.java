package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.WHITE;
import static dev.frontrow.render.Props.assertColor;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.colorOf;
import static dev.frontrow.render.Props.painted;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static dev.frontrow.render.Props.square;
import static dev.frontrow.render.Props.supplied;
import static dev.frontrow.render.Props.unlit;
import static dev.frontrow.scene.Material.Slot.BASE_COLOR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material.AlphaMode;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureMap;
import dev.frontrow.scene.View;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix3x2f;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
    private static final Texture CORNERS =
            painted("corners", ColorSpace.SRGB, 8, 8, (x, y) -> y < 4 ? (x < 4 ? RED : GREEN) : x < 4 ? BLUE : WHITE);

    @AutoClose
    final Stage stage = new Stage();

    private static Sampler nearest(Sampler.Wrap wrap) {
        return new Sampler(Sampler.Filter.NEAREST, Sampler.Filter.NEAREST, Sampler.Mipmaps.NONE, wrap, wrap);
    }

    private static long count(Picture picture, int color) {
        return IntStream.range(0, picture.width() * picture.height())
                .filter(i -> picture.rgb(i % picture.width(), i / picture.width()) == color)
                .count();
    }

    @Test
    void anUnlitTextureKeepsItsSrgbColourWhateverTheExposure() {
        stage.renderer.setEnvironment(Stage.BLACK.withExposure(9).withHaze(0.5f));
        stage.scene.add(poster(plain("rust", 4, 0xF08214)));

        assertColor(stage.middle(), 0xF08214);
        assertThat(stage.renderer.screenshot().rgba()[3]).isEqualTo((byte) 255);
    }

    @Test
    void aTextureIsUprightAndNotMirrored() {
        stage.scene.add(poster(CORNERS));

        Picture picture = stage.shoot();

        assertThat(List.of(picture.rgb(8, 8), picture.rgb(24, 8), picture.rgb(8, 24), picture.rgb(24, 24)))
                .containsExactly(RED, GREEN, BLUE, WHITE);
    }

    @Test
    void aDistantChequerboardIsItsMeanInLinearLight() {
        stage.scene.add(poster(painted("checks", ColorSpace.SRGB, 256, 256, (x, y) -> (x + y) % 2 * WHITE)));

        assertColor(stage.middle(), 0xBCBCBC);
    }

    @Test
    void aTextureLargerThanTheStagingRingArrivesWhole() {
        stage.scene.add(poster(painted("large", ColorSpace.SRGB, 2100, 4096, (x, y) -> colorOf(y / 512))));
        stage.renderer.resize(16, 64);

        Picture picture = stage.shoot();

        for (int band = 0; band < 8; band++) {
            assertColor(picture.rgb(8, band * 8 + 4), colorOf(band));
        }
    }

    @Test
    void aCompressedTextureWithRaggedBlocksStaysCompressed() {
        // Each block has pure green as its first colour, and every texel picks that.
        Texture texture = supplied("bc1", new TextureLayout(TextureFormat.BC1_RGB, 250, 250, 8), blocks -> {
            while (blocks.hasRemaining()) {
                blocks.putShort((short) 0x07E0).putShort((short) 0).putInt(0);
            }
        });
        stage.scene.add(poster(texture));

        assertColor(stage.middle(), GREEN);
        assertThat(stage.renderer.whereabouts(texture).orElseThrow().bytes()).isLessThan(250 * 250);
    }

    @ParameterizedTest
    @CsvSource({"REPEAT,0xFF0000,0x00FF00", "MIRROR,0x00FF00,0xFF0000", "CLAMP,0x00FF00,0x00FF00"})
    void aMapFollowsItsTransformAndItsSampler(Sampler.Wrap wrap, int left, int right) {
        stage.add(
                square().build(),
                unlit().map(BASE_COLOR, new TextureMap(CORNERS, nearest(wrap), 0, new Matrix3x2f().translation(1, 0))));

        Picture picture = stage.shoot();

        assertThat(List.of(picture.rgb(8, 8), picture.rgb(24, 8))).containsExactly(left, right);
    }

    @Test
    void aMapCanUseTheSecondCoordinatesAndVertexColoursMultiplyIt() {
        Mesh mesh = square().attribute(Mesh.Attribute.UV1, 0.9f, 0.9f, 0.9f, 0.9f, 0.9f, 0.9f, 0.9f, 0.9f)
                .attribute(Mesh.Attribute.COLOR, 1, 0.5f, 0, 1, 1, 0.5f, 0, 1, 1, 0.5f, 0, 1, 1, 0.5f, 0, 1)
                .build();
        stage.add(
                mesh,
                unlit().map(BASE_COLOR, new TextureMap(CORNERS, nearest(Sampler.Wrap.CLAMP), 1, new Matrix3x2f())));

        assertColor(stage.shoot().rgb(8, 8), 0xFFBC00);
    }

    @Test
    void theNearerOfTwoSurfacesHidesTheOther() {
        stage.add(square().build(), unlit().baseColor(1, 0, 0, 1), at(0, 0, -1));
        stage.add(square().build(), unlit().baseColor(0, 1, 0, 0.3f));
        stage.add(square().build(), unlit().baseColor(0, 0, 1, 1), at(0, 0, -2));

        assertThat(stage.middle()).isEqualTo(GREEN);
    }

    @ParameterizedTest
    @CsvSource({"0,-1,0xBC0089", "-1,0,0x8900BC"})
    void blendedSurfacesAreDrawnFromFarToNear(float redZ, float blueZ, int expected) {
        stage.add(square().build(), unlit().baseColor(1, 0, 0, 0.5f).alphaMode(AlphaMode.BLEND), at(0, 0, redZ));
        stage.add(square().build(), unlit().baseColor(0, 0, 1, 0.5f).alphaMode(AlphaMode.BLEND), at(0, 0, blueZ));

        assertColor(stage.middle(), expected);
        stage.camera.setLens(new Lens.Orthographic(1, 0, 10));
        assertColor(stage.middle(), expected);
    }

    @ParameterizedTest
    @CsvSource({"0.39,0x000000", "0.41,0xFFFFFF"})
    void aMaskDrawsAllOrNothing(float alpha, int expected) {
        stage.add(
                square().build(),
                unlit().baseColor(1, 1, 1, alpha).alphaMode(AlphaMode.MASK).alphaCutoff(0.4f));

        assertThat(stage.middle()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"1,1,false,true", "-1,1,false,true", "-1,-1,false,false", "1,-1,false,false", "-1,-1,true,true"})
    void onlyFrontFacesAreDrawnMirroredOrNot(float x, float z, boolean doubleSided, boolean shown) {
        stage.add(square().build(), unlit().doubleSided(doubleSided), new Matrix4f().scale(x, 1, z));

        assertThat(stage.middle()).isEqualTo(shown ? WHITE : 0);
    }

    @ParameterizedTest
    @CsvSource({"POINTS,2", "LINES,16"})
    void pointsAndLinesWithNoNormalsShowTheirBaseColour(Mesh.Topology topology, int pixels) {
        Mesh mesh = Mesh.builder("dash")
                .topology(topology)
                .attribute(Mesh.Attribute.POSITION, -0.47f, 0.03f, 0, 0.53f, 0.03f, 0)
                .build();
        stage.add(mesh, unlit().unlit(false));

        assertThat(count(stage.shoot(), WHITE)).isEqualTo(pixels);
    }

    @Test
    void indicesAboveSixteenBitsReachTheirVertices() {
        float[] positions = new float[70_000 * 3];
        System.arraycopy(new float[] {-3, -1, 0, 3, -1, 0, 0, 3, 0}, 0, positions, positions.length - 9, 9);
        stage.add(
                Mesh.builder("long")
                        .attribute(Mesh.Attribute.POSITION, positions)
                        .indices(69_997, 69_998, 69_999)
                        .build(),
                unlit());

        assertThat(stage.middle()).isEqualTo(WHITE);
    }

    @Test
    void theUsersOfOneMeshAreOneDrawWhateverTheirTextures() {
        Mesh shared = square().build();
        for (int i = 0; i < 16; i++) {
            stage.add(
                    shared,
                    unlit(plain("tile " + i, 2, colorOf(i))),
                    at(-0.75f + 0.5f * (i % 4), 0.75f - 0.5f * (i >> 2), 0).scale(0.25f));
        }

        Picture picture = stage.shoot();

        IntStream.range(0, 16).forEach(i -> assertColor(picture.rgb(i % 4 * 8 + 4, i / 4 * 8 + 4), colorOf(i)));
        assertThat(stage.renderer.statistics())
                .extracting("parts", "drawCalls", "triangles")
                .containsExactly(16, 1, 32L);
    }

    @Test
    void aSceneFarFromTheOriginLooksTheSame() {
        Instance poster = stage.scene.add(poster(CORNERS), new Matrix4f().scale(0.51f));
        byte[] near = stage.shoot().rgba();

        poster.setTransform(at(4e6f, 0, 0).scale(0.51f));
        stage.camera.lookAt(new Vector3f(4e6f, 0, 1), new Vector3f(4e6f, 0, 0));

        assertThat(Arrays.mismatch(stage.shoot().rgba(), near)).isEqualTo(-1);
    }

    @Test
    void aLaterViewReplacesWhatIsUnderIt() {
        stage.scene.add(poster(plain("near", 1, RED)));
        stage.scene.add(poster(plain("elsewhere", 1, GREEN)), at(100, 0, -1));
        Camera other = Stage.frontCamera().lookAt(new Vector3f(100, 0, 1), new Vector3f(100, 0, 0));

        stage.renderer.render(List.of(new View(stage.camera, 0, 0, 1, 1), new View(other, 0.5f, 0, 1, 0.5f)));

        Picture picture = stage.renderer.screenshot();
        assertThat(List.of(picture.rgb(8, 8), picture.rgb(24, 8), picture.rgb(17, 1), picture.rgb(24, 24)))
                .containsExactly(RED, GREEN, 0, RED);
    }

    @Test
    void aTintReplacesTheBaseColourUntilItIsTurnedOff() {
        Texture texture = plain("wall", 1, RED);
        stage.scene.add(poster(texture));

        stage.renderer.setTint(asset -> asset.equals(texture) ? 0xFF0000FF : 0);
        assertThat(stage.middle()).isEqualTo(BLUE);
        stage.renderer.setTint(null);
        assertThat(stage.middle()).isEqualTo(RED);
    }

    @Test
    void theSkyShowsUnlessThereIsABackground() {
        Environment sky = Environment.DAYLIGHT.withSky(
                new Vector3f(0, 0, 0.5f), new Vector3f(0, 0, 0.5f), new Vector3f(0.5f, 0, 0));
        stage.renderer.setEnvironment(sky);
        Picture picture = stage.shoot();
        assertColor(picture.rgb(16, 0), 0x0000BC);
        assertColor(picture.rgb(16, 31), 0xBC0000);

        stage.renderer.setEnvironment(sky.withBackground(new Vector3f(0, 1, 0)));
        assertThat(count(stage.shoot(), GREEN)).isEqualTo(32 * 32);
    }
}
