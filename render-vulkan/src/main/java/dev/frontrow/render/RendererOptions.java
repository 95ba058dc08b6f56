package dev.frontrow.render;

import dev.frontrow.settings.Settings;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** What a {@link RendererBuilder} has collected. */
record RendererOptions(
        Settings settings,
        @Nullable SurfaceFactory surface,
        int width,
        int height,
        int samples,
        int anisotropy,
        PresentMode presentMode,
        long uploadLimit,
        DoubleConsumer progress) {}
