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
 * Collects what a {@link VulkanRenderer} is built with. A value out of range throws {@link IllegalArgumentException} at
 * once. A builder can be used again, for instance after a lost device; it is not thread-safe.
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
     * The settings; {@link Settings#load()} unless set. They are the player's choices, so their MSAA, anisotropy and
     * vsync, where set, win over {@link #samples}, {@link #anisotropy} and {@link #presentMode}.
     */
    public RendererBuilder settings(Settings settings) {
        this.settings = Objects.requireNonNull(settings, "settings");
        return this;
    }

    /** The window to show frames in. Without one, they can only be read back. */
    public RendererBuilder surface(SurfaceFactory surface) {
        this.surface = Objects.requireNonNull(surface, "surface");
        return this;
    }

    /** The first size, as {@link VulkanRenderer#resize} takes it; 1280×720 unless set. */
    public RendererBuilder size(int width, int height) {
        checkSize(width, height);
        this.width = width;
        this.height = height;
        return this;
    }

    /** The samples of MSAA: 1 for none, 2, 4 or 8; 4 unless set. A GPU that lacks the count uses the next below it. */
    public RendererBuilder samples(int samples) {
        require(samples > 0 && samples <= 8 && Integer.bitCount(samples) == 1, "Samples must be 1, 2, 4 or 8", samples);
        this.samples = samples;
        return this;
    }

    /** The most anisotropic filtering to use, from 1 for none to 16; 8 unless set. */
    public RendererBuilder anisotropy(int anisotropy) {
        require(anisotropy >= 1 && anisotropy <= 16, "Anisotropy must be from 1 to 16", anisotropy);
        this.anisotropy = anisotropy;
        return this;
    }

    /** When frames reach the screen; {@link PresentMode#FIFO} unless set. */
    public RendererBuilder presentMode(PresentMode presentMode) {
        this.presentMode = Objects.requireNonNull(presentMode, "presentMode");
        return this;
    }

    /** The most bytes of streamed models to upload in one frame, from 1 MiB; 8 MiB unless set. */
    public RendererBuilder uploadLimit(long bytes) {
        require(bytes >= LEAST_UPLOAD, "The upload limit must be at least " + LEAST_UPLOAD + " bytes", bytes);
        uploadLimit = bytes;
        return this;
    }

    /** Is told, inside a {@code render} that loads added models, how much of that is done, up to 1. */
    public RendererBuilder onProgress(DoubleConsumer progress) {
        this.progress = Objects.requireNonNull(progress, "progress");
        return this;
    }

    /**
     * Enables a feature of Vulkan 1.0 to 1.3 for a game's own commands, and turns down any GPU that lacks it.
     *
     * @param feature as the specification spells it, such as {@code fillModeNonSolid}
     */
    public RendererBuilder requireFeature(String feature) {
        requiredFeatures.add(Feature.named(feature));
        return this;
    }

    /** As {@link #requireFeature}, for a feature that the game can do without: see {@link VulkanRenderer#hasFeature}. */
    public RendererBuilder enableFeatureIfPresent(String feature) {
        optionalFeatures.add(Feature.named(feature));
        return this;
    }

    /**
     * Opens a device and builds the renderer, which belongs to the calling thread. If it throws, nothing is left open.
     *
     * @throws dev.frontrow.DeviceException if no GPU can run it, or no queue priority that the settings allow is
     *     accepted. The message gives the reason for each GPU.
     * @throws dev.frontrow.BadInputException if the settings had to be loaded, and are wrong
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
