package dev.frontrow.render.font;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The glyphs that have been drawn, packed in rows on pages of white texels whose alpha is the coverage. Finding one
 * again allocates nothing. An atlas that has grown too large starts again between two frames.
 */
public final class GlyphAtlas {
    static final int SIDE = 512;

    private static final int LEAST_PAGE_LIMIT = 8;
    private static final int MOST_TYPEFACES = 64;

    /** Where a glyph's image is on its page, and where it goes from the pen. */
    record Entry(long key, Texture page, int x, int y, int width, int height, int left, int top) {}

    private static final class Page {
        final ByteBuffer pixels = ByteBuffer.allocate(SIDE * SIDE * 4);
        final Texture texture = Texture.ofPixels("overlay glyphs", ColorSpace.LINEAR, SIDE, SIDE, pixels.array());
        boolean changed;
    }

    private final List<Page> pages = new ArrayList<>();
    private final List<Typeface> typefaces = new ArrayList<>();

    /** A hash table with linear probing, at most half full. */
    private @Nullable Entry[] entries = new Entry[16];

    private int count;
    private int pagesInUse;
    private int pageLimit = LEAST_PAGE_LIMIT;
    private boolean startedAgain;
    private int rowLeft;
    private int rowTop;
    private int rowHeight;

    /** Call it while no quad refers to a glyph. */
    public void trim() {
        if (startedAgain) {
            // All of these were for one frame, and starting again in every frame would never end.
            pageLimit = Math.max(LEAST_PAGE_LIMIT, 2 * pagesInUse);
        }
        startedAgain = pagesInUse > pageLimit || typefaces.size() > MOST_TYPEFACES;
        if (startedAgain) {
            Arrays.fill(entries, null);
            typefaces.clear();
            count = 0;
            pagesInUse = 0;
        }
    }

    /** Sends the pages that have new glyphs. */
    public void flush(Scene scene) {
        for (int i = 0; i < pagesInUse; i++) {
            Page page = pages.get(i);
            if (page.changed) {
                scene.update(page.texture, page.pixels);
                page.changed = false;
            }
        }
    }

    /** @param quarters of a pixel that the pen is past a pixel's edge, from 0 to 3 */
    Entry find(Typeface typeface, int glyph, int size, int quarters) {
        if (!typefaces.contains(typeface)) {
            typefaces.add(typeface);
        }
        long key = (long) typefaces.indexOf(typeface) << 32 | (long) size << 18 | (long) quarters << 16 | glyph;
        Entry entry = entries[slotOf(key)];
        if (entry == null) {
            entry = place(key, typeface.render(glyph, size, quarters / 4f));
            put(entry);
        }
        return entry;
    }

    private int slotOf(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (entries.length - 1);
        for (Entry entry; (entry = entries[slot]) != null && entry.key != key; ) {
            slot = (slot + 1) & (entries.length - 1);
        }
        return slot;
    }

    private void put(Entry entry) {
        entries[slotOf(entry.key)] = entry;
        if (2 * ++count > entries.length) {
            @Nullable Entry[] old = entries;
            entries = new Entry[4 * old.length];
            for (Entry kept : old) {
                if (kept != null) {
                    entries[slotOf(kept.key)] = kept;
                }
            }
        }
    }

    /** A clear texel stays all around each glyph, for the filter. */
    private Entry place(long key, GlyphImage image) {
        if (rowLeft + image.width + 1 > SIDE) {
            startRow(rowTop + rowHeight + 1);
        }
        if (pagesInUse == 0 || rowTop + image.height + 1 > SIDE) {
            startPage();
        }
        Page page = pages.get(pagesInUse - 1);
        for (int y = 0; y < image.height; y++) {
            for (int x = 0; x < image.width; x++) {
                int alpha = Math.round(255 * image.coverage[y * image.width + x]);
                page.pixels.put(4 * ((rowTop + y) * SIDE + rowLeft + x) + 3, (byte) alpha);
            }
        }
        page.changed = true;
        var entry = new Entry(key, page.texture, rowLeft, rowTop, image.width, image.height, image.left, image.top);
        rowLeft += image.width + 1;
        rowHeight = Math.max(rowHeight, image.height);
        return entry;
    }

    private void startPage() {
        if (pagesInUse == pages.size()) {
            pages.add(new Page());
        }
        ByteBuffer pixels = pages.get(pagesInUse++).pixels;
        for (int at = 0; at < pixels.capacity(); at += 4) {
            pixels.putInt(at, 0xFFFFFF00);
        }
        startRow(1);
    }

    private void startRow(int top) {
        rowLeft = 1;
        rowTop = top;
        rowHeight = 0;
    }
}
