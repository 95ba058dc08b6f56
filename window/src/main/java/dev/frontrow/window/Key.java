package dev.frontrow.window;

import static org.lwjgl.glfw.GLFW.*;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A keyboard key or a mouse button. One type covers both, so that a game can bind an action to either. A key is a
 * physical position, named after what a US keyboard has there: {@link #W} is above {@link #S} in every layout. For text
 * input, see {@link Window#typed}.
 *
 * <p>There is one object for each key, so you can compare keys with {@code ==}. Later releases may add keys.
 *
 * @since 1.1
 */
public final class Key {
    /** The mouse's buttons are numbered on from GLFW's keys. */
    static final int MOUSE = GLFW_KEY_LAST + 1;

    static final int CODES = MOUSE + GLFW_MOUSE_BUTTON_LAST + 1;

    private static final List<Key> ALL = new ArrayList<>();
    private static final List<Key> UNMODIFIABLE = Collections.unmodifiableList(ALL);

    public static final Key A = new Key("A", GLFW_KEY_A);
    public static final Key B = new Key("B", GLFW_KEY_B);
    public static final Key C = new Key("C", GLFW_KEY_C);
    public static final Key D = new Key("D", GLFW_KEY_D);
    public static final Key E = new Key("E", GLFW_KEY_E);
    public static final Key F = new Key("F", GLFW_KEY_F);
    public static final Key G = new Key("G", GLFW_KEY_G);
    public static final Key H = new Key("H", GLFW_KEY_H);
    public static final Key I = new Key("I", GLFW_KEY_I);
    public static final Key J = new Key("J", GLFW_KEY_J);
    public static final Key K = new Key("K", GLFW_KEY_K);
    public static final Key L = new Key("L", GLFW_KEY_L);
    public static final Key M = new Key("M", GLFW_KEY_M);
    public static final Key N = new Key("N", GLFW_KEY_N);
    public static final Key O = new Key("O", GLFW_KEY_O);
    public static final Key P = new Key("P", GLFW_KEY_P);
    public static final Key Q = new Key("Q", GLFW_KEY_Q);
    public static final Key R = new Key("R", GLFW_KEY_R);
    public static final Key S = new Key("S", GLFW_KEY_S);
    public static final Key T = new Key("T", GLFW_KEY_T);
    public static final Key U = new Key("U", GLFW_KEY_U);
    public static final Key V = new Key("V", GLFW_KEY_V);
    public static final Key W = new Key("W", GLFW_KEY_W);
    public static final Key X = new Key("X", GLFW_KEY_X);
    public static final Key Y = new Key("Y", GLFW_KEY_Y);
    public static final Key Z = new Key("Z", GLFW_KEY_Z);

    public static final Key DIGIT_0 = new Key("DIGIT_0", GLFW_KEY_0);
    public static final Key DIGIT_1 = new Key("DIGIT_1", GLFW_KEY_1);
    public static final Key DIGIT_2 = new Key("DIGIT_2", GLFW_KEY_2);
    public static final Key DIGIT_3 = new Key("DIGIT_3", GLFW_KEY_3);
    public static final Key DIGIT_4 = new Key("DIGIT_4", GLFW_KEY_4);
    public static final Key DIGIT_5 = new Key("DIGIT_5", GLFW_KEY_5);
    public static final Key DIGIT_6 = new Key("DIGIT_6", GLFW_KEY_6);
    public static final Key DIGIT_7 = new Key("DIGIT_7", GLFW_KEY_7);
    public static final Key DIGIT_8 = new Key("DIGIT_8", GLFW_KEY_8);
    public static final Key DIGIT_9 = new Key("DIGIT_9", GLFW_KEY_9);

    public static final Key F1 = new Key("F1", GLFW_KEY_F1);
    public static final Key F2 = new Key("F2", GLFW_KEY_F2);
    public static final Key F3 = new Key("F3", GLFW_KEY_F3);
    public static final Key F4 = new Key("F4", GLFW_KEY_F4);
    public static final Key F5 = new Key("F5", GLFW_KEY_F5);
    public static final Key F6 = new Key("F6", GLFW_KEY_F6);
    public static final Key F7 = new Key("F7", GLFW_KEY_F7);
    public static final Key F8 = new Key("F8", GLFW_KEY_F8);
    public static final Key F9 = new Key("F9", GLFW_KEY_F9);
    public static final Key F10 = new Key("F10", GLFW_KEY_F10);
    public static final Key F11 = new Key("F11", GLFW_KEY_F11);
    public static final Key F12 = new Key("F12", GLFW_KEY_F12);

    public static final Key SPACE = new Key("SPACE", GLFW_KEY_SPACE);
    public static final Key ENTER = new Key("ENTER", GLFW_KEY_ENTER);
    public static final Key ESCAPE = new Key("ESCAPE", GLFW_KEY_ESCAPE);
    public static final Key TAB = new Key("TAB", GLFW_KEY_TAB);
    public static final Key BACKSPACE = new Key("BACKSPACE", GLFW_KEY_BACKSPACE);
    public static final Key INSERT = new Key("INSERT", GLFW_KEY_INSERT);
    public static final Key DELETE = new Key("DELETE", GLFW_KEY_DELETE);
    public static final Key LEFT = new Key("LEFT", GLFW_KEY_LEFT);
    public static final Key RIGHT = new Key("RIGHT", GLFW_KEY_RIGHT);
    public static final Key UP = new Key("UP", GLFW_KEY_UP);
    public static final Key DOWN = new Key("DOWN", GLFW_KEY_DOWN);
    public static final Key PAGE_UP = new Key("PAGE_UP", GLFW_KEY_PAGE_UP);
    public static final Key PAGE_DOWN = new Key("PAGE_DOWN", GLFW_KEY_PAGE_DOWN);
    public static final Key HOME = new Key("HOME", GLFW_KEY_HOME);
    public static final Key END = new Key("END", GLFW_KEY_END);

    public static final Key LEFT_SHIFT = new Key("LEFT_SHIFT", GLFW_KEY_LEFT_SHIFT);
    public static final Key RIGHT_SHIFT = new Key("RIGHT_SHIFT", GLFW_KEY_RIGHT_SHIFT);
    public static final Key LEFT_CONTROL = new Key("LEFT_CONTROL", GLFW_KEY_LEFT_CONTROL);
    public static final Key RIGHT_CONTROL = new Key("RIGHT_CONTROL", GLFW_KEY_RIGHT_CONTROL);
    public static final Key LEFT_ALT = new Key("LEFT_ALT", GLFW_KEY_LEFT_ALT);
    public static final Key RIGHT_ALT = new Key("RIGHT_ALT", GLFW_KEY_RIGHT_ALT);
    public static final Key LEFT_SUPER = new Key("LEFT_SUPER", GLFW_KEY_LEFT_SUPER);
    public static final Key RIGHT_SUPER = new Key("RIGHT_SUPER", GLFW_KEY_RIGHT_SUPER);
    public static final Key MENU = new Key("MENU", GLFW_KEY_MENU);
    public static final Key CAPS_LOCK = new Key("CAPS_LOCK", GLFW_KEY_CAPS_LOCK);
    public static final Key NUM_LOCK = new Key("NUM_LOCK", GLFW_KEY_NUM_LOCK);
    public static final Key SCROLL_LOCK = new Key("SCROLL_LOCK", GLFW_KEY_SCROLL_LOCK);
    public static final Key PRINT_SCREEN = new Key("PRINT_SCREEN", GLFW_KEY_PRINT_SCREEN);
    public static final Key PAUSE = new Key("PAUSE", GLFW_KEY_PAUSE);

    public static final Key APOSTROPHE = new Key("APOSTROPHE", GLFW_KEY_APOSTROPHE);
    public static final Key BACKSLASH = new Key("BACKSLASH", GLFW_KEY_BACKSLASH);
    public static final Key COMMA = new Key("COMMA", GLFW_KEY_COMMA);
    public static final Key EQUAL = new Key("EQUAL", GLFW_KEY_EQUAL);
    public static final Key GRAVE_ACCENT = new Key("GRAVE_ACCENT", GLFW_KEY_GRAVE_ACCENT);
    public static final Key LEFT_BRACKET = new Key("LEFT_BRACKET", GLFW_KEY_LEFT_BRACKET);
    public static final Key RIGHT_BRACKET = new Key("RIGHT_BRACKET", GLFW_KEY_RIGHT_BRACKET);
    public static final Key MINUS = new Key("MINUS", GLFW_KEY_MINUS);
    public static final Key PERIOD = new Key("PERIOD", GLFW_KEY_PERIOD);
    public static final Key SEMICOLON = new Key("SEMICOLON", GLFW_KEY_SEMICOLON);
    public static final Key SLASH = new Key("SLASH", GLFW_KEY_SLASH);

    public static final Key KEYPAD_0 = new Key("KEYPAD_0", GLFW_KEY_KP_0);
    public static final Key KEYPAD_1 = new Key("KEYPAD_1", GLFW_KEY_KP_1);
    public static final Key KEYPAD_2 = new Key("KEYPAD_2", GLFW_KEY_KP_2);
    public static final Key KEYPAD_3 = new Key("KEYPAD_3", GLFW_KEY_KP_3);
    public static final Key KEYPAD_4 = new Key("KEYPAD_4", GLFW_KEY_KP_4);
    public static final Key KEYPAD_5 = new Key("KEYPAD_5", GLFW_KEY_KP_5);
    public static final Key KEYPAD_6 = new Key("KEYPAD_6", GLFW_KEY_KP_6);
    public static final Key KEYPAD_7 = new Key("KEYPAD_7", GLFW_KEY_KP_7);
    public static final Key KEYPAD_8 = new Key("KEYPAD_8", GLFW_KEY_KP_8);
    public static final Key KEYPAD_9 = new Key("KEYPAD_9", GLFW_KEY_KP_9);
    public static final Key KEYPAD_ADD = new Key("KEYPAD_ADD", GLFW_KEY_KP_ADD);
    public static final Key KEYPAD_SUBTRACT = new Key("KEYPAD_SUBTRACT", GLFW_KEY_KP_SUBTRACT);
    public static final Key KEYPAD_MULTIPLY = new Key("KEYPAD_MULTIPLY", GLFW_KEY_KP_MULTIPLY);
    public static final Key KEYPAD_DIVIDE = new Key("KEYPAD_DIVIDE", GLFW_KEY_KP_DIVIDE);
    public static final Key KEYPAD_DECIMAL = new Key("KEYPAD_DECIMAL", GLFW_KEY_KP_DECIMAL);
    public static final Key KEYPAD_ENTER = new Key("KEYPAD_ENTER", GLFW_KEY_KP_ENTER);

    public static final Key MOUSE_LEFT = new Key("MOUSE_LEFT", MOUSE + GLFW_MOUSE_BUTTON_LEFT);
    public static final Key MOUSE_RIGHT = new Key("MOUSE_RIGHT", MOUSE + GLFW_MOUSE_BUTTON_RIGHT);
    public static final Key MOUSE_MIDDLE = new Key("MOUSE_MIDDLE", MOUSE + GLFW_MOUSE_BUTTON_MIDDLE);
    public static final Key MOUSE_BACK = new Key("MOUSE_BACK", MOUSE + GLFW_MOUSE_BUTTON_4);
    public static final Key MOUSE_FORWARD = new Key("MOUSE_FORWARD", MOUSE + GLFW_MOUSE_BUTTON_5);

    final int code;
    private final String name;

    private Key(String name, int code) {
        this.name = name;
        this.code = code;
        ALL.add(this);
    }

    /** Every key and button, for a menu that waits for the player to press one. */
    public static List<Key> all() {
        return UNMODIFIABLE;
    }

    /** Returns the key with the given {@link #name}, ignoring case and surrounding spaces; empty if there is none. */
    public static Optional<Key> named(String name) {
        String wanted = name.strip();
        return ALL.stream().filter(key -> key.name.equalsIgnoreCase(wanted)).findFirst();
    }

    /** The name of this key's constant. Names will not change, so a game can use them to save its key bindings. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
