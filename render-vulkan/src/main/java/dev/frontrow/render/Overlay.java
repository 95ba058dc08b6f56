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
 * Rectangles, images and text over the finished picture, for a HUD or a menu. What you draw shows in the next {@code
 * render} alone, later things on top, so draw it again for every frame.
 *
 * <pre>{@code
 * renderer.overlay().rectangle(10, 10, 200 * health, 16, 0xFFE03030).text(10, 40, "Level 1");
 * renderer.render(camera);
 * }</pre>
 *
 * <p>Places are pixels from the top left. Colours are sRGB, as {@code 0xAARRGGBB}, and neither exposure nor tone mapping
 * changes them. Nothing here allocates Java objects, once its glyphs and textures have been drawn before.
 *
 * <p><b>Textures.</b> The frame that first draws one waits for its upload. It is never streamed, counts as seen while it
 * is drawn, and follows {@link Scene#update(Texture, ByteBuffer)} and {@link VulkanRenderer#renderToTexture}. It is
 * unloaded after 600 frames without being drawn, unless it is {@linkplain VulkanRenderer#setPinned pinned}. If it cannot
 * be loaded, {@code render} draws the rest and then throws, and it is left out for the next 600 frames.
 *
 * <p>It belongs to the renderer's thread, and cannot be used from inside {@code render}. A number that is not finite
 * throws {@link IllegalArgumentException}. A width or a height of 0 or less draws nothing.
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

    /** Draws a straight line, with square ends and no smoothing. */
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
     * Draws a part of a texture, such as an icon of a sheet, multiplied by a colour. The rectangle's top left shows
     * {@code u0, v0} and its bottom right {@code u1, v1}, where the texture runs from 0 to 1.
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
     * Draws text whose first line has its top left at {@code x, y}, and starts a new line at each {@code \n}. It runs from
     * left to right, a glyph for each character, so scripts that need shaping must come shaped.
     */
    public Overlay text(float x, float y, CharSequence text, int color) {
        open(x, y, 0, 0);
        textColor = color;
        layout().set(text, x, y, glyphs);
        return this;
    }

    /**
     * Sets the font of all later text, in later frames too; {@link OverlayFont#builtIn()} at 16 until then.
     *
     * @param size the pixels in an em, as in CSS, from 1 to 4,096. It is rounded to a whole number.
     */
    public Overlay setFont(OverlayFont font, float size) {
        checkUsable.run();
        if (!(size >= 1 && size <= LARGEST_SIZE)) {
            throw new IllegalArgumentException("A font's size must be from 1 to 4096 pixels, not " + size);
        }
        layout.setFont(font.typefaces, size);
        return this;
    }

    /** How wide the longest line of a text would be, in the present font. */
    public float textWidth(CharSequence text) {
        checkUsable.run();
        return layout().set(text, 0, 0, null);
    }

    /** From one line of text to the next, in the present font. */
    public float lineHeight() {
        checkUsable.run();
        return layout().lineHeight();
    }

    /** Sets how all later images and triangles are filtered and repeated; trilinear and clamped until then. */
    public Overlay setSampler(Sampler newSampler) {
        checkUsable.run();
        sampler = Objects.requireNonNull(newSampler, "sampler");
        return this;
    }

    /** Cuts what follows to a rectangle, within any earlier one, until {@link #popClip} or the end of the frame. */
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
     * Draws one command of a UI library, such as Dear ImGui or Nuklear; {@link #pushClip} is its scissor. Both buffers are
     * read from their position to their limit, in the machine's byte order, and are left as they are.
     *
     * @param texture null for the vertices' colours alone
     * @param vertices 20 bytes each, as {@code ImDrawVert}: the floats x, y, u and v, then a byte each of R, G, B and A
     * @param indices three for each triangle, of 16 bits and unsigned
     * @throws IllegalArgumentException for a part of a triangle, or an index beyond the vertices. Nothing is drawn then.
     */
    public Overlay triangles(@Nullable Texture texture, ByteBuffer vertices, ByteBuffer indices) {
        open();
        if (indices.remaining() % 6 != 0) {
            throw new IllegalArgumentException(
                    indices.remaining() + " bytes are not triangles of three 16-bit indices");
        }
        int count = indices.remaining() / 2;
        int vertexCount = vertices.remaining() / RAW_VERTEX_BYTES;
        for (int i = 0; i < count; i++) {
            if (index(indices, i) >= vertexCount) {
                throw new IllegalArgumentException(
                        "Index " + i + " is " + index(indices, i) + ", and there are " + vertexCount + " vertices");
            }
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
