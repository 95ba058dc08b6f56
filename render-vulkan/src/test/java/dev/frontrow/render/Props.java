package dev.frontrow.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import org.joml.Matrix4f;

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
}
