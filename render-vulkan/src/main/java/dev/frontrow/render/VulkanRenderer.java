package dev.frontrow.render;

import dev.frontrow.DeviceException;
import dev.frontrow.DeviceLostException;
import dev.frontrow.device.QueuePriorityResult;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.Whereabouts;
import dev.frontrow.render.context.Feature;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.DeviceLimits;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.pass.RenderTargets;
import dev.frontrow.render.present.Swapchain;
import dev.frontrow.render.streaming.TextureStreamer;
import dev.frontrow.render.upload.AssetPreferences;
import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.View;
import dev.frontrow.settings.Settings;
import dev.frontrow.streaming.StreamedTexture;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkDevice;

/**
 * Draws a {@link Scene} on a priority queue, and keeps what its cameras see in video memory. It needs Vulkan 1.3.
 *
 * <pre>{@code
 * try (var renderer = VulkanRenderer.builder().surface(window::createSurface).build()) {
 *     Instance helmet = renderer.scene().add(Gltf.read(Path.of("helmet.glb")));
 *     while (window.poll()) {
 *         helmet.setTransform(transform.rotateY(0.01f));
 *         renderer.resize(window.width(), window.height());
 *         renderer.render(camera);
 *     }
 * }
 * }</pre>
 *
 * <p>Each {@link #render} uploads what is new, culls, turns what is seen into memory priorities, draws and presents. Two
 * frames are in flight. A frame in which nothing is loaded or moved allocates no Java objects.
 *
 * <p><b>Ownership.</b> The renderer owns the instance, the surface, the device, the allocator and all that the scene has
 * on the GPU, and {@link #close} releases them all. Models, meshes and textures are plain data that outlive it.
 *
 * <p><b>Threads.</b> It belongs to the thread that built it, and throws {@link IllegalStateException} on any other, or
 * once it is closed. Other threads may use {@link Scene#stream}, {@link #allocator()} and the methods that only
 * describe the device.
 *
 * <p><b>Failures.</b> When an added model cannot be loaded, or memory runs out, {@code render} throws, the model is
 * dropped, and the renderer goes on working. After a {@link DeviceLostException} it throws the same again until it is
 * closed. Build a new one then, and add the same models.
 */
public final class VulkanRenderer implements AutoCloseable {
    /** By then every earlier wish has lapsed and every failed request has been tried again, so no more will change. */
    private static final int SETTLED_FRAMES = 60;

    private static final int MOST_SHARPENING_FRAMES = 1000;

    /** Yellow, orange and red, for one, two and more missing levels. */
    private static final int[] MISSING_LEVEL_TINTS = {0, 0xC0FFFF00, 0xC0FF8000, 0xC0FF0000};

    private final DeletionStack cleanup = new DeletionStack();
    private final World world = new World();
    private final List<View> wholePicture = new ArrayList<>();
    private final List<View> lastViews = new ArrayList<>();
    private final VulkanContext context;
    private final GpuAllocator allocator;
    private final RendererParts parts;
    private final FrameLoop loop;
    private final Overlay overlay;
    private @Nullable DeviceLostException loss;
    private boolean rendering;

    VulkanRenderer(RendererOptions options) {
        try {
            SurfaceFactory surface = options.surface();
            context = VulkanContext.open(
                    options.settings(), surface == null ? null : surface::createSurface, options.requirements());
            cleanup.add(context::close);
            allocator = GpuAllocator.create(context.device(), context.memoryFeatures(), options.settings());
            cleanup.add(allocator::close);
            var device = new RenderDevice(
                    context, context.device(), DeviceLimits.of(context.physicalDevice()), allocator, cleanup);
            parts = new RendererParts(device, world, options);
            loop = new FrameLoop(parts, options);
            overlay = new Overlay(parts, () -> {
                world.checkUsable();
                checkNotRendering();
            });
            cleanup.add(world::close);
        } catch (Throwable e) {
            cleanup.close();
            throw e;
        }
    }

    /** Starts a renderer with no window, and the default settings. */
    public static RendererBuilder builder() {
        return new RendererBuilder();
    }

    /** What is drawn. It starts empty. */
    public Scene scene() {
        return world;
    }

