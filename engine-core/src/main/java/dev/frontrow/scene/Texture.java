package dev.frontrow.scene;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Set;

/** A two-dimensional image for materials to sample. Immutable, and safe to share between threads and renderers. */
public final class Texture implements Asset {
    private final String name;
    private final ColorSpace colorSpace;
    private final TextureSource source;

    private Texture(String name, ColorSpace colorSpace, TextureSource source) {
        this.name = Objects.requireNonNull(name, "name");
        this.colorSpace = Objects.requireNonNull(colorSpace, "colorSpace");
        this.source = Objects.requireNonNull(source, "source");
    }

    /** Creates a texture whose texels {@code source} produces on a worker thread, each time they are uploaded. */
    public static Texture of(String name, ColorSpace colorSpace, TextureSource source) {
        return new Texture(name, colorSpace, source);
    }

    /** Creates a texture from a copy of {@code rgba}, which has four bytes a texel, top row first. */
    public static Texture ofPixels(String name, ColorSpace colorSpace, int width, int height, byte[] rgba) {
        var layout = new TextureLayout(TextureFormat.RGBA8, width, height, 1);
        if (rgba.length != layout.bytes()) {
            throw new IllegalArgumentException("Texture '" + name + "' is " + width + "x" + height + ", which needs "
                    + layout.bytes() + " bytes of RGBA, not " + rgba.length);
        }
        byte[] copy = rgba.clone();
        return new Texture(name, colorSpace, new TextureSource() {
            @Override
            public TextureLayout layout(Set<TextureFormat> supported) {
                return layout;
            }

            @Override
            public void decode(TextureLayout chosen, ByteBuffer destination) {
                destination.put(0, copy);
            }
        });
    }

    /**
     * Creates an opaque black sRGB texture, to fill with {@link Scene#update(Texture, ByteBuffer)} or to render a
     * camera into.
     */
    public static Texture blank(String name, int width, int height) {
        var layout = new TextureLayout(TextureFormat.RGBA8, width, height, 1);
        ByteBuffer black = ByteBuffer.allocate(layout.bytes());
        while (black.hasRemaining()) {
            black.putInt(0xFF);
        }
        return ofPixels(name, ColorSpace.SRGB, width, height, black.array());
    }

    @Override
    public String name() {
        return name;
    }

    /** Whether the texels are sRGB or linear. */
    public ColorSpace colorSpace() {
        return colorSpace;
    }

    /** Where the texels come from. */
    public TextureSource source() {
        return source;
    }

    @Override
    public String toString() {
        return "texture '" + name + "'";
    }
}
