package dev.frontrow.render;

import org.lwjgl.vulkan.VkInstance;

/** Makes the surface of a game's window, with {@code glfwCreateWindowSurface} or {@code SDL_Vulkan_CreateSurface}. */
@FunctionalInterface
public interface SurfaceFactory {
    /**
     * Creates a {@code VkSurfaceKHR}, which the renderer then owns. The window must outlive the renderer.
     *
     * @param instance has every window-system extension that the driver offers
     */
    long createSurface(VkInstance instance);
}
