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
 * A window that Vulkan can draw to, with keyboard and mouse input.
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
 * <p>The size and input methods return the state as of the last {@link #poll}, and "this frame" means the time between
 * the last two polls. Polling and reading input create no garbage.
 *
 * <p><b>Units.</b> The sizes that you pass in are in points, which a HiDPI display multiplies by its {@link #scale}.
 * The sizes and positions that the window returns are in pixels from the top left, as the renderer and its overlay
 * expect.
 *
 * <p><b>Threads.</b> A window belongs to the thread that opened it. Its methods throw {@link IllegalStateException} on
 * any other thread, or after it is closed. Use the main thread; on macOS, start Java with {@code -XstartOnFirstThread}.
 *
 * @since 1.1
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
     * @param width in points, from 1 to 16,384
     * @param height in points, from 1 to 16,384
     * @throws DeviceException if there is no display, or the window cannot be opened; the message says why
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

    /** Whether a display appears to be available, judging by the environment. Opening a window may still fail. */
    public static boolean hasDisplay() {
        return GlfwLibrary.hasDisplay();
    }

    /**
     * Creates a {@code VkSurfaceKHR} for this window. Pass {@code window::createSurface} to the renderer's builder, and
     * the renderer owns the surface. If you call it yourself, destroy the surface before closing the window.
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
     * Starts a frame, by processing pending events and updating the input state, the size and the frame time. While the
     * window is minimised, it waits up to 0.1 seconds for an event, so that the game loop does not spin.
     *
     * @return false if the player or {@link #setCloseRequested} has asked to close the window, or the thread is
     *     interrupted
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

    /**
     * The time between the last two polls, in seconds, or 0 until there have been two. It is capped at 0.25, so that
     * the game does not jump ahead after a stall.
     */
    public float frameSeconds() {
        checkUsable();
        return frameSeconds;
    }

    /**
     * If true, makes {@link #poll} return false. If false, cancels a request to close, for example so that the game can
     * ask "Save first?".
     */
    public void setCloseRequested(boolean requested) {
        checkUsable();
        glfwSetWindowShouldClose(handle, requested);
    }

    /** The width in pixels. It is 0 while the window is minimised, except on Wayland, which does not report that. */
    public int width() {
        checkUsable();
        return width;
    }

    /** The height in pixels. Like {@link #width}, it is 0 while the window is minimised. */
    public int height() {
        checkUsable();
        return height;
    }

    /**
     * The number of pixels in a point, such as 1.5 or 2 on a HiDPI display. Multiply the sizes of text and controls by
     * it.
     */
    public float scale() {
        checkUsable();
        return scale[0];
    }

    /**
     * Requests a new size, in points from 1 to 16,384. {@link #width} and {@link #height} change after a later poll. In
     * full screen, this sets the size that the window will return to.
     */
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

    /**
     * If true, makes the window fill its monitor, keeping the desktop's video mode. If false, restores its previous
     * position and size.
     */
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

    /** Whether the window is in full screen. This is always false if no monitor is connected. */
    public boolean isFullScreen() {
        checkUsable();
        return glfwGetWindowMonitor(handle) != NULL;
    }

    /** Minimises the window. */
    public void minimize() {
        checkUsable();
        glfwIconifyWindow(handle);
    }

    /** Whether the window has the keyboard focus. When it loses the focus, every key is reported as released. */
    public boolean hasFocus() {
        checkUsable();
        return glfwGetWindowAttrib(handle, GLFW_FOCUSED) == GLFW_TRUE;
    }

    /** Whether a key or a mouse button is held. */
    public boolean isDown(Key key) {
        return input().has(key, Input.DOWN);
    }

    /** Whether a key or button was pressed in this frame, even if it has already been released again. */
    public boolean wasPressed(Key key) {
        return input().has(key, Input.PRESSED);
    }

    /** Like {@link #wasPressed}, but also true when a held key auto-repeats. Use it for menu arrows or Backspace. */
    public boolean wasPressedOrRepeated(Key key) {
        return input().has(key, Input.PRESSED | Input.REPEATED);
    }

    /** Whether a key or button was released in this frame. */
    public boolean wasReleased(Key key) {
        return input().has(key, Input.RELEASED);
    }

    /**
     * The text that was typed in this frame, in the player's keyboard layout, with no control characters. The next poll
     * overwrites it, so call {@code toString} to keep it.
     */
    public CharSequence typed() {
        return input().typed;
    }

    /**
     * The cursor's distance from the left edge, in pixels. It can be outside the window during a drag, and is
     * meaningless while the cursor is captured.
     */
    public float mouseX() {
        return (float) input().x * pixelsACoordinate;
    }

    /** The cursor's distance from the top edge, in pixels. See {@link #mouseX}. */
    public float mouseY() {
        return (float) input().y * pixelsACoordinate;
    }

    /**
     * How far the mouse moved to the right in this frame: in pixels or, while the cursor is captured, in the mouse's
     * raw units.
     */
    public float mouseDeltaX() {
        return (float) input().movedX * (captured ? 1 : pixelsACoordinate);
    }

    /** How far the mouse moved down in this frame, in the same units as {@link #mouseDeltaX}. */
    public float mouseDeltaY() {
        return (float) input().movedY * (captured ? 1 : pixelsACoordinate);
    }

    /** How many notches the wheel turned away from the player in this frame. A touchpad gives fractions. */
    public float scrollY() {
        return (float) input().scrollY;
    }

    /** The horizontal scrolling in this frame, in the same units as {@link #scrollY}. Positive is to the left. */
    public float scrollX() {
        return (float) input().scrollX;
    }

    /**
     * Captures the cursor for mouse look, or releases it. A captured cursor is hidden and can move without limit, with
     * no acceleration if the system supports raw mouse input.
     */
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

    /**
     * The {@code GLFWwindow*}, for the clipboard, an icon or a UI library. If you install a GLFW callback on it, that
     * callback must call the previous one, or this class stops receiving those events.
     */
    public long handle() {
        checkUsable();
        return handle;
    }

    /** Destroys the window. Close its renderer first. A second call does nothing. */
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
            throw new IllegalStateException(
                    "The window belongs to the thread " + owner.getName() + ", and cannot be used from another");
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
