package dev.frontrow.assets;

import static dev.frontrow.assets.Document.BYTE;
import static dev.frontrow.assets.Document.FLOAT;
import static dev.frontrow.assets.Document.PRIMITIVE;
import static dev.frontrow.assets.Document.SHORT;
import static dev.frontrow.assets.Document.UNSIGNED_BYTE;
import static dev.frontrow.assets.Document.UNSIGNED_INT;
import static dev.frontrow.assets.Document.UNSIGNED_SHORT;
import static dev.frontrow.assets.Document.pack;
import static dev.frontrow.assets.Document.triangle;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Mesh.Attribute;
import dev.frontrow.scene.Model;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GltfGeometryTest extends AssetFolder {
    @Test
    void aBareTriangleGainsNoAttributes() {
        Mesh mesh = mesh(triangle());
        assertThat(values(mesh, Attribute.POSITION)).containsExactly(0, 0, 0, 1, 0, 0, 0, 1, 0);
        assertThat(mesh.indices()).isNull();
        assertThat(mesh.attribute(Attribute.NORMAL)).isNull();
        assertThat(mesh.attribute(Attribute.TANGENT)).isNull();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({UNSIGNED_BYTE + ",200", UNSIGNED_SHORT + ",40000", UNSIGNED_INT + ",70000"})
    void indicesAreUnsignedAndUnusedVerticesAreDropped(int type, int last) {
        Mesh mesh = mesh(line(last + 1).indices(type, last, 0, 70));
        assertThat(indices(mesh)).containsExactly(2, 0, 1);
        assertThat(values(mesh, Attribute.POSITION)).containsExactly(0, 0, 0, 70, 0, 0, last, 0, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "0,POINTS,0 1 2 3",
        "1,LINES,0 1 2 3",
        "2,LINES,0 1 1 2 2 3 3 0",
        "3,LINES,0 1 1 2 2 3",
        "5,TRIANGLES,0 1 2 1 3 2",
        "6,TRIANGLES,1 2 0 2 3 0"
    })
    void everyModeBecomesAList(int mode, Mesh.Topology topology, String list) {
        Mesh mesh = mesh(line(4).indices(UNSIGNED_BYTE, 0, 1, 2, 3).set(PRIMITIVE + ".mode", mode));
        assertThat(mesh.topology()).isEqualTo(topology);
        assertThat(indices(mesh))
                .isEqualTo(Arrays.stream(list.split(" "))
                        .mapToInt(Integer::parseInt)
                        .toArray());
    }

    @Test
    void aStripNeedsNoIndices() {
        assertThat(indices(mesh(line(4).set(PRIMITIVE + ".mode", 5)))).containsExactly(0, 1, 2, 1, 3, 2);
    }

    @Test
    void interleavedAttributesAreSeparated() {
        Document document = triangle();
        int view = document.view(pack(FLOAT, 1, 2, 3, 10, 11, 4, 5, 6, 12, 13, 7, 8, 9, 14, 15));
        Mesh mesh = mesh(document.set("bufferViews." + view + ".byteStride", 20)
                .set("accessors.0.bufferView", view)
                .set("accessors.1", "{'bufferView':1,'byteOffset':12,'type':'VEC2','componentType':5126,'count':3}")
                .set(PRIMITIVE + ".attributes.TEXCOORD_1", 1));
        assertThat(values(mesh, Attribute.POSITION)).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(values(mesh, Attribute.UV1)).containsExactly(10, 11, 12, 13, 14, 15);
    }

    @Test
    void sparseValuesReplaceDataOrZeros() {
        assertThat(values(mesh(sparse(1)), Attribute.POSITION)).containsExactly(0, 0, 0, 7, 8, 9, 0, 1, 0);
        assertThat(values(mesh(sparse(1).set("accessors.0.bufferView", "null")), Attribute.POSITION))
                .containsExactly(0, 0, 0, 7, 8, 9, 0, 0, 0);
        assertRefused(sparse(3), "accessors[0].sparse.indices holds 3");
    }

    @Test
    void quantizedAttributesAreScaledOnlyIfNormalized() {
        Mesh mesh = mesh(triangle()
                .attribute("POSITION", "VEC3", SHORT, -300, 0, 0, 300, 0, 0, 0, 5, 0)
                .attribute("TEXCOORD_0", "VEC2", UNSIGNED_SHORT, 0, 65535, 0, 0, 0, 0)
                .set("accessors.2.normalized", true)
                .attribute("NORMAL", "VEC3", BYTE, -128, 0, 0, 0, 127, 0, 0, 0, -127)
                .attribute("TANGENT", "VEC4", SHORT, 32767, 0, 0, -32767, 0, 0, 0, 0, 0, 0, 0, 0)
                .set("extensionsRequired", "['KHR_mesh_quantization']"));
        assertThat(values(mesh, Attribute.POSITION)).startsWith(-300, 0, 0, 300);
        assertThat(values(mesh, Attribute.UV0)).startsWith(0, 1);
        assertThat(values(mesh, Attribute.NORMAL)).containsExactly(-1, 0, 0, 0, 1, 0, 0, 0, -1);
        assertThat(values(mesh, Attribute.TANGENT)).startsWith(1, 0, 0, -1);
    }

    @Test
    void coloursOfThreeChannelsAreOpaque() {
        Mesh mesh = mesh(triangle().attribute("COLOR_0", "VEC3", UNSIGNED_BYTE, 255, 0, 0, 0, 255, 0, 0, 0, 51));
        assertThat(values(mesh, Attribute.COLOR)).containsExactly(1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 0.2f, 1);
    }

    @Test
    void primitivesShareAMeshOnlyIfTheyShareEverything() {
        Model model = read(triangle()
                .set(
                        "meshes.1",
                        "{'primitives':[{'attributes':{'POSITION':0}},{'attributes':{'POSITION':0},'mode':0}]}")
                .set("nodes.1.mesh", 1)
                .set("scenes.0.nodes.1", 1));
        assertThat(model.parts().get(1).mesh()).isSameAs(model.parts().get(0).mesh());
        assertThat(model.parts().get(2).mesh().topology()).isEqualTo(Mesh.Topology.POINTS);
        assertThat(model.triangleCount()).isEqualTo(2);
    }

    @Test
    void aTrailingPartialTriangleIsDropped() {
        assertThat(indices(mesh(line(5)))).containsExactly(0, 1, 2);
        assertThat(warnings).singleElement().asString().contains("meshes[0].primitives[0]", "unfinished");
    }

    @ParameterizedTest
    @ValueSource(strings = {"accessors.0.count=0", "accessors.0.count=2", PRIMITIVE + ".attributes={}"})
    void anEmptyPrimitiveIsLeftOut(String change) {
        String[] sides = change.split("=", 2);
        assertThat(read(triangle().set(sides[0], sides[1])).parts()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("nothing to draw");
    }

    @Test
    void notANumberIsFatalOnlyInPositions() {
        Mesh mesh = mesh(triangle()
                .attribute("NORMAL", "VEC3", FLOAT, Double.NaN, 0, 0, 0, 0, 1, 0, 0, 1)
                .attribute("TEXCOORD_0", "VEC2", FLOAT, Double.NaN, 1, 2, 3, 4, 5));
        assertThat(mesh.attribute(Attribute.NORMAL)).isNull();
        assertThat(values(mesh, Attribute.UV0)).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(warnings).hasSize(2);
        assertRefused(
                triangle().attribute("POSITION", "VEC3", FLOAT, Double.NaN, 0, 0, 0, 0, 1, 0, 0, 1), "POSITION", "NaN");
    }

    @Test
    void dataThatDisagreesWithThePositionsIsRefused() {
        assertRefused(triangle().indices(UNSIGNED_BYTE, 0, 1, 3), "indices", "index 3", "3 vertices");
        assertRefused(triangle().indices(UNSIGNED_INT, 0, 1, 4294967295.0), "index 4294967295");
        assertRefused(triangle().indices(FLOAT, 0, 1, 2), "accessors[1].componentType", "for indices");
        assertRefused(triangle().attribute("NORMAL", "VEC3", FLOAT, 0, 0, 1), "NORMAL", "POSITION has 3");
    }

    private Mesh mesh(Document document) {
        return read(document).parts().get(0).mesh();
    }

    /** Vertex i stands at x = i. */
    private static Document line(int vertices) {
        double[] positions = IntStream.range(0, 3 * vertices)
                .map(i -> i % 3 == 0 ? i / 3 : 0)
                .asDoubleStream()
                .toArray();
        return triangle().attribute("POSITION", "VEC3", FLOAT, positions);
    }

    private static Document sparse(int target) {
        Document document = triangle().set("accessors.0.sparse", "{'count':1,'indices':{'componentType':5121}}");
        return document.set("accessors.0.sparse.indices.bufferView", document.view(bytes(target)))
                .set("accessors.0.sparse.values.bufferView", document.view(pack(FLOAT, 7, 8, 9)));
    }

    private static float[] values(Mesh mesh, Attribute attribute) {
        FloatBuffer buffer = mesh.attribute(attribute);
        float[] values = new float[buffer.remaining()];
        buffer.get(values);
        return values;
    }

    private static int[] indices(Mesh mesh) {
        IntBuffer buffer = mesh.indices();
        int[] values = new int[buffer.remaining()];
        buffer.get(values);
        return values;
    }
}
