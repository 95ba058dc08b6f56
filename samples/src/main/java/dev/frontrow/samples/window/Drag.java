package dev.frontrow.samples.window;

import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import org.joml.Vector2f;

/** The mouse's movement while a button is held. */
public final class Drag {
    private Drag() {}

    /** Whether the mouse was dragged in this frame. */
    public static boolean isUnderWay(Window window) {
        return (window.isDown(Key.MOUSE_LEFT) || window.isDown(Key.MOUSE_RIGHT))
                && (window.mouseDeltaX() != 0 || window.mouseDeltaY() != 0);
    }

    /** This frame's drag, in points. */
    static Vector2f of(Window window, Vector2f result) {
        return isUnderWay(window)
                ? result.set(window.mouseDeltaX(), window.mouseDeltaY()).div(window.scale())
                : result.zero();
    }
}
