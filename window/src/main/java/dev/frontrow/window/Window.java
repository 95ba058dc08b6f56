package dev.frontrow.window;

import static org.lwjgl.glfw.GLFW.*;
import static org.lwjgl.system.MemoryUtil.NULL;

import dev.frontrow.DeviceException;
import java.util.Objects;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.glfw.GLFWVulkan;
import org.lwjgl.vulkan.VkInstance;

/**
 * A window that Vulkan can draw to, with its keyboard and mouse.
 *
 * <pre>{@code
 * try (var window = new Window("My game", 1280, 720);
 *         var renderer = VulkanRenderer.builder().surface(window::createSurface).build()) {
 *     while (window.poll()) {
 *         if (window.isDown(Key.W)) {
 *             walk(window.frameSeconds());
 *         }
 *         renderer.resize(window.width(), window.height());
 *         renderer.render(camera);
 *     }
 * }
 * }</pre>
 *
 * <p>The size and the input are those of the last {@link #poll}, and stay the same until the next. Polling and reading
 * allocate no Java objects.
 *
 * <p><b>Units.</b> A size that you ask for is in points, which a HiDPI display multiplies by its {@link #scale}. Whatever
 * the window tells you is in pixels, from the top left, as the renderer and its overlay take them.
 *
 * <p><b>Threads.</b> A window belongs to the thread that opened it, and throws {@link IllegalStateException} on any
 * other, or once it is closed. Use the main thread; on macOS, start Java with {@code -XstartOnFirstThread}.
 */
public final class Window implements AutoCloseable {
    private static final double MINIMIZED_FRAME_SECONDS = 0.1;
    private static final float LONGEST_FRAME_SECONDS = 0.25f;
    /** No GPU draws a larger picture, and X11 ends the process for a side that does not fit in 16 bits. */
    private static final int LONGEST_SIDE = 16_384;

    private final Thread owner = Thread.currentThread();
    private final long handle;
    /** Events also arrive outside our own poll, as when another window polls, so they wait here. */
    private final Input pending = new Input();

    private final Input input = new Input();
    private final int[] first = {0};
    private final int[] second = {0};
    private final double[] cursorX = {0};
    private final double[] cursorY = {0};
    private final float[] scale = {1};
    /** Position and size before full screen, in screen coordinates. */
    private final int[] windowed = new int[4];

    private int width;
    private int height;
    private float pixelsACoordinate = 1;

    private long lastPoll;
    private boolean polled;
    private float frameSeconds;
    private boolean minimized;
    private boolean captured;
    private boolean closed;

    /**
     * Opens a window that the player can resize.
     *
     * @param width in points, from 1 to 16,384, as the height is
     * @throws DeviceException if there is no display, or it refuses. The message says why.
     */
    public Window(String title, int width, int height) {
        checkSize(width, height);
        handle = GlfwLibrary.createWindow(printable(title), width, height);
        glfwSetKeyCallback(handle, (window, key, scancode, action, mods) -> pending.onKey(key, action));
        glfwSetMouseButtonCallback(handle, (window, button, action, mods) -> pending.onKey(Key.MOUSE + button, action));
        glfwSetCharCallback(handle, (window, codePoint) -> pending.onCharacter(codePoint));
        glfwSetCursorPosCallback(handle, (window, x, y) -> pending.onCursor(x, y));
        glfwSetScrollCallback(handle, (window, x, y) -> {
            pending.scrollX += x;
            pending.scrollY += y;
        });
        glfwSetWindowIconifyCallback(handle, (window, iconified) -> minimized = iconified);
        findCursor();
        pending.moveTo(input);
        measure();
    }

    /** Whether the environment names a display. A window may still fail to open on it. */
    public static boolean hasDisplay() {
        return GlfwLibrary.hasDisplay();
    }

    /**
     * Creates a {@code VkSurfaceKHR}, which the caller must destroy before the window closes. Pass {@code
     * window::createSurface} to the renderer's builder.
     *
     * @throws DeviceException if the instance cannot draw to this window
     */
    public long createSurface(VkInstance instance) {
        checkUsable();
        long[] surface = {0};
        int result = GLFWVulkan.glfwCreateWindowSurface(instance, handle, null, surface);
        if (result != 0) {
            throw new DeviceException(
                    "Vulkan cannot draw to this window (VkResult " + result + ")" + GlfwLibrary.lastError());
        }
        return surface[0];
    }