    /** Draws a HUD or a menu over the next frame. */
    public Overlay overlay() {
        return overlay;
    }

    /** Draws a frame with one camera that fills the picture. See {@link #render(List)}. */
    public void render(Camera camera) {
        checkIdle();
        if (wholePicture.isEmpty() || wholePicture.get(0).camera() != camera) {
            wholePicture.clear();
            wholePicture.add(new View(camera, 0, 0, 1, 1));
        }
        render(wholePicture);
    }

    /**
     * Draws a frame with several cameras, later ones on top. Their demand for memory combines; keep them in the same
     * order from frame to frame, so that each one's movement can be followed.
     *
     * @throws dev.frontrow.BadInputException if a texture of an added model cannot be decoded
     * @throws dev.frontrow.OutOfGpuMemoryException if there is no room for an added model, or for the picture
     * @throws DeviceLostException if the device is lost, or has dropped a frame's work
     */
    public void render(List<View> views) {
        checkIdle();
        for (int i = 0; i < views.size(); i++) {
            Objects.requireNonNull(views.get(i), "view");
        }
        lastViews.clear();
        for (int i = 0; i < views.size(); i++) {
            lastViews.add(views.get(i));
        }
        overlay.finish();
        renderLastViews();
    }

    /**
     * Waits until the GPU can take the next frame, and, where the driver has {@code VK_KHR_present_wait}, until the
     * display has caught up. {@code render} would otherwise wait there itself, with input that is growing stale. Call
     * this first and then read input, for the least delay from a key to the screen.
     */
    public void awaitFrameSlot() {
        checkIdle();
        try {
            loop.awaitSlot();
            if (parts.swapchain != null) {
                parts.swapchain.awaitPresent();
            }
        } catch (DeviceLostException e) {
            loss = e;
            throw e;
        }
    }

    /**
     * Draws the last frame's views again until every texture that shows has the mip levels that it needs, or the budget
     * has room for no more. Call it after {@code render}, behind a loading screen or before a {@link #screenshot}. It
     * draws nothing if the last frame was sharp, as it always is while textures are whole. It throws as {@code render}
     * does.
     *
     * @return whether the view is sharp; false if the budget is too small, or nothing can be drawn
     */
    public boolean awaitSharp() {
        checkIdle();
        TextureStreamer streamer = parts.streamer;
        streamer.setWaiting(true);
        try {
            for (int i = 0; i < MOST_SHARPENING_FRAMES && loop.drewLast() && !streamer.isSharp(); i++) {
                if (streamer.framesUnchanged() > SETTLED_FRAMES) {
                    break;
                }
                renderLastViews();
            }
        } finally {
            streamer.setWaiting(false);
        }
        return loop.drewLast() && streamer.isSharp();
    }

    private void renderLastViews() {
        overlay.sendGlyphs();
        rendering = true;
        try {
            loop.run(lastViews);
        } catch (RuntimeException | Error e) {
            // A frame that was begun and not submitted takes uploads and moved textures with it.
            loss = e instanceof DeviceLostException lost
                    ? lost
                    : new DeviceLostException(
                            "A frame was lost, so the renderer must be built anew. " + e.getMessage(), e);
            if (e instanceof DeviceException) {
                throw loss;
            }
            throw e;
        } finally {
            rendering = false;
        }
        parts.game.throwDeferred();
    }

    /**
     * Sets the size of the picture in pixels. Calling it with the same size costs nothing. A window that knows its own
     * size overrules it, which on Wayland none does.
     *
     * <p>With a side of 0, as for a minimised window, {@code render} draws nothing, but still streams and looks after
     * memory. It then has no display to pace it.
     */
    public void resize(int width, int height) {
        world.checkUsable();
        RendererBuilder.checkSize(width, height);
        loop.resize(width, height);
    }

    /** Waits for the last frame that was drawn and returns it, with whatever a {@link FrameRecorder} added. */
    public Picture screenshot() {
        checkIdle();
        RenderTargets targets = parts.targets;
        if (!targets.isDrawn()) {
            throw new IllegalStateException("There is no picture yet: render a frame, at a size above 0, first");
        }
        try {
            return new Picture(targets.width(), targets.height(), parts.readback.read(targets));
        } catch (DeviceLostException e) {
            loss = e;
            throw e;
        }
    }

