package dev.frontrow.shaders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import dev.frontrow.render.Picture;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.SurfaceShader;
import dev.frontrow.scene.Texture;
import dev.frontrow.settings.Settings;
import dev.frontrow.shader.ShaderFile;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector4f;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The camera sees the square from -1 to 1 of the plane Z = 0, in 32 pixels. */
class CustomMaterialTest {
    private static final Environment DARK = Environment.DAYLIGHT
            .withSky(new Vector3f(), new Vector3f(), new Vector3f())
            .withBackground(new Vector3f());

    private static final Mesh SQUARE = Mesh.builder("square")
            .attribute(Mesh.Attribute.POSITION, -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0)
            .attribute(Mesh.Attribute.UV0, 0, 1, 1, 1, 1, 0, 0, 0)
            .indices(0, 1, 2, 0, 2, 3)
            .build();

    /** It declares names that the renderer's own shaders have too. */
    private static final SurfaceShader FLAG = ShaderCompiler.compile("flag", """
            #define MASK 0.5
            const float PI = 2.0, roughness = 0.5;
            struct Light { float color; };
            uniform vec3 color = vec3(1, 0, 0);
            uniform float shift;
            uniform sampler2D pattern;
            float unit(sampler2D image, vec2 uv) { return Light(texture(image, uv).g).color; }

            void vertex(inout Vertex v) {
                v.position.x += shift * unit(pattern, vec2(0.5));
            }

            void surface(inout Surface s) {
                s.color = vec4(color * unit(pattern, s.uv * 100.0), step(s.uv.x, 1.0 - time * MASK) + 0.0 * fwidth(s.uv.x));
                s.roughness = roughness * PI;
            }""");

    private final Simulator driver = Simulator.install(DriverProfile.parse("native"));
    private final VulkanRenderer renderer = VulkanRenderer.builder()
            .settings(Settings.builder()
                    .isolated()
                    .validation(true)
                    .set("textures.streaming=on")
                    .build())
            .size(32, 32)
            .samples(1)
            .build();
    private final Camera camera = new Camera(new Lens.Perspective((float) Math.PI / 2, 0.1f, 20))
            .lookAt(new Vector3f(0, 0, 1), new Vector3f());
    private final Texture white = white();

    @AfterEach
    void close() {
        try (driver) {
            renderer.close();
        }
        assertThat(renderer.validationErrors()).isZero();
        assertThat(driver.liveObjects()).isEmpty();
    }

    @Test
    void parametersTexturesAndTimeReachTheSurfaceAndItsTextureStaysWhole() {
        renderer.setEnvironment(DARK);
        renderer.scene()
                .add(Model.of(
                        SQUARE,
                        flag().unlit(true)
                                .alphaMode(Material.AlphaMode.MASK)
                                .parameter("color", 0, 1, 1)
                                .build()));
        renderer.scene().advance(0.5f);
        Picture picture = shoot();
        assertThat(List.of(picture.rgb(23, 16), picture.rgb(24, 16))).containsExactly(0x00FFFF, 0);
        assertThat(renderer.residentLevel(white)).hasValue(0);
    }

    @Test
    void movedVerticesAreNotCulledAndAreLit() {
        renderer.setEnvironment(DARK.withSun(new Vector3f(2), new Vector3f(0, 0, -1)));
        renderer.scene()
                .add(
                        Model.of(
                                SQUARE,
                                flag().parameter("shift", 9).displacement(9).build()),
                        new Matrix4f().translation(-10, 0, 0));
        Picture picture = shoot();
        assertThat(picture.rgb(15, 16) >> 16).isBetween(190, 215);
        assertThat(picture.rgb(16, 16)).isZero();
    }

    @Test
    void itsShadowFollowsItsVerticesAndItsAlpha() {
        addFloorAndCaster();
        Picture picture = shoot();
        assertThat(picture.rgb(5, 16)).isZero();
        assertThat(picture.rgb(11, 16) >> 16).isGreaterThan(150);
    }