    /**
     * Starts a frame: takes in the input, the size and the time. While the window is minimised, it waits for up to a
     * tenth of a second, so that the game's loop does not spin.
     *
     * @return false once the player or {@link #setCloseRequested} has asked to close, or the thread is interrupted
     */
    public boolean poll() {
        checkUsable();
        if (width == 0 || height == 0) {
            glfwWaitEventsTimeout(MINIMIZED_FRAME_SECONDS);
        } else {
            glfwPollEvents();
        }
        pending.moveTo(input);
        measure();
        long now = System.nanoTime();
        frameSeconds = polled ? Math.min((now - lastPoll) / 1e9f, LONGEST_FRAME_SECONDS) : 0;
        lastPoll = now;
        polled = true;
        return !glfwWindowShouldClose(handle) && !owner.isInterrupted();
    }

    /** The time between the last two polls: 0 at first, and at most 0.25, so that a stall does not make a game leap. */
    public float frameSeconds() {
        checkUsable();
        return frameSeconds;
    }

    /** True makes {@link #poll} return false. False takes a request back, for a game that asks "Save first?". */
    public void setCloseRequested(boolean requested) {
        checkUsable();
        glfwSetWindowShouldClose(handle, requested);
    }

    /** In pixels; 0 while minimised, except on Wayland, which does not tell. */
    public int width() {
        checkUsable();
        return width;
    }

    /** As {@link #width}. */
    public int height() {
        checkUsable();
        return height;
    }

    /** The pixels in a point, such as 1.5 or 2 on a HiDPI display. Multiply the sizes of text and controls by it. */
    public float scale() {
        checkUsable();
        return scale[0];
    }

    /** Asks for a size in points, which a later poll shows. In full screen, it is the size to come back to. */
    public void setSize(int newWidth, int newHeight) {
        checkSize(newWidth, newHeight);
        float coordinatesAPoint = scale() / pixelsACoordinate;
        windowed[2] = Math.max(1, Math.round(newWidth * coordinatesAPoint));
        windowed[3] = Math.max(1, Math.round(newHeight * coordinatesAPoint));
        if (!isFullScreen()) {
            glfwSetWindowSize(handle, windowed[2], windowed[3]);
        }
    }

    /** Changes the text in the title bar. */
    public void setTitle(String title) {
        checkUsable();
        glfwSetWindowTitle(handle, printable(title));
    }

    /** Fills the monitor that the window is on, in the desktop's own video mode, or returns to the old place and size. */
    public void setFullScreen(boolean fullScreen) {
        if (fullScreen == isFullScreen()) {
            return;
        }
        if (!fullScreen) {
            glfwSetWindowMonitor(handle, NULL, windowed[0], windowed[1], windowed[2], windowed[3], GLFW_DONT_CARE);
            return;
        }
        if (GlfwLibrary.knowsPositions()) {
            glfwGetWindowPos(handle, first, second);
            windowed[0] = first[0];
            windowed[1] = second[0];
        }
        glfwGetWindowSize(handle, first, second);
        windowed[2] = Math.max(1, first[0]);
        windowed[3] = Math.max(1, second[0]);
        long monitor = GlfwLibrary.monitorAt(windowed[0] + windowed[2] / 2, windowed[1] + windowed[3] / 2);
        GLFWVidMode mode = monitor == NULL ? null : glfwGetVideoMode(monitor);
        if (mode != null) {
            glfwSetWindowMonitor(handle, monitor, 0, 0, mode.width(), mode.height(), mode.refreshRate());
        }
    }

    /** Whether it fills a monitor. With no monitor connected, it never does. */
    public boolean isFullScreen() {
        checkUsable();
        return glfwGetWindowMonitor(handle) != NULL;
    }

    /** Asks the desktop to put the window away. */
    public void minimize() {
        checkUsable();
        glfwIconifyWindow(handle);
    }

    /** Whether the keyboard goes to this window. Losing the focus releases every key. */
    public boolean hasFocus() {
        checkUsable();
        return glfwGetWindowAttrib(handle, GLFW_FOCUSED) == GLFW_TRUE;
    }

    /** Whether a key or a mouse button is held. */
    public boolean isDown(Key key) {
        return input().has(key, Input.DOWN);
    }

    /** Whether it went down in this frame, even if it is up again already. */
    public boolean wasPressed(Key key) {
        return input().has(key, Input.PRESSED);
    }

