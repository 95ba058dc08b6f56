package dev.frontrow.render.context;

import static org.lwjgl.vulkan.KHRSurface.vkDestroySurfaceKHR;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;

import dev.frontrow.DeviceException;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkInstance;

/** The game's {@code VkSurfaceKHR}, if it has a window, and the factory that can make it again. */
final class WindowSurface {
    private final VkInstance instance;
    private final @Nullable ToLongFunction<VkInstance> factory;
    private volatile long handle;

    WindowSurface(VkInstance instance, @Nullable ToLongFunction<VkInstance> factory) {
        this.instance = instance;
        this.factory = factory;
    }

    long handle() {
        return handle;
    }

    /** The old surface goes first, because some systems allow a window only one. If the factory fails, none is left. */
    void create() {
        destroy();
        if (factory != null) {
            handle = factory.applyAsLong(instance);
            if (handle == VK_NULL_HANDLE) {
                throw new DeviceException("The window gave no Vulkan surface: its SurfaceFactory returned 0");
            }
        }
    }

    void destroy() {
        if (handle != VK_NULL_HANDLE) {
            vkDestroySurfaceKHR(instance, handle, null);
            handle = VK_NULL_HANDLE;
        }
    }
}
