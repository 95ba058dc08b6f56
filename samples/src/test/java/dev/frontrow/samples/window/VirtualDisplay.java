package dev.frontrow.samples.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memUTF8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.SharedLibrary;

/**
 * A player at the tests' own X server: real key and mouse events through XTEST, and a look at the screen. The game may
 * be on this thread, on another, or in another process. Each method returns once the server has carried it out.
 *
 * <p>Keys have X11's names, such as {@code w}, {@code space}, {@code Escape} and {@code Shift_L}. With no window manager,
 * a new window is at the top left and has the focus, so its pixels are the screen's.
 */
public final class VirtualDisplay implements AutoCloseable {
    public static final int LEFT_BUTTON = 1;
    public static final int MIDDLE_BUTTON = 2;
    public static final int RIGHT_BUTTON = 3;

    private static final int WHEEL_UP = 4;
    private static final int WHEEL_DOWN = 5;
    private static final int CLIENT_MESSAGE = 33;
    private static final int Z_PIXMAP = 2;
    private static final long PATIENCE_NANOS = 60_000_000_000L;
    /** Its dependency, Xlib, is found through it. */
    private static final SharedLibrary XTEST = APIUtil.apiCreateLibrary("libXtst.so.6");

    private final long display;

    /** Connects, unless the display might be somebody's desktop. */
    public VirtualDisplay() {
        assertThat(System.getenv("VIRTUAL_DISPLAY"))
                .as("VIRTUAL_DISPLAY must equal DISPLAY, to say that tests may type there. ./frontrow test sets both")
                .isNotNull()
                .isEqualTo(System.getenv("DISPLAY"));
        display = call("XOpenDisplay", NULL);
        assertThat(display).as("the connection to the X server").isNotZero();
    }

    /** Asks again and again, for up to a minute. */
    public static void await(String what, BooleanSupplier done) {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        while (!done.getAsBoolean()) {
            assertThat(deadline - System.nanoTime())
                    .as("time left for: %s", what)
                    .isPositive();
            LockSupport.parkNanos(2_000_000);
        }
    }

    public VirtualDisplay press(String key) {
        // The server waits 2 ms, since GLFW takes two presses of a key in one millisecond for an input method's echo.
        return send("XTestFakeKeyEvent", display, keycode(key), 1, 2);
    }

    public VirtualDisplay release(String key) {
        return send("XTestFakeKeyEvent", display, keycode(key), 0);
    }

    /** Presses and releases each key in turn. */
    public VirtualDisplay tap(String... keys) {
        for (String key : keys) {
            press(key).release(key);
        }
        return this;
    }

    public VirtualDisplay press(int button) {
        return send("XTestFakeButtonEvent", display, button, 1);
    }

    public VirtualDisplay release(int button) {
        return send("XTestFakeButtonEvent", display, button, 0);
    }

    public VirtualDisplay click(int x, int y) {
        return moveTo(x, y).press(LEFT_BUTTON).release(LEFT_BUTTON);
    }

    public VirtualDisplay moveTo(int x, int y) {
        return send("XTestFakeMotionEvent", display, -1, x, y);
    }

    /** As a mouse does, which is all that a captured cursor hears. */
    public VirtualDisplay moveBy(int x, int y) {
        return send("XTestFakeRelativeMotionEvent", display, x, y);
    }

    /** Away from the player, or towards if negative. */
    public VirtualDisplay scroll(int notches) {
        int button = notches > 0 ? WHEEL_UP : WHEEL_DOWN;
        for (int i = 0; i < Math.abs(notches); i++) {
            press(button).release(button);
        }
        return this;
    }

    /** Clicks the close button of the window that has the focus, as a window manager would report it. */
    public void closeWindow() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer focus = stack.callocPointer(2);
            call("XGetInputFocus", display, focus.address(), focus.address(1));
            // An XClientMessageEvent of a 64-bit machine.
            ByteBuffer event = stack.calloc(192)
                    .putInt(0, CLIENT_MESSAGE)
                    .putLong(32, focus.get(0))
                    .putLong(40, call("XInternAtom", display, memAddress(stack.ASCII("WM_PROTOCOLS"))))
                    .putInt(48, 32)
                    .putLong(56, call("XInternAtom", display, memAddress(stack.ASCII("WM_DELETE_WINDOW"))));
            send("XSendEvent", display, focus.get(0), 0, 0, memAddress(event));
        }
    }

    /** The title that a window manager would show for the window that has the focus, or "" if it has none. */
    public String title() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer focus = stack.callocPointer(2);
            call("XGetInputFocus", display, focus.address(), focus.address(1));
            // An XTextProperty starts with its text.
            PointerBuffer property = stack.callocPointer(4);
            long name = call("XInternAtom", display, memAddress(stack.ASCII("_NET_WM_NAME")));
            call("XGetTextProperty", display, focus.get(0), property.address(), name);
            String title = property.get(0) == NULL ? "" : memUTF8(property.get(0));
            call("XFree", property.get(0));
            return title;
        }
    }

    /** What the screen shows, as 0xRRGGBB. */
    public int rgb(int x, int y) {
        long image = call("XGetImage", display, call("XDefaultRootWindow", display), x, y, 1, 1, -1, Z_PIXMAP);
        // An XImage starts with four ints and its data.
        int rgb = memGetInt(memGetAddress(image + 16)) & 0xFFFFFF;
        call("XDestroyImage", image);
        return rgb;
    }

    @Override
    public void close() {
        call("XCloseDisplay", display);
    }

    private long keycode(String key) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            long code = call("XKeysymToKeycode", display, call("XStringToKeysym", memAddress(stack.ASCII(key)))) & 0xFF;
            assertThat(code).as("the keycode of %s", key).isNotZero();
            return code;
        }
    }

    private VirtualDisplay send(String function, long... arguments) {
        call(function, arguments);
        call("XSync", display);
        return this;
    }

    /** Every argument here is an integer or a pointer. Those left out are 0, and C ignores those that are too many. */
    private static long call(String function, long... arguments) {
        long[] a = Arrays.copyOf(arguments, 8);
        return JNI.invokePPPPPPPPP(
                a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], APIUtil.apiGetFunctionAddress(XTEST, function));
    }
}
