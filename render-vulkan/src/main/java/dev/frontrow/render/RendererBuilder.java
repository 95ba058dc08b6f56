package dev.frontrow.render;

import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.context.Feature;
import dev.frontrow.settings.Settings;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Configures and builds a {@link VulkanRenderer}. A setter throws {@link IllegalArgumentException} at once for a value
 * out of range. A builder can build more than one renderer, as after a lost device. It is not thread-safe.
 */
public final class RendererBuilder {
    /** The largest strip of any texture, which is the least that an upload can advance by. */
    private static final long LEAST_UPLOAD = 1 << 20;

    private final Set<Feature> requiredFeatures = new HashSet<>();
    private final Set<Feature> optionalFeatures = new HashSet<>();
    private @Nullable Settings settings;
    private @Nullable SurfaceFactory surface;
    private int width = 1280;
    private int height = 720;
    private int samples = 4;
    private int anisotropy = 8;
    private PresentMode presentMode = PresentMode.FIFO;
    private long uploadLimit = 8 << 20;
    private DoubleConsumer progress = share -> {};

    RendererBuilder() {}

    /**
     * Sets the settings. The default is {@link Settings#load()}. They are the player's choices, so where they specify
     * MSAA, anisotropy or vsync, they override {@link #samples}, {@link #anisotropy} and {@link #presentMode}.
     */
    public RendererBuilder settings(Settings settings) {
        this.settings = Objects.requireNonNull(settings, "settings");
        return this;
    }

    /**
     * Sets the window to present to. Without one, the renderer is headless, and frames can only be read with
     * {@link VulkanRenderer#screenshot}.
     */
    public RendererBuilder surface(SurfaceFactory surface) {
        this.surface = Objects.requireNonNull(surface, "surface");
        return this;
    }

    /** Sets the initial size in pixels, as {@link VulkanRenderer#resize} does. The default is 1280×720. */
    public RendererBuilder size(int width, int height) {
        checkSize(width, height);
        this.width = width;
        this.height = height;
        return this;
    }

    /**
     * Sets the MSAA sample count: 1 for no MSAA, 2, 4 or 8. The default is 4. A GPU that does not support the count
     * uses the next lower one.
     */
    public RendererBuilder samples(int samples) {
        require(samples > 0 && samples <= 8 && Integer.bitCount(samples) == 1, "Samples must be 1, 2, 4 or 8", samples);
        this.samples = samples;
        return this;
    }

    /** Sets the maximum anisotropic filtering, from 1 for none to 16. The default is 8. */
    public RendererBuilder anisotropy(int anisotropy) {
        require(anisotropy >= 1 && anisotropy <= 16, "Anisotropy must be from 1 to 16", anisotropy);
        this.anisotropy = anisotropy;
        return this;
    }

    /** Sets the swapchain's present mode. The default is {@link PresentMode#FIFO}. */
    public RendererBuilder presentMode(PresentMode presentMode) {
        this.presentMode = Objects.requireNonNull(presentMode, "presentMode");
        return this;
    }

    /**
     * Limits how many bytes a frame uploads for models that were added with {@code Scene.stream}. The limit must be at
     * least 1 MiB, and the default is 8 MiB.
     */
    public RendererBuilder uploadLimit(long bytes) {
        require(bytes >= LEAST_UPLOAD, "The upload limit must be at least " + LEAST_UPLOAD + " bytes", bytes);
        uploadLimit = bytes;
        return this;
    }

    /**
     * Sets a listener that receives the loading progress, from 0 to 1. It is called from inside {@code render}, while a
     * frame waits for the models that were added with {@code Scene.add}.
     */
    public RendererBuilder onProgress(DoubleConsumer progress) {
        this.progress = Objects.requireNonNull(progress, "progress");
        return this;
    }

    /**
     * Enables a core feature of Vulkan 1.0 to 1.3 for the game's own commands. A GPU that lacks it is not used.
     *
     * @param feature the name as the specification spells it, such as {@code fillModeNonSolid}
     * @throws IllegalArgumentException if Vulkan has no such feature
     */
    public RendererBuilder requireFeature(String feature) {
        requiredFeatures.add(Feature.named(feature));
        return this;
    }

    /**
     * Like {@link #requireFeature}, but a GPU that lacks the feature can still be used.
     * {@link VulkanRenderer#hasFeature} tells whether it was enabled.
     */
    public RendererBuilder enableFeatureIfPresent(String feature) {
        optionalFeatures.add(Feature.named(feature));
        return this;
    }

    /**
     * Creates a Vulkan device and the renderer, which belongs to the calling thread. If this throws, there is nothing
     * to close.
     *
     * @throws dev.frontrow.DeviceException if no GPU can run the renderer, or the driver accepts no queue priority that
     *     the settings allow. The message gives the reason for each GPU.
     * @throws dev.frontrow.BadInputException if no settings were given, and {@link Settings#load()} finds an invalid
     *     one
     */
    public VulkanRenderer build() {
        return new VulkanRenderer(options());
    }

    RendererOptions options() {
        return new RendererOptions(
                settings != null ? settings : Settings.load(),
                surface,
                width,
                height,
                samples,
                anisotropy,
                presentMode,
                uploadLimit,
                progress,
                DeviceRequirements.RENDERER.with(requiredFeatures, optionalFeatures));
    }

    static void checkSize(int width, int height) {
        if (width < 0 || height < 0) {
            throw new IllegalArgumentException("A size cannot be negative: " + width + "x" + height);
        }
    }

    private static void require(boolean holds, String rule, long value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + value);
        }
    }
}
