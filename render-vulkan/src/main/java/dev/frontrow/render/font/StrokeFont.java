package dev.frontrow.render.font;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The built-in font: the {@link StrokeGlyphs}, drawn with a round pen. Its stems, baseline and heights are fitted to
 * whole pixels, so small text stays crisp. It misses no character, since it has a box for all that it lacks.
 */
public final class StrokeFont implements Typeface {
    public static final StrokeFont INSTANCE = new StrokeFont();

    private static final float EM = 20;
    private static final float SMALL_HEIGHT = 10;
    private static final float CAPITAL_HEIGHT = 14;
    private static final float PEN = 1.6f;
    private static final float GAP = 2.3f;
    private static final int LAST_LATIN = 0x17F;

    /** With an accent or an empty text, which starts at the middle of the letter and at {@code accentHeight}. */
    private record Shape(float width, String paths, String accent, float accentHeight) {}

    private final List<Shape> shapes = new ArrayList<>();
    private final char[] glyphs = new char[0x2200];

    private StrokeFont() {
        Map<Character, Shape> drawn = new HashMap<>();
        StrokeGlyphs.LETTERS.lines().forEach(line -> {
            String[] fields = line.split(" ", 3);
            var shape = new Shape(Float.parseFloat(fields[1]), fields[2], "", 0);
            fields[0].chars().forEach(c -> drawn.put((char) c, shape));
            add(fields[0], shape);
        });
        add(" \u00A0", new Shape(3, "", "", 0));
        for (char c = 'À'; c <= LAST_LATIN; c++) {
            String parts = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD);
            Shape letter = drawn.get(parts.charAt(0) == 'i' ? 'ı' : parts.charAt(0));
            String accent = parts.length() == 2 ? StrokeGlyphs.ACCENTS.get(parts.charAt(1)) : null;
            if (letter != null && accent != null && glyphs[c] == 0) {
                boolean below = parts.charAt(1) >= '\u0327';
                boolean tall = Character.isUpperCase(c) || "dhklt".indexOf(parts.charAt(0)) >= 0;
                float height = below ? 0 : tall ? CAPITAL_HEIGHT + 2 : SMALL_HEIGHT + 2.5f;
                add(String.valueOf(c), new Shape(letter.width, letter.paths, accent, height));
            }
        }
    }

    @Override
    public int glyphOf(int codePoint) {
        return codePoint < glyphs.length ? glyphs[codePoint] : 0;
    }

    @Override
    public boolean has(int codePoint) {
        return glyphOf(codePoint) != 0;
    }

    @Override
    public float ascent() {
        return 0.95f;
    }

    @Override
    public float lineHeight() {
        return 1.25f;
    }

    @Override
    public float advance(int glyph, int size) {
        return width(shapes.get(glyph), size) + gap(size);
    }

    @Override
    public float kerning(int left, int right) {
        return 0;
    }

    @Override
    public GlyphImage render(int glyph, int size, float shift) {
        Shape shape = shapes.get(glyph);
        var outline = new Outline();
        parse(shape.paths, outline);
        int accent = outline.size;
        parse(shape.accent, outline);
        outline.translate(accent, shape.width / 2, shape.accentHeight);

        float pen = pen(size);
        float left = (float) Math.floor(gap(size) / 2) + pen / 2 + shift;
        float across = shape.width == 0 ? size / EM : (width(shape, size) - pen) / shape.width;
        for (int i = 0; i < outline.size; i++) {
            outline.x[i] = left + outline.x[i] * across;
            outline.y[i] = -height(outline.y[i], size);
        }
        GlyphImage image = outline.newImage(pen);
        outline.flatten(false, (fromX, fromY, toX, toY) -> stroke(image, fromX, fromY, toX, toY, pen / 2));
        return image;
    }

    private void add(String characters, Shape shape) {
        characters.chars().filter(c -> c < glyphs.length).forEach(c -> glyphs[c] = (char) shapes.size());
        shapes.add(shape);
    }

    private static float pen(int size) {
        float exact = PEN * size / EM;
        return exact < 1.75f ? Math.max(1, exact) : pixels(PEN, size);
    }

    private static float gap(int size) {
        return Math.max(1, pixels(GAP, size));
    }

    private static float width(Shape shape, int size) {
        return Math.max((float) Math.rint(pen(size)), pixels(shape.width, size));
    }

    private static float pixels(float units, int size) {
        return (float) Math.floor(units * size / EM + 0.5f);
    }

    /** Of the pen's middle, so that its edge meets the baseline, the top of a small letter and that of a capital. */
    private static float height(float units, int size) {
        float base = pen(size) / 2;
        float small = pixels(SMALL_HEIGHT + 0.4f, size) - base;
        float capital = pixels(CAPITAL_HEIGHT + 0.4f, size) - base;
        if (units < 0) {
            return base + units * pixels(4, size) / 4;
        }
        if (units <= SMALL_HEIGHT) {
            return base + (small - base) * units / SMALL_HEIGHT;
        }
        return small + (capital - small) * (units - SMALL_HEIGHT) / (CAPITAL_HEIGHT - SMALL_HEIGHT);
    }

    private static void parse(String paths, Outline out) {
        for (String path : paths.isEmpty() ? new String[0] : paths.split(" \\| ", -1)) {
            for (String point : path.split(" ", -1)) {
                boolean control = point.startsWith("~");
                int comma = point.indexOf(',');
                out.add(
                        Float.parseFloat(point.substring(control ? 1 : 0, comma)),
                        Float.parseFloat(point.substring(comma + 1)),
                        control ? 0 : Outline.ON_PATH);
            }
            out.flags[out.size - 1] |= Outline.ENDS_PATH;
        }
    }

    private static void stroke(GlyphImage image, float fromX, float fromY, float toX, float toY, float penRadius) {
        float dx = toX - fromX;
        float dy = toY - fromY;
        float lengthSquared = dx * dx + dy * dy;
        float radius = lengthSquared == 0 ? penRadius * 1.3f : penRadius;
        int top = Math.max(0, (int) (Math.min(fromY, toY) - radius - 1 - image.top));
        int bottom = Math.min(image.height, (int) (Math.max(fromY, toY) + radius + 2 - image.top));
        int left = Math.max(0, (int) (Math.min(fromX, toX) - radius - 1 - image.left));
        int right = Math.min(image.width, (int) (Math.max(fromX, toX) + radius + 2 - image.left));
        for (int row = top; row < bottom; row++) {
            for (int column = left; column < right; column++) {
                float x = image.left + column + 0.5f - fromX;
                float y = image.top + row + 0.5f - fromY;
                float along = lengthSquared == 0 ? 0 : Math.max(0, Math.min((x * dx + y * dy) / lengthSquared, 1));
                x -= along * dx;
                y -= along * dy;
                float covered = Math.min(1, radius + 0.5f - (float) Math.sqrt(x * x + y * y));
                int at = row * image.width + column;
                image.coverage[at] = Math.max(image.coverage[at], covered);
            }
        }
    }
}
