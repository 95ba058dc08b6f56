package dev.frontrow.samples.window;

import static org.lwjgl.glfw.GLFW.*;
import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memUTF8Safe;

import dev.frontrow.DeviceException;
import java.util.BitSet;
import org.joml.Vector2f;
import org.joml.Vector2fc;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFWVulkan;
import org.lwjgl.system.Platform;
import org.lwjgl.vulkan.VkInstance;

/** A GLFW window, one at a time. Escape closes it. */
public final class Window implements AutoCloseable {
    private static final double MINIMISED_FRAME_SECONDS = 0.1;

    private final long handle;
    private final int[] width = {0};
    private final int[] height = {0};
    private final BitSet pressed = new BitSet();
    private final Vector2f cursor = new Vector2f();
    private final Vector2f drag = new Vector2f();
    private float scroll;
    private boolean minimised;
    private boolean closed;

    /** Opens a window, or throws a {@link DeviceException} that says why it cannot. */
    public Window(String title, int width, int height) {
        if (Platform.get() == Platform.LINUX && !isSet("WAYLAND_DISPLAY")) {
            // Or GLFW would try Wayland first, whose library then complains on the terminal.
            glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
        }
        // With no display, GLFW may fall back to a platform that shows nothing.
        if (!hasDisplay() || !glfwInit()) {
            throw new DeviceException("There is no display to open a window on" + lastError());
        }
        glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
        handle = glfwCreateWindow(width, height, title, NULL, NULL);
        if (handle == NULL) {
            String why = lastError();
            glfwTerminate();
            throw new DeviceException("Could not open a window" + why);
        }
        glfwSetKeyCallback(handle, (window, key, scancode, action, mods) -> onKey(key, action));
        glfwSetCursorPosCallback(handle, (window, x, y) -> onCursor((float) x, (float) y));
        glfwSetScrollCallback(handle, (window, x, y) -> scroll += (float) y);
        glfwSetWindowIconifyCallback(handle, (window, iconified) -> minimised = iconified);
        glfwGetFramebufferSize(handle, this.width, this.height);
    }

    /** Whether the environment names a display. */
    public static boolean hasDisplay() {
        return Platform.get() == Platform.WINDOWS
                || Platform.get() == Platform.MACOSX
                || isSet("DISPLAY")
                || isSet("WAYLAND_DISPLAY");
    }

    public long createSurface(VkInstance instance) {
        long[] surface = {0};
        int result = GLFWVulkan.glfwCreateWindowSurface(instance, handle, null, surface);
        if (result != 0) {
            throw new DeviceException("Vulkan cannot draw to this window (VkResult " + result + ")" + lastError());
        }
        return surface[0];
    }

    /** Takes in a frame's input, and returns whether to go on: not once it is closed or the thread is interrupted. */
    public boolean poll() {
        pressed.clear();
        drag.zero();
        scroll = 0;
        if (width() == 0 || height() == 0) {
            glfwWaitEventsTimeout(MINIMISED_FRAME_SECONDS);
        } else {
            glfwPollEvents();
        }
        glfwGetFramebufferSize(handle, width, height);
        return !glfwWindowShouldClose(handle) && !Thread.currentThread().isInterrupted();
    }

    /** In pixels; 0 while minimised, except on Wayland, which does not tell. */
    public int width() {
        return minimised ? 0 : width[0];
    }

    /** As {@link #width}. */
    public int height() {
        return minimised ? 0 : height[0];
    }

    public void setSize(int newWidth, int newHeight) {
        glfwSetWindowSize(handle, newWidth, newHeight);
    }

    void minimise() {
        glfwIconifyWindow(handle);
    }

    /** Whether a GLFW key went down in this frame. */
    public boolean wasPressed(int key) {
        return pressed.get(key);
    }

    public boolean isDown(int key) {
        return glfwGetKey(handle, key) == GLFW_PRESS;
    }

    /** How far the mouse moved in this frame with a button down, in screen coordinates. */
    public Vector2fc drag() {
        return drag;
    }

    public boolean isRightButtonDown() {
        return glfwGetMouseButton(handle, GLFW_MOUSE_BUTTON_RIGHT) == GLFW_PRESS;
    }

    /** How far the wheel turned in this frame. */
    public float scroll() {
        return scroll;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            Callbacks.glfwFreeCallbacks(handle);
            glfwDestroyWindow(handle);
            glfwTerminate();
        }
    }

    private void onKey(int key, int action) {
        if (key == GLFW_KEY_ESCAPE) {
            glfwSetWindowShouldClose(handle, true);
        } else if (key >= 0 && action == GLFW_PRESS) {
            pressed.set(key);
        }
    }

    private void onCursor(float x, float y) {
        if (glfwGetMouseButton(handle, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS || isRightButtonDown()) {
            drag.add(x - cursor.x, y - cursor.y);
        }
        cursor.set(x, y);
    }

    private static boolean isSet(String variable) {
        return !System.getenv().getOrDefault(variable, "").isEmpty();
    }

    private static String lastError() {
        PointerBuffer description = PointerBuffer.allocateDirect(1);
        return glfwGetError(description) == GLFW_NO_ERROR ? "" : ": " + memUTF8Safe(description.get(0));
    }
}
