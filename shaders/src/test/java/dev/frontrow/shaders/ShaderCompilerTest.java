package dev.frontrow.shaders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.SurfaceShader;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.joml.Vector4f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShaderCompilerTest {
    private static final String WATER = """
            #pragma frontrow 1
            uniform float speed = 0.5; // uniform float commented;
            uniform vec3 deep = vec3(0.1);
            uniform sampler2D ripples;
            void surface(inout Surface s) { s.color.rgb = deep * texture(ripples, s.uv + time * speed).rgb; }
            """;
    private static final SurfaceShader SHADER = ShaderCompiler.compile("water", WATER);

    @Test
    void uniformsBecomeParametersWithTheirDefaults() {
        Texture texture = Texture.blank("ripples", 1, 1);
        Material material = Material.builder("sea")
                .shader(SHADER)
                .parameter("speed", 2)
                .texture("ripples", texture)
                .build();
        assertThat(SHADER.parameters()).containsExactly("speed", "deep");
        assertThat(SHADER.movesVertices()).isFalse();
        assertThat(material.parameter("speed").x()).isEqualTo(2);
        assertThat(material.parameter("deep")).isEqualTo(new Vector4f(0.1f, 0.1f, 0.1f, 0));
        assertThat(material.maps()).map(TextureMap::texture).containsExactly(texture);
    }

    @Test
    void aMaterialThatDoesNotFitItsShaderIsRefused() {
        Material.Builder sea = Material.builder("sea").shader(SHADER);
        assertThatThrownBy(() -> sea.parameter("sped", 1)).hasMessageContainingAll("'sped'", "'speed'");
        assertThatThrownBy(() -> sea.parameter("deep", 1)).hasMessageContaining("3 floats");
        assertThatThrownBy(sea::build).hasMessageContaining("'ripples'");
        assertThatThrownBy(() -> Material.builder("plain").parameter("speed", 1))
                .isInstanceOf(IllegalStateException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /* two~lines */ uniform float~ k;~void surface(inout Surface s) {~ s.color = nope; } | mine:5: 'nope'
            const float k = 1.0;~void surface(inout Surface s) { k = 2.0; }                       | mine:2: 'assign'
            void surface(inout Surface s) {~s.color.r = lighting.exposure; }                      | mine:2: 'lighting'
            void surface(inout Surface s) {~~discard; }                                           | mine:3: 'discard'
            ~uniform mat4 turn;                                                                   | mine:2: each uniform must be
            uniform vec2 flow = vec2(1, 2, 3);                                                    | mine:1: the default of 'flow'
            ~#pragma frontrow 2                                                                   | mine:2: this release has version 1
            float f() { return 1.0; }                                                             | mine: a shader needs
            void surface(inout Surface s) {                                                       | mine: check that every bracket
            void surface(float x) {}                                                              | mine: check that every bracket
            """)
    void anErrorGivesTheGamesOwnLine(String source, String start) {
        assertThatThrownBy(() -> ShaderCompiler.compile("mine", source.replace('~', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(start)
                .hasMessageNotContaining("game_");
    }

    @Test
    void aBuildCompilesAFolderToFilesThatNeedNoCompiler(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("water.glsl"), WATER.replace("\n", "\r\n"));
        ShaderCompiler.main(
                new String[] {folder.toString(), folder.resolve("out").toString()});
        SurfaceShader read = SurfaceShader.of(Files.readAllBytes(folder.resolve("out/water.shader")));
        assertThat(read.textures()).containsExactly("ripples");
        assertThat(read.source().lines()).isEqualTo(WATER.lines().toList());
    }

    @Test
    void damagedBytesAreRefused() {
        byte[] whole = SHADER.toBytes();
        var random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] bytes = Arrays.copyOf(whole, i % 2 == 0 ? whole.length : random.nextInt(whole.length));
            if (i % 2 == 0) {
                bytes[random.nextInt(i < 50 ? 50 : bytes.length)] ^= (byte) (1 << random.nextInt(8));
            }
            assertThatThrownBy(() -> SurfaceShader.of(bytes)).isInstanceOf(BadInputException.class);
        }
    }

    /** The example in docs/shaders.md. */
    @Test
    void theManualsWaterCompiles(@TempDir Path folder) throws IOException {
        String page = Files.readString(Path.of("../docs/shaders.md")).replace("\r", "");
        Path file = Files.writeString(folder.resolve("water.glsl"), page.split("```glsl\n|```\n", -1)[1]);
        Texture ripples = Texture.blank("ripples", 1, 1);

        SurfaceShader shader = ShaderCompiler.compile(file);
        Material water = Material.builder("water")
                .shader(shader)
                .parameter("height", 0.2f)
                .texture("ripples", ripples)
                .displacement(0.2f)
                .build();

        assertThat(water.shader().movesVertices()).isTrue();
    }
}
