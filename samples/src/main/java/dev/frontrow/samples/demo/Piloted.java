package dev.frontrow.samples.demo;

import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.city.City;
import dev.frontrow.samples.window.Fly;
import dev.frontrow.simulator.Simulator;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;

/** The demo in a window. It flies by itself until the player takes over. */
public final class Piloted {
    public static final String KEYS = "T priorities   M missing mips   B budget   WASDQE, drag: fly   Space autopilot";

    private static final double METRES_A_SECOND = 45;
    /** The pager works by the frame, so a slow machine must not cover more ground in one. */
    private static final double LONGEST_STEP = 0.1;

    private static final double HUD_SECONDS = 0.2;

    private Piloted() {}

    public static void fly(City city, Simulator simulator, VulkanRenderer renderer, Window window, long frames) {
        var tour = new Tour(city, simulator, renderer);
        var controls = new Fly(tour.camera);
        boolean automatic = true;
        double flown = 0;
        double sinceHud = 0;
        int framesSinceHud = 0;
        tour.streamCity();
        while (!tour.isLoaded()) {
            tour.redrawHud(0, 0, KEYS);
            tour.frame(window.width(), window.height());
            if (!goesOn(window)) {
                return;
            }
        }
        long last = System.nanoTime();
        tour.redrawHud(0, 0, KEYS);
        for (long frame = 0; frame < frames && (frame == 0 || goesOn(window)); frame++) {
            long now = System.nanoTime();
            double seconds = (now - last) / 1e9;
            double step = Math.min(seconds, LONGEST_STEP) * METRES_A_SECOND;
            last = now;
            if (window.wasPressed(Key.T)) {
                tour.witness.toggle(Witness.Tint.PRIORITIES);
            }
            if (window.wasPressed(Key.M)) {
                tour.witness.toggle(Witness.Tint.MISSING_LEVELS);
            }
            if (window.wasPressed(Key.B)) {
                tour.squeeze = tour.squeeze < 4 ? tour.squeeze * 2 : 1;
            }
            automatic = !controls.follow(window, (float) step * 2) && automatic != window.wasPressed(Key.SPACE);
            if (automatic) {
                flown += step;
                city.fly(tour.camera, flown);
            }
            tour.frame(window.width(), window.height());

            sinceHud += seconds;
            framesSinceHud++;
            if (sinceHud >= HUD_SECONDS) {
                tour.redrawHud(tour.witness.takeMissingShare(), sinceHud * 1000 / framesSinceHud, KEYS);
                sinceHud = 0;
                framesSinceHud = 0;
            }
        }
    }

    private static boolean goesOn(Window window) {
        return window.poll() && !window.wasPressed(Key.ESCAPE);
    }
}
