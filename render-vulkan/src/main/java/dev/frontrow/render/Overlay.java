package dev.frontrow.render;

import dev.frontrow.render.font.GlyphAtlas;
import dev.frontrow.render.font.TextLayout;
import dev.frontrow.render.overlay.OverlayList;
import dev.frontrow.render.overlay.OverlayTextures;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Draws rectangles, images and text over the finished picture, for a HUD or a menu. It works in immediate mode: what
 * you draw appears only in the next {@code render}, so draw it again for every frame. Later calls draw on top of
 * earlier ones.
 *
 * <pre>{@code
 * renderer.overlay().rectangle(10, 10, 200 * health, 16, 0xFFE03030).text(10, 40, "Level 1");
 * renderer.render(camera);
 * }</pre>
 *
 * <p>Coordinates are in pixels from the top left corner. Colours are sRGB, as {@code 0xAARRGGBB}, and are not affected
 * by exposure or tone mapping. Drawing creates no garbage, except the first time that a glyph or a texture is used.
 *
 * <p><b>Textures.</b> The first frame that draws a texture waits for its upload. The texture keeps all its mip levels,
 * and has the memory priority of a visible one while it is drawn. It shows changes from {@link Scene#update(Texture,
 * ByteBuffer)} and {@link VulkanRenderer#renderToTexture}. It is unloaded after 600 frames without being drawn, unless
 * it is {@linkplain VulkanRenderer#setPinned pinned}. If it cannot be loaded, {@code render} draws everything else and
 * then throws, and the texture is skipped for the next 600 frames.
 *
 * <p>Use the overlay on the renderer's thread, and not from a callback inside {@code render}. An argument that is not
 * finite throws {@link IllegalArgumentException}. A width or a height of 0 or less draws nothing.
 *
 * @since 1.1
 */
public final class Overlay {
    private static final int WHITE = 0xFFFFFFFF;
    private static final float USUAL_SIZE = 16;
    private static final float LARGEST_SIZE = 4096;
    private static final int RAW_VERTEX_BYTES = 20;
    private static final Sampler SMOOTH = clamped(Sampler.Mipmaps.LINEAR);
    private static final Sampler GLYPHS = clamped(Sampler.Mipmaps.NONE);

    private final Runnable checkUsable;
    private final Scene scene;
    private final OverlayList list;
    private final OverlayTextures textures;
    private final GlyphAtlas atlas = new GlyphAtlas();
    private final TextLayout layout = new TextLayout(atlas);
    private final TextLayout.Quads glyphs = this::addGlyph;
    private Sampler sampler = SMOOTH;
    private int textColor;

    /** The list is the last frame's. It stays until the next is begun, since {@code awaitSharp} draws it again. */
    private boolean rendered;

    Overlay(RendererParts parts, Runnable checkUsable) {
        this.checkUsable = checkUsable;
        scene = parts.world;
        list = parts.overlayList;
        textures = parts.overlayTextures;
    }

    /** Fills a rectangle. */
    public Overlay rectangle(float x, float y, float width, float height, int color) {
        open(x, y, width, height);
        if (list.shows(x, y, x + width, y + height)) {
            list.quad(x, y, x + width, y + height, 0, 0, 0, 0, color, OverlayList.PLAIN);
        }
        return this;
    }

    /** Draws a straight line, {@code thickness} pixels wide, with flat ends and no anti-aliasing. */
    public Overlay line(float fromX, float fromY, float toX, float toY, float thickness, int color) {
        open(fromX, fromY, toX, toY);
        checkFinite(thickness);
        float length = (float) Math.hypot(toX - fromX, toY - fromY);
        if (length > 0 && thickness > 0) {
            float sideX = (fromY - toY) / length * thickness / 2;
            float sideY = (toX - fromX) / length * thickness / 2;
            list.reserve(6);
            list.vertex(fromX + sideX, fromY + sideY, 0, 0, color, OverlayList.PLAIN);
            list.vertex(fromX - sideX, fromY - sideY, 0, 0, color, OverlayList.PLAIN);
            list.vertex(toX + sideX, toY + sideY, 0, 0, color, OverlayList.PLAIN);
            list.vertex(toX + sideX, toY + sideY, 0, 0, color, OverlayList.PLAIN);
            list.vertex(fromX - sideX, fromY - sideY, 0, 0, color, OverlayList.PLAIN);
            list.vertex(toX - sideX, toY - sideY, 0, 0, color, OverlayList.PLAIN);
        }
        return this;
    }

    /** Stretches a whole texture over a rectangle, and blends it by its alpha. */
    public Overlay image(float x, float y, float width, float height, Texture texture) {
        return image(x, y, width, height, texture, 0, 0, 1, 1, WHITE);
    }

    /**
     * Draws part of a texture, such as one icon from a sprite sheet, multiplied by the colour {@code tint}. {@code u0,
     * v0} are the texture coordinates at the rectangle's top left, and {@code u1, v1} those at its bottom right. The
     * whole texture runs from 0 to 1.
     */
    public Overlay image(
            float x,
            float y,
            float width,
            float height,
            Texture texture,
            float u0,
            float v0,
            float u1,
            float v1,
            int tint) {
        open(x, y, width, height);
        checkFinite(u0, v0, u1, v1);
        Objects.requireNonNull(texture, "texture");
        if (list.shows(x, y, x + width, y + height)) {
            list.quad(x, y, x + width, y + height, u0, v0, u1, v1, tint, textures.use(texture, sampler));
        }
        return this;
    }

    /** Draws white text. */
    public Overlay text(float x, float y, CharSequence text) {
        return text(x, y, text, WHITE);
    }

    /**
     * Draws text in the current font, with the top left of its first line at {@code x, y}. Each {@code \n} starts a new
     * line. Text runs from left to right with one glyph for each character, so shape scripts such as Arabic before you
     * pass them in.
     */
    public Overlay text(float x, float y, CharSequence text, int color) {
        open(x, y, 0, 0);
        textColor = color;
        layout().set(text, x, y, glyphs);
        return this;
    }

    /**
     * Sets the font for all later text, including in later frames. The default is {@link OverlayFont#builtIn()} at 16
     * pixels.
     *
     * @param size the em size in pixels, like CSS's {@code font-size}, from 1 to 4,096. It is rounded to a whole
     *     number.
     */
    public Overlay setFont(OverlayFont font, float size) {
        checkUsable.run();
        if (!(size >= 1 && size <= LARGEST_SIZE)) {
            throw new IllegalArgumentException("A font's size must be from 1 to 4096 pixels, not " + size);
        }
        layout.setFont(font.typefaces, size);
        return this;
    }

    /** The width in pixels of the text's longest line, in the current font. */
    public float textWidth(CharSequence text) {
        checkUsable.run();
        return layout().set(text, 0, 0, null);
    }

    /** The distance in pixels from one line of text to the next, in the current font. */
    public float lineHeight() {
        checkUsable.run();
        return layout().lineHeight();
    }

    /**
     * Sets the sampler for all later images and triangles, including in later frames. The default is trilinear and
     * clamped.
     */
    public Overlay setSampler(Sampler newSampler) {
        checkUsable.run();
        sampler = Objects.requireNonNull(newSampler, "sampler");
        return this;
    }

    /** Clips later drawing to a rectangle, until {@link #popClip} or the end of the frame. Nested clips intersect. */
    public Overlay pushClip(float x, float y, float width, float height) {
        open(x, y, width, height);
        list.pushClip(Math.round(x), Math.round(y), Math.round(x + width), Math.round(y + height));
        return this;
    }

    /** Undoes the last {@link #pushClip}, or throws {@link IllegalStateException} if this frame has none. */
    public Overlay popClip() {
        open();
        list.popClip();
        return this;
    }

    /**
     * Draws indexed triangles, such as one draw command from Dear ImGui or Nuklear. Use {@link #pushClip} for the
     * command's scissor rectangle. Both buffers are read from their position to their limit, in native byte order, and
     * are not changed.
     *
     * @param texture the texture, or null to use only the vertex colours
     * @param vertices 20 bytes each, like {@code ImDrawVert}: the floats x, y, u and v, then one byte each of R, G, B
     *     and A
     * @param indices three unsigned 16-bit indices for each triangle
     * @throws IllegalArgumentException if the last triangle is incomplete, an index is out of range, or a vertex that is
     *     used is not finite. Nothing is drawn then.
     */
    public Overlay triangles(@Nullable Texture texture, ByteBuffer vertices, ByteBuffer indices) {
        open();
        if (indices.remaining() % 6 != 0) {
            throw new IllegalArgumentException(indices.remaining()
                    + " bytes of indices are not whole triangles, which take three 16-bit indices each");
        }
        int count = indices.remaining() / 2;
        int vertexCount = vertices.remaining() / RAW_VERTEX_BYTES;
        for (int i = 0; i < count; i++) {
            if (index(indices, i) >= vertexCount) {
                throw new IllegalArgumentException("Index " + i + " is " + index(indices, i) + ", but there are only "
                        + vertexCount + " vertices");
            }
            int at = vertices.position() + index(indices, i) * RAW_VERTEX_BYTES;
            checkFinite(
                    number(vertices, at),
                    number(vertices, at + 4),
                    number(vertices, at + 8),
                    number(vertices, at + 12));
        }
        int image = texture == null || count == 0 ? OverlayList.PLAIN : textures.use(texture, sampler);
        list.reserve(count);
        for (int i = 0; i < count; i++) {
            int at = vertices.position() + index(indices, i) * RAW_VERTEX_BYTES;
            int rgba = vertices.getInt(at + 16);
            int color = Integer.rotateRight(
                    vertices.order() == ByteOrder.BIG_ENDIAN ? rgba : Integer.reverseBytes(rgba), 8);
            list.vertex(
                    number(vertices, at),
                    number(vertices, at + 4),
                    number(vertices, at + 8),
                    number(vertices, at + 12),
                    color,
                    image);
        }
        return this;
    }

    /** Ends the list for a {@code render}. It is empty if nothing has been drawn since the last. */
    void finish() {
        open();
        rendered = true;
    }

    /** Comes before each frame that draws the list. */
    void sendGlyphs() {
        atlas.flush(scene);
    }

    private void open(float a, float b, float c, float d) {
        open();
        checkFinite(a, b, c, d);
    }

    private void open() {
        checkUsable.run();
        if (rendered) {
            rendered = false;
            list.clear();
            textures.clear();
            atlas.trim();
        }
    }

    private TextLayout layout() {
        if (!layout.hasFont()) {
            setFont(OverlayFont.builtIn(), USUAL_SIZE);
        }
        return layout;
    }

    private void addGlyph(
            Texture page, float left, float top, float right, float bottom, float u0, float v0, float u1, float v1) {
        if (list.shows(left, top, right, bottom)) {
            list.quad(left, top, right, bottom, u0, v0, u1, v1, textColor, textures.use(page, GLYPHS));
        }
    }

    private static int index(ByteBuffer indices, int i) {
        char bits = indices.getChar(indices.position() + 2 * i);
        return indices.order() == ByteOrder.nativeOrder() ? bits : Character.reverseBytes(bits);
    }

    private static float number(ByteBuffer buffer, int at) {
        int bits = buffer.getInt(at);
        return Float.intBitsToFloat(buffer.order() == ByteOrder.nativeOrder() ? bits : Integer.reverseBytes(bits));
    }

    private static void checkFinite(float a, float b, float c, float d) {
        checkFinite(a);
        checkFinite(b);
        checkFinite(c);
        checkFinite(d);
    }

    private static void checkFinite(float value) {
        if (!Float.isFinite(value)) {
            throw new IllegalArgumentException("The overlay takes finite numbers, not " + value);
        }
    }

    private static Sampler clamped(Sampler.Mipmaps mipmaps) {
        return new Sampler(
                Sampler.Filter.LINEAR, Sampler.Filter.LINEAR, mipmaps, Sampler.Wrap.CLAMP, Sampler.Wrap.CLAMP);
    }
}
