package dev.frontrow.scene;

import static dev.frontrow.scene.Mesh.Attribute.NORMAL;
import static dev.frontrow.scene.Mesh.Attribute.POSITION;
import static dev.frontrow.scene.Mesh.Attribute.UV0;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.joml.Matrix3x2f;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class SceneDataTest {
    private static final Material PLAIN = Material.builder("plain").build();
    private static final Vector3f WHITE = new Vector3f(1);

    @Test
    void aBoxHasItsSizeAndFacesOutwards() {
        Mesh box = Mesh.box("box", 2, 4, 6);
        assertThat(box.bounds()).isEqualTo(new Bounds(new Vector3f(-1, -2, -3), new Vector3f(1, 2, 3)));
        assertThat(box.triangleCount()).isEqualTo(12);
        for (int corner = 0; corner < 36; corner += 3) {
            Vector3f a = corner(box, POSITION, corner);
            Vector3f facing = corner(box, POSITION, corner + 1)
                    .sub(a)
                    .cross(corner(box, POSITION, corner + 2).sub(a))
                    .normalize();
            assertThat(facing.distance(corner(box, NORMAL, corner))).isLessThan(1e-6f);
            assertThat(facing.dot(a)).isPositive();
        }
    }

    @Test
    void aBrokenMeshIsRefusedWithItsNameAndTheCause() {
        refuses("'leaf' has no positions", () -> Mesh.builder("leaf").build());
        refuses("'leaf' has NaN in UV0", () -> triangle().attribute(UV0, Float.NaN));
        refuses(
                "3 vertices but 2 floats of UV0",
                () -> triangle().attribute(UV0, 0, 0).build());
        refuses("index 3 but only 3", () -> triangle().indices(0, 1, 3).build());
        refuses("index 4294967295", () -> triangle().indices(0, 1, -1).build());
        refuses("whole LINES", () -> triangle().topology(Mesh.Topology.LINES).build());
    }

    @Test
    void whatIsHandedInIsCopied() {
        float[] positions = {1, 2, 3};
        byte[] texel = {1, 2, 3, 4};
        var transform = new Matrix4f();
        Mesh point = Mesh.builder("point")
                .topology(Mesh.Topology.POINTS)
                .attribute(POSITION, positions)
                .build();
        TextureSource source =
                Texture.ofPixels("texel", ColorSpace.SRGB, 1, 1, texel).source();
        Model model = Model.builder("model")
                .add(point, PLAIN, transform)
                .add(new Camera())
                .build();
        positions[0] = 9;
        texel[0] = 9;
        transform.translate(9, 9, 9);
        model.cameras().get(0).lookAt(WHITE, new Vector3f());

        ByteBuffer decoded = ByteBuffer.allocateDirect(4);
        source.decode(source.layout(Set.of(TextureFormat.RGBA8)), decoded);
        assertThat(decoded.getInt(0)).isEqualTo(0x01020304);
        assertThat(point.attribute(POSITION)).isEqualTo(FloatBuffer.wrap(new float[] {1, 2, 3}));
        assertThat(point.attribute(POSITION).isReadOnly()).isTrue();
        assertThat(model.parts().get(0).transform()).isEqualTo(new Matrix4f());
        assertThat(model.cameras().get(0).eye()).isEqualTo(new Vector3f());
    }

    @Test
    void aModelsBoundsAndTrianglesCountEveryPart() {
        Mesh box = Mesh.box("box", 2, 2, 2);
        Model model = Model.builder("pair")
                .add(box, PLAIN, new Matrix4f().translation(10, 0, 0))
                .add(box, PLAIN, new Matrix4f().scaling(-3, 1, 1))
                .build();
        assertThat(model.bounds()).isEqualTo(new Bounds(new Vector3f(-3, -1, -1), new Vector3f(11, 1, 1)));
        assertThat(model.triangleCount()).isEqualTo(24);
    }

    @Test
    void aLayoutRoundsEachLevelUpToWholeBlocks() {
        assertThat(new TextureLayout(TextureFormat.BC1_RGB, 10, 3, 4).bytes()).isEqualTo(24 + 16 + 8 + 8);
        assertThat(new TextureLayout(TextureFormat.RGBA8, 16384, 16384, 15).bytes())
                .isEqualTo(1_431_655_764);
    }

    @Test
    void valuesOutOfRangeAreRefused() {
        Texture texture = Texture.ofPixels("texel", ColorSpace.SRGB, 1, 1, new byte[4]);
        Mesh mesh = triangle().build();
        refuses("needs 16 bytes", () -> Texture.ofPixels("short", ColorSpace.SRGB, 2, 2, new byte[15]));
        refuses("16385x1", () -> new TextureLayout(TextureFormat.RGBA8, 16385, 1, 1));
        refuses("4 mip levels", () -> new TextureLayout(TextureFormat.RGBA8, 4, 4, 4));
        refuses("0 or 1", () -> new TextureMap(texture, Sampler.DEFAULT, 2, new Matrix3x2f()));
        refuses("NaN", () -> Material.builder("odd").roughness(Float.NaN));
        refuses("affine", () -> new Model.Part(mesh, PLAIN, new Matrix4f().perspective(1, 1, 1, 2)));
        refuses("intensity", () -> Light.point(WHITE, -1, WHITE));
        refuses("direction", () -> Light.directional(WHITE, 1, new Vector3f()));
        refuses("inner angle", () -> Light.spot(WHITE, 1, WHITE, WHITE, 1, 0.5f));
    }

    private static Mesh.Builder triangle() {
        return Mesh.builder("leaf").attribute(POSITION, 0, 0, 0, 1, 0, 0, 0, 1, 0);
    }

    private static Vector3f corner(Mesh mesh, Mesh.Attribute attribute, int corner) {
        FloatBuffer values = mesh.attribute(attribute);
        int at = 3 * mesh.indices().get(corner);
        return new Vector3f(values.get(at), values.get(at + 1), values.get(at + 2));
    }

    private static void refuses(String cause, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
    }
}
