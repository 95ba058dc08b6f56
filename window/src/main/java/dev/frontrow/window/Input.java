package dev.frontrow.window;

import static org.lwjgl.glfw.GLFW.GLFW_PRESS;
import static org.lwjgl.glfw.GLFW.GLFW_RELEASE;

/** What the keyboard and the mouse did between two polls, and how that left them. */
final class Input {
    static final int DOWN = 1;
    static final int PRESSED = 2;
    static final int RELEASED = 4;
    static final int REPEATED = 8;

    final StringBuilder typed = new StringBuilder();
    /** In GLFW's screen coordinates, as the movement is. */
    double x;

    double y;
    double movedX;
    double movedY;
    double scrollX;
    double scrollY;

    private final byte[] keys = new byte[Key.CODES];

    boolean has(Key key, int flags) {
        return (keys[key.code] & flags) != 0;
    }

    void onKey(int code, int action) {
        if (code < 0 || code >= keys.length) {
            return;
        }
        int flags = keys[code];
        keys[code] = (byte)
                switch (action) {
                    case GLFW_PRESS -> flags | DOWN | PRESSED;
                    case GLFW_RELEASE -> (flags & ~DOWN) | RELEASED;
                    default -> flags | REPEATED;
                };
    }

    void onCharacter(int codePoint) {
        if (Character.isBmpCodePoint(codePoint)) {
            typed.append((char) codePoint);
        } else if (Character.isValidCodePoint(codePoint)) {
            typed.append(Character.highSurrogate(codePoint)).append(Character.lowSurrogate(codePoint));
        }
    }

    void onCursor(double newX, double newY) {
        movedX += newX - x;
        movedY += newY - y;
        place(newX, newY);
    }

    /** For a jump that the player's hand did not make. */
    void place(double newX, double newY) {
        x = newX;
        y = newY;
    }

    /** Hands everything to a frame, and keeps only what lasts: the keys that are down, and the cursor's place. */
    void moveTo(Input frame) {
        for (int i = 0; i < keys.length; i++) {
            frame.keys[i] = keys[i];
            keys[i] &= DOWN;
        }
        frame.typed.setLength(0);
        frame.typed.append(typed);
        typed.setLength(0);
        frame.place(x, y);
        frame.movedX = movedX;
        frame.movedY = movedY;
        frame.scrollX = scrollX;
        frame.scrollY = scrollY;
        movedX = 0;
        movedY = 0;
        scrollX = 0;
        scrollY = 0;
    }
}
