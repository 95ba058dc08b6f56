package dev.frontrow.samples.demo;

import dev.frontrow.render.Overlay;
import dev.frontrow.render.OverlayFont;
import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Camera;
import java.util.List;

/** Draws the panel of figures, and the map of what is in video memory. */
final class Hud {
    private static final int MAP_SIDE = 256;
    private static final int PAD = 10;
    private static final int LINE = 24;
    private static final int MARGIN = 12;
    private static final int PANEL_WIDTH = 440;
    private static final int OPAQUE = 0xFF000000;

    static final int MAP_WIDTH = MAP_SIDE + 2 * PAD;
    static final int MAP_HEIGHT = MAP_WIDTH + 50;

    record Row(String label, String value) {}

    private final Overlay overlay;
    private final Camera camera;
    private final List<City.Site> sites;
    private final int[] siteColors;
    private final float scale;
    private List<Row> rows = List.of();
    private String keys = "";

    Hud(Overlay overlay, City city, Camera camera) {
        this.overlay = overlay;
        this.camera = camera;
        sites = city.sites();
        siteColors = new int[sites.size()];
        scale = (float) MAP_SIDE / city.side();
    }

    /** Takes the figures and the map's colours, which change less often than frames are drawn. */
    void update(List<Row> newRows, String newKeys, Witness witness) {
        rows = newRows;
        keys = newKeys;
        for (int i = 0; i < siteColors.length; i++) {
            int color = witness.colorOf(sites.get(i).texture());
            boolean ground = sites.get(i).width() > 40;
            siteColors[i] = OPAQUE | (ground ? Palette.dimmed(color) : color);
        }
    }

    /** Draws each of the two where the picture is twice its size. */
    void draw(int width, int height) {
        int panelHeight = rows.size() * LINE + 2 * PAD + 12;
        if (!rows.isEmpty() && width >= 2 * PANEL_WIDTH && height >= 2 * panelHeight) {
            drawPanel(panelHeight);
        }
        if (!rows.isEmpty() && width >= 2 * MAP_WIDTH && height >= 2 * MAP_HEIGHT) {
            drawMap(width - MAP_WIDTH - MARGIN, MARGIN);
        }
    }

    void drawMap(int left, int top) {
        overlay.pushClip(left, top, MAP_WIDTH, MAP_HEIGHT)
                .rectangle(left, top, MAP_WIDTH, MAP_HEIGHT, OPAQUE | Palette.PANEL);
        for (int i = 0; i < siteColors.length; i++) {
            City.Site site = sites.get(i);
            int x = onMap(site.x());
            int y = onMap(site.z());
            overlay.rectangle(
                    left + x,
                    top + y,
                    onMap(site.x() + site.width()) - x,
                    onMap(site.z() + site.depth()) - y,
                    siteColors[i]);
        }
        int x = left + onMap(camera.eye().x());
        int y = top + onMap(camera.eye().z());
        double yaw = Math.atan2(camera.forward().z(), camera.forward().x());
        for (int side = -1; side <= 1; side += 2) {
            double edge = yaw + 0.66 * side;
            overlay.line(
                    x, y, x + 22 * (float) Math.cos(edge), y + 22 * (float) Math.sin(edge), 2, OPAQUE | Palette.TEXT);
        }
        drawLegend(left + PAD, top + MAP_SIDE + PAD + 5);
        overlay.popClip();
    }

    private void drawPanel(int height) {
        int left = MARGIN + PAD;
        overlay.pushClip(MARGIN, MARGIN, PANEL_WIDTH, height)
                .rectangle(MARGIN, MARGIN, PANEL_WIDTH, height, OPAQUE | Palette.PANEL)
                .setFont(OverlayFont.builtIn(), 18);
        for (int i = 0; i < rows.size(); i++) {
            int top = MARGIN + PAD - 3 + i * LINE;
            overlay.text(left, top, rows.get(i).label, OPAQUE | Palette.LABEL)
                    .text(left + 130, top, rows.get(i).value, OPAQUE | Palette.TEXT);
        }
        overlay.setFont(OverlayFont.builtIn(), 11)
                .text(left, MARGIN + height - PAD - 12, keys, OPAQUE | Palette.LABEL)
                .popClip();
    }

    private void drawLegend(int left, int top) {
        int bars = left + MAP_SIDE - 100;
        overlay.setFont(OverlayFont.builtIn(), 13)
                .text(left, top, "Resident, by priority\nPaged out\nPaged out, but in view", OPAQUE | Palette.TEXT);
        for (int x = 0; x < 100; x++) {
            overlay.rectangle(bars + x, top + 4, 1, 8, OPAQUE | Palette.ofPriority(x / 99f));
        }
        overlay.rectangle(bars, top + 4 + overlay.lineHeight(), 100, 8, OPAQUE | Palette.OUTSIDE)
                .rectangle(bars, top + 4 + 2 * overlay.lineHeight(), 100, 8, OPAQUE | Palette.MISSING);
    }

    private int onMap(float metres) {
        return PAD + Math.round(metres * scale);
    }
}
