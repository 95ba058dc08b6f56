package dev.frontrow.device.driver;

import org.lwjgl.system.Platform;

/** What to install when a part of Vulkan is missing. */
final class InstallHints {
    private InstallHints() {}

    static String driver(Platform platform) {
        return switch (platform) {
            case WINDOWS -> "Install the latest graphics driver from NVIDIA, AMD or Intel; it brings Vulkan.";
            case MACOSX ->
                "Add LWJGL's lwjgl-vulkan natives for macOS, which bring MoltenVK, or install the Vulkan SDK.";
            case LINUX, FREEBSD ->
                "Install the loader and your GPU's driver: libvulkan1 and mesa-vulkan-drivers on"
                        + " Debian and Ubuntu, vulkan-loader and mesa-vulkan-drivers on Fedora, vulkan-icd-loader and"
                        + " vulkan-radeon or vulkan-intel on Arch. NVIDIA's own driver brings its part.";
        };
    }

    static String validation(Platform platform) {
        return switch (platform) {
            case WINDOWS, MACOSX -> "Install the Vulkan SDK";
            case LINUX, FREEBSD ->
                "Install vulkan-validationlayers (Debian, Ubuntu) or vulkan-validation-layers (Fedora, Arch)";
        };
    }
}
