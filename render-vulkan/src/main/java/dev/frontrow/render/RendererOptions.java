package dev.frontrow.render;

import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.present.Swapchain;
import dev.frontrow.settings.Settings;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** What a {@link RendererBuilder} has collected. Where a setting and the builder both choose, the setting wins. */
record RendererOptions(
        Settings settings,
        @Nullable SurfaceFactory surface,
        int width,
        int height,
        int gameSamples,
        int gameAnisotropy,
        PresentMode gamePresentMode,
        long uploadLimit,
        DoubleConsumer progress,
        DeviceRequirements requirements) {
    RendererOptions with(Settings changed) {
        return new RendererOptions(
                changed,
                surface,
                width,
                height,
                gameSamples,
                gameAnisotropy,
                gamePresentMode,
                uploadLimit,
                progress,
                requirements);
    }

    int samples() {
        return settings.msaa().orElse(gameSamples);
    }

    int anisotropy() {
        return settings.anisotropy().orElse(gameAnisotropy);
    }

    /** What to ask of the swapchain. The game's mode stands where it already does what the player wants. */
    int presentWish() {
        if (settings.vsync().isEmpty()) {
            return gamePresentMode.vulkan;
        }
        if (settings.vsync().get()) {
            return (gamePresentMode == PresentMode.FIFO_RELAXED ? gamePresentMode : PresentMode.FIFO).vulkan;
        }
        return gamePresentMode == PresentMode.MAILBOX ? gamePresentMode.vulkan : Swapchain.NO_VSYNC;
    }
}