    @Test
    @Tag("radv")
    void everyStageCompilesAndIsDrawn() {
        addFloorAndCaster();
        renderer.scene()
                .add(Model.of(
                        SQUARE,
                        flag().alphaMode(Material.AlphaMode.BLEND)
                                .transmission(1)
                                .build()));
        renderer.render(camera);
        assertThat(renderer.statistics().parts()).isEqualTo(2);
    }

    @Test
    void aShaderForAnotherReleaseDropsOnlyItsModelAndSaysWhatToDo() {
        ShaderFile file = ShaderFile.parse(FLAG.toBytes());
        SurfaceShader old = SurfaceShader.of(
                new ShaderFile("old", file.source(), 1, false, List.of(), List.of(), file.stages()).toBytes());
        Instance instance = renderer.scene()
                .add(Model.of(SQUARE, Material.builder("old").shader(old).build()));
        assertThatThrownBy(() -> renderer.render(camera))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'old'", "again");
        assertThat(instance.isRemoved()).isTrue();
        renderer.render(camera);
    }

    @Test
    void loadingTheSameShaderForEachLevelMakesNoMorePipelines() {
        renderer.setEnvironment(DARK);
        int levels = 10;
        for (int level = 0; level < levels; level++) {
            renderer.scene().clear();
            renderer.scene().add(Model.of(SQUARE, banner(SurfaceShader.of(FLAG.toBytes()))));
            assertThat(shoot().rgb(16, 16)).isEqualTo(0xFF0000);
        }
        assertThat(driver.liveObjects().get("VkPipeline")).isLessThan(levels / 2);
    }

    /**
     * Games keep such files, so this one must never be made again. It was written byte by byte, without our writer. Its
     * hash is that of no release, and its stages are bare SPIR-V headers.
     */
    @Test
    void aStoredFileOfFormat1OpensWholeAndDrawsOnceItIsCompiledAgain() throws IOException {
        byte[] stored;
        try (InputStream in = getClass().getResourceAsStream("format-1.shader")) {
            stored = in.readAllBytes();
        }
        SurfaceShader old = SurfaceShader.of(stored);
        assertThat(old.name()).isEqualTo("bannière");
        assertThat(old.parameters()).containsExactly("color", "shift");
        assertThat(old.textures()).containsExactly("pattern");
        assertThat(old.movesVertices()).isTrue();
        assertThat(old.toBytes()).isEqualTo(stored);
        assertThat(banner(old).parameter("color")).isEqualTo(new Vector4f(0, 1, 0.5f, 0));

        renderer.setEnvironment(DARK);
        renderer.scene().add(Model.of(SQUARE, banner(old)));
        assertThatThrownBy(() -> renderer.render(camera))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'bannière'", "another release", "again", "source()");

        renderer.scene().add(Model.of(SQUARE, banner(ShaderCompiler.compile(old.name(), old.source()))));
        Picture picture = shoot();
        assertThat(List.of(picture.rgb(15, 16), picture.rgb(16, 16))).containsExactly(0, 0x00FF00);
    }

    private Material banner(SurfaceShader shader) {
        return Material.builder("banner")
                .shader(shader)
                .texture("pattern", white)
                .unlit(true)
                .build();
    }

    /** The caster is far out of view, and its shadow covers the left quarter of the picture. */
    private void addFloorAndCaster() {
        renderer.setEnvironment(DARK.withSun(new Vector3f(3), new Vector3f(-1, 0, -1))
                .withShadows(5)
                .withShadowResolution(256));
        renderer.scene().add(Model.of(SQUARE, Material.builder("floor").build()));
        Material caster = flag().alphaMode(Material.AlphaMode.MASK)
                .parameter("shift", 3)
                .displacement(3)
                .build();
        renderer.scene().add(Model.of(SQUARE, caster), new Matrix4f().translation(26, 0, 30));
        renderer.scene().advance(0.5f);
    }

    private Material.Builder flag() {
        return Material.builder("flag").shader(FLAG).texture("pattern", white);
    }

    private Picture shoot() {
        renderer.render(camera);
        return renderer.screenshot();
    }

    private static Texture white() {
        byte[] rgba = new byte[256 * 256 * 4];
        Arrays.fill(rgba, (byte) 255);
        return Texture.ofPixels("white", ColorSpace.SRGB, 256, 256, rgba);
    }
}