    /** As {@link #wasPressed}, and again each time that a held key repeats: for a menu's arrows, or Backspace. */
    public boolean wasPressedOrRepeated(Key key) {
        return input().has(key, Input.PRESSED | Input.REPEATED);
    }

    /** Whether it came up in this frame. */
    public boolean wasReleased(Key key) {
        return input().has(key, Input.RELEASED);
    }

    /** The text typed in this frame, in the player's layout, with no control characters. The next poll overwrites it. */
    public CharSequence typed() {
        return input().typed;
    }

    /** The cursor's place in pixels. It can be outside the window during a drag, and means nothing while captured. */
    public float mouseX() {
        return (float) input().x * pixelsACoordinate;
    }

    /** As {@link #mouseX}, downwards. */
    public float mouseY() {
        return (float) input().y * pixelsACoordinate;
    }

    /** How far the mouse moved right in this frame: in pixels, or while captured, in the mouse's own counts. */
    public float mouseDeltaX() {
        return (float) input().movedX * (captured ? 1 : pixelsACoordinate);
    }

    /** As {@link #mouseDeltaX}, downwards. */
    public float mouseDeltaY() {
        return (float) input().movedY * (captured ? 1 : pixelsACoordinate);
    }

    /** How many notches the wheel turned away from the player in this frame. A touchpad gives fractions. */
    public float scrollY() {
        return (float) input().scrollY;
    }

    /** As {@link #scrollY}, to the left. */
    public float scrollX() {
        return (float) input().scrollX;
    }

    /** Hides the cursor and lets the mouse move without limit, and without acceleration where the system allows it. */
    public void setCursorCaptured(boolean capture) {
        if (capture == isCursorCaptured()) {
            return;
        }
        captured = capture;
        glfwSetInputMode(handle, GLFW_CURSOR, capture ? GLFW_CURSOR_DISABLED : GLFW_CURSOR_NORMAL);
        if (glfwRawMouseMotionSupported()) {
            glfwSetInputMode(handle, GLFW_RAW_MOUSE_MOTION, capture ? GLFW_TRUE : GLFW_FALSE);
        }
        findCursor();
    }

    /** Whether {@link #setCursorCaptured} is on. The cursor is still free while the window lacks the focus. */
    public boolean isCursorCaptured() {
        checkUsable();
        return captured;
    }

    /** The {@code GLFWwindow*}, for the clipboard, an icon or a UI library. A callback set on it must call the old one. */
    public long handle() {
        checkUsable();
        return handle;
    }

    /** Destroys the window. Close its renderer first. It is harmless a second time. */
    @Override
    public void close() {
        if (!closed) {
            checkUsable();
            closed = true;
            Callbacks.glfwFreeCallbacks(handle);
            GlfwLibrary.destroyWindow(handle);
        }
    }

    private Input input() {
        checkUsable();
        return input;
    }

    private void findCursor() {
        glfwGetCursorPos(handle, cursorX, cursorY);
        pending.place(cursorX[0], cursorY[0]);
    }

    private void measure() {
        glfwGetFramebufferSize(handle, first, second);
        width = minimized ? 0 : first[0];
        height = minimized ? 0 : second[0];
        if (GlfwLibrary.measuresInPoints()) {
            glfwGetWindowSize(handle, first, null);
            if (width > 0 && first[0] > 0) {
                pixelsACoordinate = (float) width / first[0];
            }
        }
        glfwGetWindowContentScale(handle, scale, null);
    }

    private void checkUsable() {
        if (closed) {
            throw new IllegalStateException("The window is closed");
        }
        if (!Thread.currentThread().equals(owner)) {
            throw new IllegalStateException("The window belongs to the thread " + owner.getName());
        }
    }

    private static void checkSize(int width, int height) {
        if (Math.min(width, height) < 1 || Math.max(width, height) > LONGEST_SIDE) {
            throw new IllegalArgumentException(
                    "A window's sides must be from 1 to " + LONGEST_SIDE + ", not " + width + "x" + height);
        }
    }

    /** A title often comes from a file. One that outgrows LWJGL's stack, or a Wayland message, would end the game. */
    private static String printable(String title) {
        var shown = new StringBuilder();
        Objects.requireNonNull(title, "title")
                .codePoints()
                .limit(256)
                .map(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? ' ' : c)
                .forEach(shown::appendCodePoint);
        return shown.toString();
    }
}
