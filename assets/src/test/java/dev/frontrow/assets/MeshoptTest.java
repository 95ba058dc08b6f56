package dev.frontrow.assets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Mesh.Attribute;
import dev.frontrow.scene.Model;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshoptTest extends AssetFolder {
    @ParameterizedTest
    @CsvSource({"EXT_meshopt_compression,TRIANGLES", "KHR_meshopt_compression,INDICES"})
    void everyModeAndFilterIsDecoded(String extension, String indexMode) {
        Model.Part part = read(MeshoptFiles.quad(extension, indexMode)).parts().get(0);
        Mesh mesh = part.mesh();
        assertThat(first(12, mesh, Attribute.POSITION)).isEqualTo(MeshoptFiles.POSITIONS);
        assertThat(first(3, mesh, Attribute.NORMAL)).containsExactly(new float[] {0, 0.6f, -0.8f}, within(0.02f));
        assertThat(first(4, mesh, Attribute.COLOR)).containsExactly(new float[] {1, 0.5f, 0.25f, 1}, within(0.02f));
        assertThat(mesh.indices()).isEqualTo(IntBuffer.wrap(MeshoptFiles.INDICES));
        assertThat(part.transform().m00()).isCloseTo(-1, within(1e-3f));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 | count      | 1e9          | limit of 1000 MiB
            1 | count      | 5            | the 60 bytes that it decompresses to
            1 | byteStride | 6            | multiple of 4
            1 | byteStride | 260          | up to 256
            1 | filter     | 'OCTAHEDRAL' | 4 or 8
            3 | filter     | 'QUATERNION' | must be 8
            1 | byteLength | 20           | corrupt
            1 | byteLength | 0            | corrupt
            1 | byteOffset | 9999         | ends at byte
            1 | mode       | 'POINTS'     | one of ATTRIBUTES, TRIANGLES, INDICES
            9 | byteStride | 1            | 2 or 4
            9 | filter     | 'COLOR'      | NONE for indices
            """)
    void whatTheDecoderCannotTakeIsRefusedByName(int view, String key, String value, String words) {
        String path = "bufferViews." + view + ".extensions." + MeshoptFiles.EXT + "." + key;
        assertRefused(
                MeshoptFiles.quad(MeshoptFiles.EXT, "TRIANGLES").set(path, value), "bufferViews[" + view + "]", words);
    }

    private static float[] first(int count, Mesh mesh, Attribute attribute) {
        float[] values = new float[count];
        FloatBuffer all = mesh.attribute(attribute);
        all.get(0, values);
        return values;
    }
}
