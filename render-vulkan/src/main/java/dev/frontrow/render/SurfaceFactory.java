package dev.frontrow.render;

import org.lwjgl.vulkan.VkInstance;

/**
 * Creates the Vulkan surface for a game's window, for example with {@code glfwCreateWindowSurface} or
 * {@code SDL_Vulkan_CreateSurface}.
 */
@FunctionalInterface
public interface SurfaceFactory {
    /**
     * Creates a {@code VkSurfaceKHR}, which the renderer then owns. The renderer calls this again if the surface is
     * lost. The window must outlive the renderer.
     *
     * @param instance the Vulkan instance, with every window-system extension that the driver offers enabled
     */
    long createSurface(VkInstance instance);
}
