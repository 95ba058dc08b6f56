package dev.frontrow.samples.demo;

/** The colours of the tint, the map and the panel, as 0xRRGGBB. */
final class Palette {
    static final int PANEL = 0x14181F;
    static final int LABEL = 0x8D99AB;
    static final int TEXT = 0xF2F4F7;
    static final int OUTSIDE = 0x414A5A;
    /** In view, and not in video memory: what would stutter. */
    static final int MISSING = 0xFF2A9D;

    private static final float[] STOPS = {0, 0.4f, 0.69f, 0.78f, 0.85f, 0.91f, 1};
    private static final int[] COLORS = {0x3A4FC4, 0x2B86D6, 0x2FC4C0, 0x5FD35A, 0xF4E04A, 0xFF9A28, 0xF0501E};

    private Palette() {}

    /** Blue for cold, teal for expected, and green to orange for seen. */
    static int ofPriority(float priority) {
        int stop = 1;
        while (stop < STOPS.length - 1 && priority > STOPS[stop]) {
            stop++;
        }
        float share = Math.min(1, (priority - STOPS[stop - 1]) / (STOPS[stop] - STOPS[stop - 1]));
        int color = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (COLORS[stop - 1] >> shift) & 255;
            color |= Math.round(from + (((COLORS[stop] >> shift) & 255) - from) * share) << shift;
        }
        return color;
    }

    static int dimmed(int color) {
        return color - ((color >> 2) & 0x3F3F3F);
    }
}
