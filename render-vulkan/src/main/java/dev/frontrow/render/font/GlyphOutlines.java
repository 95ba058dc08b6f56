package dev.frontrow.render.font;

/** A font's {@code glyf} table: simple glyphs, and those that are composed of others. */
final class GlyphOutlines {
    private static final int MOST_POINTS = 20_000;
    private static final int DEEPEST_NESTING = 8;

    // The flags of a point. Those for Y are twice those for X.
    private static final int X_IS_BYTE = 0x02;
    private static final int REPEATS = 0x08;
    private static final int X_IS_SAME_OR_POSITIVE = 0x10;

    // The flags of a component.
    private static final int WORD_ARGUMENTS = 0x01;
    private static final int ARGUMENTS_ARE_OFFSETS = 0x02;
    private static final int HAS_SCALE = 0x08;
    private static final int HAS_MORE = 0x20;
    private static final int HAS_TWO_SCALES = 0x40;
    private static final int HAS_MATRIX = 0x80;
    private static final int OFFSET_IS_SCALED = 0x800;

    private final FontTable glyf;
    private final FontTable loca;
    private final boolean longOffsets;
    private final int glyphs;

    /** Reads every glyph once, to find any fault now. */
    GlyphOutlines(FontTable glyf, FontTable loca, boolean longOffsets, int glyphs) {
        this.glyf = glyf;
        this.loca = loca;
        this.longOffsets = longOffsets;
        this.glyphs = glyphs;
        var scratch = new Outline();
        // Components let a small file describe a vast amount of work.
        long work = 1_000_000 + 16L * glyf.length;
        for (int glyph = 0; glyph < glyphs; glyph++) {
            scratch.size = 0;
            work -= append(glyph, 0, scratch);
            glyf.require(work > 0, "has far too many points for its size in bytes");
        }
    }

    /** In the font's units, with Y up. */
    Outline read(int glyph) {
        var outline = new Outline();
        append(glyph, 0, outline);
        return outline;
    }

    /** Returns how many points and components that took. */
    private int append(int glyph, int depth, Outline out) {
        long start = offset(glyph);
        FontTable data = glyf.part("glyph " + glyph, start, offset(glyph + 1) - start);
        if (data.length == 0 || data.s16(0) == 0) {
            return 1;
        }
        data.require(depth <= DEEPEST_NESTING, "is composed of itself, or nested too deeply");
        return data.s16(0) > 0 ? appendContours(data, out) : appendComponents(data, depth, out);
    }

    private long offset(int glyph) {
        return longOffsets ? loca.u32(4 * glyph) : 2L * loca.u16(2 * glyph);
    }

    private static int appendContours(FontTable data, Outline out) {
        int contours = data.s16(0);
        int points = data.u16(8 + 2 * contours) + 1;
        data.require(points <= MOST_POINTS, "has more than " + MOST_POINTS + " points");
        int at = 12 + 2 * contours + data.u16(10 + 2 * contours);
        int first = out.size;
        while (out.size < first + points) {
            int flags = data.u8(at++);
            int count = (flags & REPEATS) == 0 ? 1 : 1 + data.u8(at++);
            for (int i = 0; i < count && out.size < first + points; i++) {
                out.add(0, 0, flags);
            }
        }
        at = readAxis(data, at, out, first, out.x, 0);
        readAxis(data, at, out, first, out.y, 1);
        for (int i = first; i < out.size; i++) {
            out.flags[i] &= Outline.ON_PATH;
        }
        for (int contour = 0; contour < contours; contour++) {
            int last = data.u16(10 + 2 * contour);
            data.require(last < points, "has a contour that ends beyond its points");
            out.flags[first + last] |= Outline.ENDS_PATH;
        }
        return points + contours;
    }

    private static int readAxis(FontTable data, int start, Outline out, int first, float[] values, int axis) {
        int at = start;
        int value = 0;
        for (int i = first; i < out.size; i++) {
            int flags = out.flags[i] >> axis;
            boolean sameOrPositive = (flags & X_IS_SAME_OR_POSITIVE) != 0;
            if ((flags & X_IS_BYTE) != 0) {
                value += sameOrPositive ? data.u8(at) : -data.u8(at);
                at++;
            } else if (!sameOrPositive) {
                value += data.s16(at);
                at += 2;
            }
            values[i] = (float) value;
        }
        return at;
    }

    private int appendComponents(FontTable data, int depth, Outline out) {
        int own = out.size;
        int work = 0;
        int at = 10;
        int flags;
        do {
            flags = data.u16(at);
            int component = data.u16(at + 2);
            data.require(component < glyphs, "is composed of a glyph that does not exist");
            int first = out.size;
            work += 1 + append(component, depth + 1, out);
            data.require(work <= 2 * MOST_POINTS, "has too many points and components");

            boolean words = (flags & WORD_ARGUMENTS) != 0;
            int a = words ? data.u16(at + 4) : data.u8(at + 4);
            int b = words ? data.u16(at + 6) : data.u8(at + 5);
            at += words ? 8 : 6;
            boolean offsets = (flags & ARGUMENTS_ARE_OFFSETS) != 0;
            int right = words ? (short) a : (byte) a;
            int up = words ? (short) b : (byte) b;
            if (offsets && (flags & OFFSET_IS_SCALED) != 0) {
                out.translate(first, (float) right, (float) up);
            }
            at = scale(data, at, flags, out, first);
            if (!offsets) {
                // The arguments name a point so far, and the component's point that is to lie on it.
                data.require(own + a < first && first + b < out.size, "joins points that do not exist");
                out.translate(first, out.x[own + a] - out.x[first + b], out.y[own + a] - out.y[first + b]);
            } else if ((flags & OFFSET_IS_SCALED) == 0) {
                out.translate(first, (float) right, (float) up);
            }
        } while ((flags & HAS_MORE) != 0);
        return work;
    }

    /** Returns where the next component starts. */
    private static int scale(FontTable data, int at, int flags, Outline out, int first) {
        if ((flags & HAS_SCALE) != 0) {
            out.transform(first, factor(data, at), 0, 0, factor(data, at));
            return at + 2;
        }
        if ((flags & HAS_TWO_SCALES) != 0) {
            out.transform(first, factor(data, at), 0, 0, factor(data, at + 2));
            return at + 4;
        }
        if ((flags & HAS_MATRIX) != 0) {
            out.transform(first, factor(data, at), factor(data, at + 2), factor(data, at + 4), factor(data, at + 6));
            return at + 8;
        }
        return at;
    }

    private static float factor(FontTable data, int at) {
        return data.s16(at) / 16_384f;
    }
}
