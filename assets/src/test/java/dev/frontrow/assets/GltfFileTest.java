package dev.frontrow.assets;

import static dev.frontrow.assets.Document.triangle;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GltfFileTest extends AssetFolder {
    private final byte[] buffer = triangle().binary();

    @Test
    void aBufferMayBeADataUri() {
        String base64 = Base64.getEncoder().encodeToString(buffer);
        String escaped = HexFormat.of().withPrefix("%").formatHex(buffer);
        assertThat(Gltf.read(naming("data:application/gltf-buffer;base64," + base64))
                        .bounds()
                        .max()
                        .x())
                .isEqualTo(1);
        assertThat(Gltf.read(naming("data:," + escaped)).bounds().max().x()).isEqualTo(1);
        assertRefused(() -> Gltf.read(naming("data:;base64,AA*A" + base64)), "buffers[0].uri", "base64");
    }

    @ParameterizedTest
    @CsvSource({
        "a%20b.bin,a b.bin",
        "a b+c.bin,a b+c.bin",
        "100%.bin,100%.bin",
        "a%20b.bin,a%20b.bin",
        "./x/../y/a.bin,y/a.bin",
        "Data/Sub/A.BIN,data/Sub/a.bin",
        "e\u0301.bin,\u00c9.bin",
        "y\\\\a.bin,y/a.bin"
    })
    void aUriFindsItsFileHoweverItIsSpelled(String uri, String file) {
        write("model/" + file, buffer);
        assertThat(Gltf.read(naming(uri)).triangleCount()).isEqualTo(1);
    }

    @Test
    void anExactNameWinsAndTwoNearOnesAreNotGuessedBetween() {
        write("model/ab.bin", buffer);
        write("model/AB.bin", new byte[1]);
        assertThat(Gltf.read(naming("ab.bin")).triangleCount()).isEqualTo(1);
        assertRefused(() -> Gltf.read(naming("Ab.bin")), "Ab.bin", "2 files", "letter case");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inf", "-inf", "INF", "+Inf", "infinity", "nan", "-nan(ind)", "1.#INF00", "-1.#IND"})
    void aNumberThatIsNotFiniteIsRefusedOnlyWhereItIsRead(String word) {
        Document document = triangle()
                .set("meshes.0.name", "'a \\' inf '")
                .set("accessors.0.max.0", word)
                .set("extras.far", word);
        assertThat(read(document).parts().get(0).mesh().name()).isEqualTo("a \" inf ");
        assertRefused(
                document.set("nodes.0.scale", "[1,1,1]").set("nodes.0.scale.2", word),
                "scale[2] must be a finite number");
    }

    @Test
    void dracoIsRefusedWithACommandThatConvertsIt() {
        String command = "npx @gltf-transform/cli copy";
        assertRefused(triangle().set("extensionsRequired", "['KHR_draco_mesh_compression']"), command);
        Document optional = triangle().set(Document.PRIMITIVE + ".extensions.KHR_draco_mesh_compression", "{}");
        assertThat(read(optional).triangleCount()).isEqualTo(1);
        assertRefused(optional.set("accessors.0.bufferView", "null"), command);
    }

    @Test
    void aByteOrderMarkIsSkipped() {
        write("a.bin", buffer);
        String json = new String(triangle().set("buffers.0.uri", "'a.bin'").json(), UTF_8);
        assertThat(Gltf.read(write("a.gltf", ("\ufeff" + json).getBytes(UTF_8))).name())
                .isEqualTo("a.gltf");
    }

    @Test
    void aFileTooLargeToReadWholeIsReadInPieces() {
        Document document = triangle();
        document.view(new byte[17 << 20]);
        document.set("images.0.bufferView", document.view(Pictures.dot()))
                .set("textures.0.source", 0)
                .set("materials.0.emissiveTexture.index", 0)
                .set(Document.PRIMITIVE + ".material", 0)
                .attribute("POSITION", "VEC3", Document.FLOAT, 0, 0, 0, 6, 0, 0, 0, 1, 0);
        Model model = read(document);
        assertThat(model.bounds().max().x()).isEqualTo(6);
        assertThat(rgba(model.parts()
                        .get(0)
                        .material()
                        .map(Material.Slot.EMISSIVE)
                        .texture()))
                .startsWith(10, 20, 30);
    }

    @Test
    void filesOutsideTheFolderNeedPermission() throws IOException {
        Path outside = write("model-other/a.bin", buffer);
        Files.createDirectories(folder.resolve("model"));
        Files.createSymbolicLink(folder.resolve("model/link.bin"), outside);
        Files.createSymbolicLink(folder.resolve("model/door"), outside.getParent());
        for (String uri : List.of(
                "../model-other/a.bin",
                "%2e%2e/model-other/a.bin",
                "link.bin",
                "LINK.bin",
                "Door/A.bin",
                "door/a.bin",
                outside.toUri().toString())) {
            Path file = naming(uri);
            assertRefused(() -> Gltf.read(file), "scene.gltf", "outside the model's folder", "allowOutsideFiles(true)");
            assertThat(Gltf.reader().allowOutsideFiles(true).read(file).triangleCount())
                    .isEqualTo(1);
        }
    }

    @Test
    void aLinkToTheModelsOwnFolderIsNoEscape() throws IOException {
        write("model/a.bin", buffer);
        Path link =
                Files.createSymbolicLink(folder.resolve("link"), naming("a.bin").getParent());
        assertThat(Gltf.read(link.resolve("scene.gltf")).triangleCount()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://%s/a.bin", "//%s/a.bin", "file://%s/a.bin", "jar:http://%s/a.jar!/a.bin"})
    void aNetworkUriIsNeverFetched(String form) throws IOException {
        try (var server = ServerSocketChannel.open()) {
            server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .configureBlocking(false);
            Path file = naming(form.replace("%s", "localhost:" + server.socket().getLocalPort()));
            assertRefused(() -> Gltf.reader().allowOutsideFiles(true).read(file), "a.bin", "not a local file");
            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void aFileThatCannotBeOpenedIsNamed() {
        assertRefused(() -> Gltf.read(folder.resolve("absent.glb")), "absent.glb", "no such file");
        assertRefused(() -> Gltf.read(folder), "is a folder");
        assertRefused(() -> Gltf.read(naming("gone.bin")), "scene.gltf", "gone.bin", "no such file");
        write("model/short.bin", new byte[5]);
        assertRefused(() -> Gltf.read(naming("short.bin")), "short.bin", "cut short");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                         | it is empty
            <html>Not found</html>                     | is not glTF
            version https://git-lfs.github.com/spec/v1 | Git LFS
            {"asset": {"version": "2.0"}, "nodes": [   | broken JSON at line 1
            {"name": "a package"}                      | asset.version is missing
            glTF                                       | cut short
            """)
    void whatIsNotAModelIsCalledSo(String text, String words) {
        assertRefused(() -> Gltf.read(write("page.glb", text.getBytes(UTF_8))), "page.glb", words);
    }

    @Test
    void aDamagedContainerIsRefused() {
        byte[] glb = triangle().glb();
        assertRefused(() -> Gltf.read(write("cut.glb", Arrays.copyOf(glb, glb.length - 1))), "cut.glb", "cut short");
        assertRefused(() -> Gltf.read(write("old.glb", KtxFiles.withInt(glb, 4, 1))), "version 1");
        assertRefused(() -> Gltf.read(write("long.glb", KtxFiles.withInt(glb, 12, -1))), "runs past");
        assertRefused(
                () -> Gltf.read(write("deep.gltf", ("{\"a\":" + "[".repeat(100_000)).getBytes(UTF_8))), "depth", "200");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            asset.version               | '1.0'        | asset.version must be 2.0
            extensionsRequired          | ['ACME_x']   | not supported: 'ACME_x'
            scene                       | 1            | scenes has 1 entries; use Gltf.reader().scene(0)
            nodes.0.mesh                | -1           | nodes[0].mesh must be a whole number
            nodes.0.mesh                | 0.5          | not 0.5
            nodes.0.scale               | [1,1]        | nodes[0].scale must have 3 numbers
            nodes.0.scale               | [1,1,1e39]   | nodes[0].scale[2] must be a finite number
            nodes.0.matrix              | [1,0,0,5,0,1,0,0,0,0,1,0,0,0,0,1] | not an affine matrix
            nodes.0                     | {'mesh':0,'scale':[3e38,1,1],'translation':[3e38,0,0]} | range of a float
            meshes.0.primitives.0.mode  | 7            | mode must be from 0 to 6
            accessors.0.count           | 6            | accessors[0] ends at byte 72 of bufferViews[0], which has 36
            accessors.0.count           | 1000000000   | accessors[0] has 1000000000 elements, over the limit
            accessors.0.type            | 'VEC2'       | POSITION needs 3 numbers
            bufferViews.0.byteOffset    | 4            | bufferViews[0] ends at byte 40
            bufferViews.0.byteStride    | 8            | byteStride must be from 12 to 252
            buffers                     | {}           | buffers must be an array, not an object
            """)
    void aFaultIsRefusedWithItsPath(String path, String value, String words) {
        assertRefused(triangle().set(path, value), words);
    }

    @Test
    void anOptionalExtensionThatIsNotKnownGetsAWarning() {
        read(triangle().set("extensionsUsed", "['KHR_materials_unlit','ACME_x']"));
        assertThat(warnings).singleElement().asString().contains("ACME_x").doesNotContain("unlit");
    }

    @Test
    void progressRisesToOneOnTheCallingThreadAndCanCancel() {
        Path file = write("a.glb", Document.textured(Pictures.dot()).glb());
        Thread caller = Thread.currentThread();
        List<Double> shares = new ArrayList<>();
        Gltf.reader()
                .onProgress(share -> shares.add(Thread.currentThread().equals(caller) ? share : -1))
                .read(file);
        assertThat(shares)
                .hasSizeGreaterThan(2)
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(0.0)
                .endsWith(1.0);
        Gltf.Reader cancelled = Gltf.reader().onProgress(share -> {
            if (share > 0.5) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(() -> cancelled.read(file)).isInstanceOf(CancellationException.class);
    }

    private Path naming(String uri) {
        return write(
                "model/scene.gltf",
                triangle().set("buffers.0.uri", "'" + uri + "'").json());
    }
}
