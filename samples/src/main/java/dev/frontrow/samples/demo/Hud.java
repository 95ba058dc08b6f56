package dev.frontrow.samples.demo;

import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Camera;
import java.util.List;

/** Draws the panel of figures, and the map of what is in video memory. */
final class Hud {
    private static final int MAP_SIDE = 256;
    private static final int PAD = 10;
    private static final int LINE = 24;

    record Row(String label, String value) {}

    final Canvas panel = new Canvas(440, 8 * LINE + 2 * PAD + 12);
    final Canvas map = new Canvas(MAP_SIDE + 2 * PAD, MAP_SIDE + 2 * PAD + 50);

    private final List<City.Site> sites;
    private final float scale;

    Hud(City city) {
        sites = city.sites();
        scale = (float) MAP_SIDE / city.side();
    }

    void drawPanel(List<Row> rows, String keys) {
        panel.fill(0, 0, panel.width, panel.height, Palette.PANEL);
        for (int i = 0; i < rows.size(); i++) {
            panel.text(PAD, PAD + i * LINE, 2, rows.get(i).label, Palette.LABEL);
            panel.text(PAD + 130, PAD + i * LINE, 2, rows.get(i).value, Palette.TEXT);
        }
        panel.text(PAD, panel.height - PAD - 8, 1, keys, Palette.LABEL);
    }

    void drawMap(Witness witness, Camera camera) {
        map.fill(0, 0, map.width, map.height, Palette.PANEL);
        for (City.Site site : sites) {
            int color = witness.colorOf(site.texture());
            int x = onMap(site.x());
            int y = onMap(site.z());
            boolean ground = site.width() > 40;
            map.fill(
                    x,
                    y,
                    onMap(site.x() + site.width()) - x,
                    onMap(site.z() + site.depth()) - y,
                    ground ? Palette.dimmed(color) : color);
        }
        double yaw = Math.atan2(camera.forward().z(), camera.forward().x());
        for (double edge : new double[] {yaw - 0.66, yaw + 0.66}) {
            map.line(
                    onMap(camera.eye().x()),
                    onMap(camera.eye().z()),
                    22 * (float) Math.cos(edge),
                    22 * (float) Math.sin(edge),
                    Palette.TEXT);
        }
        drawLegend(MAP_SIDE + PAD + 8);
    }

    private void drawLegend(int top) {
        map.text(PAD, top, 1, "Resident, by priority", Palette.TEXT);
        for (int x = 0; x < 100; x++) {
            map.fill(PAD + MAP_SIDE - 100 + x, top, 1, 8, Palette.ofPriority(x / 99f));
        }
        map.text(PAD, top + 16, 1, "Paged out", Palette.TEXT);
        map.fill(PAD + MAP_SIDE - 100, top + 16, 100, 8, Palette.OUTSIDE);
        map.text(PAD, top + 32, 1, "Paged out, but in view", Palette.TEXT);
        map.fill(PAD + MAP_SIDE - 100, top + 32, 100, 8, Palette.MISSING);
    }

    private int onMap(float metres) {
        return PAD + Math.round(metres * scale);
    }
}