    /** Waits until the GPU has finished every frame so far. A game loop has no need of it. */
    public void finish() {
        checkIdle();
        parts.frames.await(parts.frames.submitted());
    }

    /** Sets the sky, the sun, shadows, haze, exposure and bloom; {@link Environment#DAYLIGHT} at first. */
    public void setEnvironment(Environment environment) {
        world.checkUsable();
        environment.map().ifPresent(parts.environmentMaps::prefilter);
        parts.frame.environments.setMain(environment);
    }

    /**
     * Gives the views of one camera an environment of their own, such as one with no haze for a minimap.
     *
     * @param environment null gives the camera the renderer's again
     */
    public void setEnvironment(Camera camera, @Nullable Environment environment) {
        world.checkUsable();
        if (environment != null) {
            environment.map().ifPresent(parts.environmentMaps::prefilter);
        }
        parts.frame.environments.set(Objects.requireNonNull(camera, "camera"), environment);
    }

    /**
     * Draws what a camera sees into a texture, for a minimap or a screen in the world. That happens only in the frames
     * that show the texture, and only then does the camera count for memory priorities. The picture is tone mapped, so
     * show it with an unlit material. {@link Texture#blank} makes a texture for this.
     *
     * @param camera read afresh in each frame; null stops the drawing
     */
    public void renderToTexture(Texture texture, @Nullable Camera camera) {
        world.checkUsable();
        parts.textureViews.set(Objects.requireNonNull(texture, "texture"), camera);
    }

    /** What the last frame's light was multiplied by: the environment's exposure, times that of automatic exposure. */
    public float exposure() {
        world.checkUsable();
        return parts.frame.environments.main().exposure() * parts.metering.factor();
    }

    /** The settings that the renderer was built with, or that were last {@linkplain #apply applied}. */
    public Settings settings() {
        world.checkUsable();
        return parts.options().settings();
    }

    /**
     * Changes MSAA, anisotropy, shadows, vsync and the memory budget on the running renderer, as a settings menu does.
     * Every instance stays valid. The other keys take effect in the next renderer that is built with them.
     *
     * <p>The next frame waits for any shaders that the change needs, once. A {@link FrameRecorder} that draws in the scene
     * must follow {@link Frame#samples()}.
     */
    public void apply(Settings settings) {
        checkIdle();
        parts.apply(Objects.requireNonNull(settings, "settings"));
    }

    /** Changes when frames reach the screen. It does nothing without a window. */
    public void setPresentMode(PresentMode mode) {
        world.checkUsable();
        int wish = mode.vulkan;
        if (parts.swapchain != null) {
            parts.swapchain.setPresentMode(wish);
        }
    }

    /** The mode that the window has granted; empty without a window. */
    public Optional<PresentMode> presentMode() {
        world.checkUsable();
        Swapchain window = parts.swapchain;
        return Arrays.stream(PresentMode.values())
                .filter(mode -> window != null && mode.vulkan == window.presentMode())
                .findFirst();
    }

    /**
     * Holds a mesh or a texture at the top priority, seen or not, or lets it go. A pinned texture keeps all its mip
     * levels. This may come before the asset is loaded.
     */
    public void setPinned(Asset asset, boolean pinned) {
        world.checkUsable();
        prefer(asset, parts.assets.preferences().of(asset).withPinned(pinned));
    }

    /** Shifts the priority that a mesh or a texture gets from being seen or expected, by -1 to 1. */
    public void setBias(Asset asset, float bias) {
        world.checkUsable();
        prefer(asset, parts.assets.preferences().of(asset).withBias(bias));
    }

    /**
     * Keeps all of a texture's mip levels while others are streamed, or lets it stream again. Its priority still follows
     * visibility. This may come before the texture is loaded.
     */
    public void setWhole(Texture texture, boolean whole) {
        world.checkUsable();
        prefer(texture, parts.assets.preferences().of(texture).withWhole(whole));
    }

    /** The largest mip level of a texture that is on the GPU, where 0 is its full size; empty while none is. */
    public OptionalInt residentLevel(Texture texture) {
        world.checkUsable();
        int level = parts.streamer.residentLevel(Objects.requireNonNull(texture, "texture"));
        return level == StreamedTexture.NONE ? OptionalInt.empty() : OptionalInt.of(level);
    }

