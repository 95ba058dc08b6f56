package dev.frontrow.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewCommandTest {
    @TempDir
    Path folder;

    Path model;

    /** A green triangle at the origin, and another behind it. */
    @BeforeEach
    void writeModel() throws IOException {
        byte[] corners = new byte[36];
        ByteBuffer.wrap(corners).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(new float[] {
            -60, -40, 0, 60, -40, 0, 0, 80, 0
        });
        model = Files.writeString(folder.resolve("a \"model\".gltf"), """
                {"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1]}], "extensionsUsed": ["KHR_materials_unlit"],
                 "nodes": [{"mesh": 0}, {"mesh": 0, "translation": [0, 0, -10]}],
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
                 "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0, 1, 0, 1]}, "extensions": {"KHR_materials_unlit": {}}}],
                 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [-60, -40, 0], "max": [60, 80, 0]}],
                 "bufferViews": [{"buffer": 0, "byteLength": 36}],
                 "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,%s"}]}
                """.formatted(
                        Base64.getEncoder().encodeToString(corners)));
    }

    private Outcome view(Object... flags) {
        Stream<Object> usual = Stream.of(
                "view",
                model,
                "--set",
                "validation=true",
                "--report",
                folder.resolve("report.json"),
                "--screenshot",
                folder.resolve("shot.png"));
        return Outcome.of(Stream.concat(usual, Stream.of(flags)).toArray());
    }

    private boolean middleIsGreen(Object... flags) throws IOException {
        return middle(flags) == 0xFF00FF00;
    }

    private int middle(Object... flags) throws IOException {
        Outcome outcome = view(Stream.concat(Stream.of("--headless", "--size", "64x36"), Stream.of(flags))
                .toArray());
        assertThat(outcome.code()).as(outcome.text()).isZero();
        return shot().getRGB(32, 18);
    }

    /** Replaces text in the model, with single quotes for double ones. */
    private void edit(String old, String replacement) throws IOException {
        Files.writeString(
                model, Files.readString(model).replace(old.replace('\'', '"'), replacement.replace('\'', '"')));
    }

    /** Adds node 2 to the scene, and a member to the document. */
    private void addNode(String node, String member) throws IOException {
        edit("[0, 1]", "[0, 1, 2]");
        edit("[0, 0, -10]}]", "[0, 0, -10]}, " + node + "], " + member);
    }

    /** Adds a clip of 0.045 s that moves a node from (0, 0, 20) to 120 units along X. */
    private void addClip(int node) throws IOException {
        ByteBuffer keys = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        keys.asFloatBuffer().put(new float[] {0, 0.045f, 0, 0, 20, 120, 0, 20});
        edit("[60, 80, 0]}", """
                [60, 80, 0]}, {'bufferView': 1, 'componentType': 5126, 'count': 2, 'type': 'SCALAR'},
                {'bufferView': 1, 'byteOffset': 8, 'componentType': 5126, 'count': 2, 'type': 'VEC3'}""");
        edit("'byteLength': 36}", "'byteLength': 36}, {'buffer': 1, 'byteLength': 32}");
        edit("'}]}", """
                '}, {'byteLength': 32, 'uri': 'data:application/octet-stream;base64,%s'}],
                'animations': [{'name': 'Leave', 'samplers': [{'input': 1, 'output': 2}],
                 'channels': [{'sampler': 0, 'target': {'node': %s, 'path': 'translation'}}]}]}""".formatted(Base64.getEncoder().encodeToString(keys.array()), node));
    }

    private String report() throws IOException {
        return Files.readString(folder.resolve("report.json")).replaceAll("\\s", "");
    }

    private BufferedImage shot() throws IOException {
        return ImageIO.read(folder.resolve("shot.png").toFile());
    }

    @Test
    void itFramesTheSceneAndReportsWhatItGot() throws IOException {
        Path dump = folder.resolve("blocks.svg");

        Outcome outcome = view(
                "--headless",
                "--size",
                "64x36",
                "--simulate",
                "radv",
                "--set",
                "queue.priority=realtime",
                "--memory-dump",
                dump);

        assertThat(outcome.code()).as(outcome.text()).isZero();
        assertThat(outcome.text()).contains("asked for realtime, accepted medium", "managed mode");
        assertThat(report())
                .contains("\"version\":1", "\"requested\":\"realtime\",\"accepted\":\"medium\"", "\"mode\":\"managed\"")
                .contains("\"scene\":{\"triangles\":2", "\"frames\":1,", "\"validationErrors\":0");
        assertThat(shot().getWidth()).isEqualTo(64);
        assertThat(shot().getRGB(32, 18)).isEqualTo(0xFF00FF00);
        assertThat(shot().getRGB(1, 1)).isNotEqualTo(0xFF00FF00);
        assertThat(Files.readString(dump)).contains("<svg");
    }

    @Test
    void aCameraPathSetsTheFramesAndTheLastOneIsTheScreenshot() throws IOException {
        Path path = Files.writeString(folder.resolve("path.txt"), "0 0 50 0 0 0\n0 0 40 0 0 0\n0 0 40 0 0 90\n");

        assertThat(view("--headless", "--size", "64x36", "--camera-path", path).code())
                .isZero();

        assertThat(report()).contains("\"frames\":3,", "\"validationErrors\":0");
        assertThat(shot().getRGB(32, 18)).isNotEqualTo(0xFF00FF00);
    }

    @Test
    void itShowsTheSameInAWindow() throws IOException {
        assertThat(view("--size", "64x36", "--frames", 4).code()).isZero();

        assertThat(report()).contains("\"frames\":4,", "\"validationErrors\":0");
        assertThat(shot().getRGB(32, 18)).isEqualTo(0xFF00FF00);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--size|0x10|2|1280x720",
                "--frames|0|2|--frames",
                "--msaa|3|2|--msaa",
                "--exposure|NaN|2|--exposure",
                "--animation|Walk|2|no clips at all",
                "--time|1|2|--animation",
                "--camera|0|2|0 cameras",
                "--shadows|-1|2|--shadows",
                "--environment|absent.hdr|2|absent.hdr",
                "--scene|7|2|scene",
                "--set|queue.priorty=high|2|queue.priority",
                "--config|absent.properties|2|absent.properties",
                "--camera-path|absent.txt|2|absent.txt",
                "--memory-dump|absent/dump.json|2|no folder",
                "--simulate|voodoo|2|radv",
                "--simulate|nvidia-kepler|3|1.3",
                "--simulate|radv,lose-at-submit=2|3|lost"
            })
    void anErrorIsOneMessageThatNamesItsCause(String flag, String value, int code, String named) {
        Outcome outcome = view("--headless", flag, value);

        assertThat(outcome.code()).as(outcome.text()).isEqualTo(code);
        assertThat(outcome.text()).startsWith("frontrow: ").contains(named).doesNotContain("\tat ");
        assertThat(folder.resolve("report.json")).doesNotExist();
    }

    @Test
    void anOutputNeverReplacesTheModelOrAnotherOutput() throws IOException {
        String before = Files.readString(model);

        assertThat(view("--headless", "--memory-dump", model).text()).contains("named twice");
        assertThat(view("--headless", "--memory-dump", folder.resolve("./shot.png"))
                        .code())
                .isEqualTo(2);
        assertThat(model).hasContent(before);
    }

    @Test
    void aSceneFarFromTheOriginIsFramedAndOneBeyondReachIsRefused() throws IOException {
        String text = Files.readString(model).replace("[0, 1]", "[1]");
        Files.writeString(model, text.replace("[0, 0, -10]", "[2e8, 0, 0]"));
        assertThat(view("--headless", "--size", "64x36").code()).isZero();
        assertThat(shot().getRGB(32, 24)).isEqualTo(0xFF00FF00);

        Files.writeString(model, text.replace("[0, 0, -10]", "[1e25, 0, 0]"));
        Outcome outcome = view("--headless");
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.text()).contains("model\".gltf");
    }

    @Test
    void aCameraPathMeansTheSamePlaceInAFarScene() throws IOException {
        Path path = Files.writeString(folder.resolve("path.txt"), "1000000025 -20 40 1000000025 -20 0");
        Files.writeString(
                model, Files.readString(model).replace("[0, 1]", "[1]").replace("[0, 0, -10]", "[1000000090, 0, 0]"));

        assertThat(view("--headless", "--size", "64x36", "--camera-path", path).code())
                .isZero();

        // The eye is just left of the triangle. As floats, it would be 64 units further left.
        assertThat(shot().getRGB(32, 18)).isNotEqualTo(0xFF00FF00);
        assertThat(shot().getRGB(56, 24)).isEqualTo(0xFF00FF00);
    }

    @Test
    void aMissingImageIsAWarningAndOnePastALimitIsRefused() throws IOException {
        Files.writeString(
                model,
                Files.readString(model)
                        .replace("\"baseColorFactor", "\"baseColorTexture\": {\"index\": 0}, \"baseColorFactor")
                        .replace(
                                "\"nodes\": [{",
                                "\"textures\": [{\"source\": 0}], \"images\": [{\"uri\": \"map.png\"}], \"nodes\": [{"));
        Outcome outcome = view("--headless", "--size", "64x36");
        assertThat(outcome.code()).as(outcome.text()).isZero();
        assertThat(outcome.text()).contains("map.png", "left out");
        assertThat(shot().getRGB(32, 18)).isEqualTo(0xFF00FF00);

        ImageIO.write(
                new BufferedImage(16385, 1, BufferedImage.TYPE_INT_RGB),
                "png",
                folder.resolve("map.png").toFile());
        outcome = view("--headless");
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.text()).contains("map.png", "limit");
    }

    @Test
    void aClipIsHeldAtATimeOrPlayedAtSixtyFramesASecond() throws IOException {
        addClip(0);
        Path path = Files.writeString(folder.resolve("path.txt"), "0 0 50 0 0 0");
        Files.writeString(model, Files.readString(model).replace("[0, 1]", "[0]"));

        assertThat(middleIsGreen("--camera-path", path, "--animation", "Leave", "--time", 0.01))
                .isTrue();
        assertThat(middleIsGreen("--camera-path", path, "--animation", 0, "--time", 9))
                .isFalse();
        Files.writeString(path, "0 0 50 0 0 0\n".repeat(3));
        assertThat(middleIsGreen("--camera-path", path, "--animation", 0)).isFalse();
        Files.writeString(path, "0 0 50 0 0 0\n".repeat(4));
        assertThat(middleIsGreen("--camera-path", path, "--animation", 0))
                .as("it has looped")
                .isTrue();
        assertThat(view("--headless", "--animation", 1).text()).contains("no clip '1'", "It has 0 'Leave'");
    }

    @Test
    void theFilesCameraRidesItsAnimatedNode() throws IOException {
        addClip(2);
        addNode("{'camera': 0}", "'cameras': [{'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 1}}]");

        assertThat(middleIsGreen("--animation", 0, "--time", 0)).isTrue();
        assertThat(middleIsGreen("--animation", 0, "--time", 1, "--camera", 0)).isFalse();
    }

    @Test
    void anExposureIsChosenForALampThatWouldTurnEverythingWhite() throws IOException {
        edit("{'KHR_materials_unlit': {}}", "{}");
        edit("[0, 1, 0, 1]", "[0.3, 0.3, 0.3, 1], 'metallicFactor': 0");
        addNode(
                "{'translation': [0, 0, 100], 'extensions': {'KHR_lights_punctual': {'light': 0}}}",
                "'extensions': {'KHR_lights_punctual': {'lights': [{'type': 'point', 'intensity': 1e7}]}}");

        assertThat(view("--headless", "--size", "64x36").text()).contains("shown with --exposure 0.003");
        assertThat(shot().getRGB(32, 18) & 0xFF).isBetween(100, 180);
        assertThat(view("--headless", "--size", "64x36", "--exposure", 1).text())
                .doesNotContain("--exposure");
        assertThat(shot().getRGB(32, 18) & 0xFF).isGreaterThan(250);
        edit("1e7", "3e4");
        assertThat(view("--headless", "--size", "64x36").text()).doesNotContain("--exposure");
    }

    @Test
    void anEnvironmentReplacesTheSkyAndTheSunAndTheFilesLightCastsShadows() throws IOException {
        edit("{'KHR_materials_unlit': {}}", "{}");
        edit("[0, 1, 0, 1]", "[1, 1, 1, 1], 'metallicFactor': 0");
        addNode(
                "{'extensions': {'KHR_lights_punctual': {'light': 0}}}",
                "'extensions': {'KHR_lights_punctual': {'lights': [{'type': 'directional', 'color': [0, 1, 0]}]}}");
        Path blue = Files.writeString(folder.resolve("blue.hdr"), "#?RADIANCE\n\n-Y 1 +X 1\n\0\0\177\177");
        // Between the triangles, facing the one that the other shades.
        Path path = Files.writeString(folder.resolve("path.txt"), "0 0 -5 0 0 -10");

        int lit = middle("--environment", blue, "--camera-path", path);
        int shaded = middle("--environment", blue, "--camera-path", path, "--shadows", 50);

        assertThat((lit >> 16) & 0xFF).as("red").isLessThan(20);
        assertThat((lit >> 8) & 0xFF).as("green").isGreaterThan(120);
        assertThat((shaded >> 8) & 0xFF).as("green in the shade").isLessThan(20);
        assertThat(shaded & 0xFF).as("blue in the shade").isGreaterThan(80);
    }

    @Test
    void verboseAddsTheStackTrace() {
        assertThat(view("--headless", "--frames", 0, "--verbose").text()).contains("\tat dev.frontrow");
    }
}
