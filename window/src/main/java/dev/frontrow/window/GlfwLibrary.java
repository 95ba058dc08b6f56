package dev.frontrow.window;

import static org.lwjgl.glfw.GLFW.*;
import static org.lwjgl.glfw.GLFW.GLFW_PLATFORM_WAYLAND;
import static org.lwjgl.glfw.GLFW.glfwGetPlatform;
import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memUTF8Safe;

import dev.frontrow.DeviceException;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;

/**
 * What all windows share. GLFW is started once and never terminated, because that would also destroy the windows that a
 * game has opened with GLFW itself.
 */
final class GlfwLibrary {
    private static @Nullable Thread owner;
    private static int windows;

    private GlfwLibrary() {}

    static boolean hasDisplay() {
        return Platform.get() == Platform.WINDOWS
                || Platform.get() == Platform.MACOSX
                || isSet("DISPLAY")
                || isSet("WAYLAND_DISPLAY");
    }

    static synchronized long createWindow(String title, int width, int height) {
        if (windows > 0 && !Thread.currentThread().equals(owner)) {
            throw new IllegalStateException(
                    "All windows must belong to one thread, and another thread already has one open");
        }
        start();
        glfwDefaultWindowHints();
        glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
        glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
        // Full screen keeps the desktop's video mode, so there is none to give back when the focus goes.
        glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
        long handle = glfwCreateWindow(width, height, title, NULL, NULL);
        String why = lastError();
        glfwDefaultWindowHints();
        if (handle == NULL) {
            throw new DeviceException("Could not open a window" + why);
        }
        owner = Thread.currentThread();
        windows++;
        return handle;
    }

    static synchronized void destroyWindow(long handle) {
        glfwDestroyWindow(handle);
        windows--;
    }

    /** Wayland tells no window where it is. */
    static boolean knowsPositions() {
        return glfwGetPlatform() != GLFW_PLATFORM_WAYLAND;
    }

    /** GLFW's screen coordinates are points on macOS and Wayland, and pixels elsewhere. */
    static boolean measuresInPoints() {
        return glfwGetPlatform() == GLFW_PLATFORM_COCOA || glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
    }

    /** The monitor that holds a point of the desktop, or else the primary one, or NULL if there is none. */
    static long monitorAt(int x, int y) {
        PointerBuffer monitors = glfwGetMonitors();
        int[] left = {0};
        int[] top = {0};
        for (int i = 0; monitors != null && knowsPositions() && i < monitors.limit(); i++) {
            GLFWVidMode mode = glfwGetVideoMode(monitors.get(i));
            glfwGetMonitorPos(monitors.get(i), left, top);
            if (mode != null
                    && x >= left[0]
                    && x < left[0] + mode.width()
                    && y >= top[0]
                    && y < top[0] + mode.height()) {
                return monitors.get(i);
            }
        }
        return glfwGetPrimaryMonitor();
    }

    /** The end of a message. */
    static String lastError() {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer description = stack.mallocPointer(1);
            return glfwGetError(description) == GLFW_NO_ERROR ? "" : ": " + memUTF8Safe(description.get(0));
        }
    }

    private static void start() {
        // With no display, GLFW may fall back to a platform that shows nothing.
        if (!hasDisplay()) {
            throw new DeviceException(
                    "There is no display to open a window on: DISPLAY and WAYLAND_DISPLAY are not set");
        }
        try {
            if (Platform.get() == Platform.LINUX && !isSet("WAYLAND_DISPLAY")) {
                // Or GLFW would try Wayland first, whose library then complains on the terminal.
                glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
            }
            if (!glfwInit()) {
                throw new DeviceException("There is no display to open a window on" + lastError());
            }
        } catch (UnsatisfiedLinkError | NoClassDefFoundError e) {
            throw new DeviceException(
                    "GLFW could not be loaded. Add the natives of org.lwjgl:lwjgl and lwjgl-glfw for this system.", e);
        }
    }

    private static boolean isSet(String variable) {
        return !System.getenv().getOrDefault(variable, "").isEmpty();
    }
}