    /** Where a mesh or a texture is, and at what priority; empty while it is not on the GPU. */
    public Optional<Whereabouts> whereabouts(Asset asset) {
        world.checkUsable();
        return parts.assets.whereabouts(asset);
    }

    /**
     * Colours each part by its first texture, or by its mesh if it has none, to show priorities or the like.
     *
     * @param tint gives 0xAARRGGBB, where alpha is how much of the base colour to replace. It runs for every part that
     *     is drawn, and may not remove instances. Null turns tinting off.
     */
    public void setTint(@Nullable ToIntFunction<Asset> tint) {
        world.checkUsable();
        parts.draws.setTint(tint);
    }

    /** A tint for {@link #setTint}: yellow where a texture lacks one mip level, orange for two and red for more. */
    public ToIntFunction<Asset> missingLevelsTint() {
        return asset -> {
            world.checkUsable();
            return MISSING_LEVEL_TINTS[Math.min(parts.streamer.missingLevels(asset), MISSING_LEVEL_TINTS.length - 1)];
        };
    }

    /** Lets a game record its own commands into every later frame, after those of earlier recorders. */
    public void addRecorder(FrameRecorder recorder) {
        world.checkUsable();
        parts.game.add(Objects.requireNonNull(recorder, "recorder"));
    }

    /** Waits for the frames that a recorder has a part in, and has it release what it created. One that was not added is ignored. */
    public void removeRecorder(FrameRecorder recorder) {
        finish();
        if (parts.game.remove(recorder)) {
            recorder.release();
        }
    }

    /** What the last frame drew, and what is being uploaded. */
    public RenderStatistics statistics() {
        world.checkUsable();
        return new RenderStatistics(
                parts.frames.submitted(),
                parts.draws.parts(),
                parts.draws.calls(),
                parts.draws.triangles(),
                parts.loader.pending(),
                parts.uploader.uploadedBytes());
    }

    /** How texture streaming stands. */
    public StreamingStatistics streamingStatistics() {
        world.checkUsable();
        TextureStreamer streamer = parts.streamer;
        return new StreamingStatistics(
                streamer.isActive(),
                streamer.budgetBytes(),
                streamer.wantedBytes(),
                streamer.residentBytes(),
                streamer.pendingRequests(),
                streamer.blurryCoverage());
    }

    /**
     * The allocator, for a game's own resources, the budget, pressure events and statistics. Leave its {@code
     * recordMoves}, {@code endFrame} and {@code close} to the renderer.
     */
    public GpuAllocator allocator() {
        return allocator;
    }

    /** The device, for a {@link FrameRecorder}'s own objects. It has dynamic rendering and synchronization2 enabled. */
    public VkDevice device() {
        return context.device();
    }

    /** Whether a feature of Vulkan 1.0 to 1.3 is enabled on the {@link #device()}. */
    public boolean hasFeature(String feature) {
        return context.has(Feature.named(feature));
    }

    /** The GPU's name. */
    public String deviceName() {
        return context.deviceName();
    }

    /** The queue priority that was asked for and accepted, with the reasons. */
    public QueuePriorityResult queuePriority() {
        return context.queuePriority();
    }

    /** How many errors the {@code validation} setting has found. After {@link #close}, that includes leaks. */
    public int validationErrors() {
        return context.validationErrors();
    }

    /** Waits for the GPU and releases everything. It works after a lost device, and is harmless a second time. */
    @Override
    public void close() {
        world.checkThread();
        checkNotRendering();
        parts.game.forget();
        cleanup.close();
        parts.game.throwDeferred();
    }

    private void prefer(Asset asset, AssetPreferences.Preference preference) {
        parts.assets.setPreference(asset, preference);
        parts.streamer.preferenceChanged(asset);
    }

    private void checkIdle() {
        world.checkUsable();
        checkNotRendering();
        if (loss != null) {
            throw loss;
        }
    }

    private void checkNotRendering() {
        if (rendering) {
            throw new IllegalStateException(
                    "This cannot be called from inside render, as from a callback or a recorder");
        }
    }
}
