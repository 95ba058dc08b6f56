package dev.frontrow.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.render.glsl.ShaderTemplates;
import dev.frontrow.render.pipeline.ShaderStage;
import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.EnvironmentMap;
import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.Skin;
import dev.frontrow.scene.SurfaceShader;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import dev.frontrow.shader.ShaderFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** Things to put on a {@link Stage}. Colours are 0xRRGGBB. */
final class Props {
    static final int RED = 0xFF0000;
    static final int GREEN = 0x00FF00;
    static final int BLUE = 0x0000FF;
    static final int WHITE = 0xFFFFFF;

    private Props() {}

    /** From -1 to 1, facing +Z, with the texture upright. */
    static Mesh.Builder square() {
        return Mesh.builder("square")
                .attribute(Mesh.Attribute.POSITION, -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0)
                .attribute(Mesh.Attribute.UV0, 0, 1, 1, 1, 1, 0, 0, 0)
                .indices(0, 1, 2, 0, 2, 3);
    }

    static Material.Builder unlit() {
        return Material.builder("unlit").unlit(true);
    }

    static Material.Builder unlit(Texture texture) {
        return unlit().map(Material.Slot.BASE_COLOR, texture);
    }

    static Texture painted(String name, ColorSpace space, int width, int height, IntBinaryOperator color) {
        ByteBuffer pixels = ByteBuffer.allocate(width * height * 4);
        for (int i = 0; i < width * height; i++) {
            pixels.putInt((color.applyAsInt(i % width, i / width) << 8) | 255);
        }
        return Texture.ofPixels(name, space, width, height, pixels.array());
    }

    static Texture plain(String name, int side, int color) {
        return painted(name, ColorSpace.SRGB, side, side, (x, y) -> color);
    }

    static Texture supplied(String name, TextureLayout layout, Consumer<ByteBuffer> decoder) {
        return Texture.of(name, ColorSpace.SRGB, new TextureSource() {
            @Override
            public TextureLayout layout(Set<TextureFormat> supported) {
                return layout;
            }

            @Override
            public void decode(TextureLayout chosen, ByteBuffer destination) {
                decoder.accept(destination);
            }
        });
    }

    /** A square with a mesh and a texture of its own. */
    static Model poster(Texture texture) {
        return Model.of(square().build(), unlit(texture).build());
    }

    static Matrix4f at(float x, float y, float z) {
        return new Matrix4f().translation(x, y, z);
    }

    /** A colour of its own for each number. */
    static int colorOf(int number) {
        return ((number + 1) * 0x9E3779B1) >>> 8;
    }

    static int red(int color) {
        return color >> 16;
    }

    static double linear(int channel) {
        return channel <= 10 ? channel / 255.0 / 12.92 : Math.pow((channel / 255.0 + 0.055) / 1.055, 2.4);
    }

    /** Drivers may round sRGB a little differently. */
    static void assertColor(int actual, int expected) {
        int worst = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            worst = Math.max(worst, Math.abs(((actual >> shift) & 255) - ((expected >> shift) & 255)));
        }
        assertThat(worst).as("the distance of %06x from %06x", actual, expected).isLessThanOrEqualTo(2);
    }

    static void assertSamePicture(Picture actual, Picture expected) {
        assertThat(actual).extracting("width", "height").containsExactly(expected.width(), expected.height());
        for (int y = 0; y < expected.height(); y++) {
            for (int x = 0; x < expected.width(); x++) {
                assertColor(actual.rgb(x, y), expected.rgb(x, y));
            }
        }
    }

    /**
     * A game's shader, with the parameter "speed" and the texture "pattern". The compiler is in a later module, so its code
     * is a copy of the renderer's own, which reads neither.
     */
    static SurfaceShader gameShader() {
        var stages = new ArrayList<ByteBuffer>();
        for (String file : List.of("lit.vert.spv", "lit.frag.spv", "depth.frag.spv")) {
            try (InputStream in = ShaderStage.class.getResourceAsStream(file)) {
                stages.add(ByteBuffer.wrap(in.readAllBytes()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        var speed = new ShaderFile.Parameter("speed", List.of(1f));
        return SurfaceShader.of(
                new ShaderFile("copy", "", ShaderTemplates.HASH, false, List.of(speed), List.of("pattern"), stages)
                        .toBytes());
    }

    /** A white surface that reflects only diffusely. */
    static Material.Builder matt() {
        return Material.builder("matt").specular(0, new Vector3f(1));
    }

    /** A model of a {@link #square} whose right edge follows the node "Hand". The clip "Pull" takes that edge to X = 0 in a second. */
    static Model curtain(Material material) {
        Model.Builder model = Model.builder("curtain");
        ModelNode.Builder arm = model.node("Arm");
        Mesh mesh = square().jointWeights(JointWeights.of(1, new int[] {0, 1, 1, 0}, new float[] {1, 1, 1, 1}))
                .build();
        model.node("Cloth").skin(Skin.of(List.of(arm, arm.child("Hand")))).add(mesh, material);
        var pull = AnimationChannel.of(
                "Hand",
                AnimationChannel.Property.TRANSLATION,
                AnimationChannel.Interpolation.LINEAR,
                new float[] {0, 1},
                new float[] {0, 0, 0, -1, 0, 0});
        return model.add(AnimationClip.of("Pull", List.of(pull))).build();
    }

    /** An environment map with one colour all round. */
    static EnvironmentMap uniformSky(float red, float green, float blue) {
        return EnvironmentMap.equirectangular("sky", 2, 1, new float[] {red, green, blue, red, green, blue});
    }

    /** RGBA bytes of one colour. */
    static ByteBuffer pixels(int count, int color) {
        ByteBuffer pixels = ByteBuffer.allocate(count * 4);
        while (pixels.hasRemaining()) {
            pixels.putInt((color << 8) | 255);
        }
        return pixels.flip();
    }

    /** The light that tone mapping has made a grey of, below its knee. */
    static double lightOf(int color) {
        double shown = linear(red(color));
        return shown < 0.04 ? Math.sqrt(0.16 * shown) : shown + 0.04;
    }
}
