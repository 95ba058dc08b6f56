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
 * Draws a {@link Scene} on a high-priority queue, and keeps what its cameras see in video memory. It needs Vulkan 1.3.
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
 * <p>Each {@link #render} uploads new assets, culls the scene, updates memory priorities from what is visible, draws
 * and presents. Up to two frames are in flight. A frame that loads nothing, and moves nothing between memory blocks,
 * creates no garbage.
 *
 * <p><b>Ownership.</b> The renderer owns the Vulkan instance, the surface, the device, the allocator and the scene's
 * GPU resources, and {@link #close} releases them all. Models, meshes and textures are plain data, and stay usable
 * afterwards.
 *
 * <p><b>Threads.</b> A renderer belongs to the thread that built it. Its methods throw {@link IllegalStateException} on
 * any other thread, or after it is closed. The exceptions are {@link Scene#stream}, {@link #allocator()} and the
 * methods that only describe the device, which any thread may use.
 *
 * <p><b>Failures.</b> If an added model cannot be loaded, or there is no memory for it, {@code render} removes its
 * instance and throws, and the renderer stays usable. After a {@link DeviceLostException}, every {@code render} throws
 * that exception again. To recover, close the renderer, build a new one, and add the same models to it.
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

    /**
     * Returns a builder. Unless it is told otherwise, it builds a renderer with no window and with
     * {@link Settings#load()}.
     */
    public static RendererBuilder builder() {
        return new RendererBuilder();
    }

    /** The scene that this renderer draws. It starts empty. */
    public Scene scene() {
        return world;
    }

    /** The 2D overlay, for drawing a HUD or a menu over the next frame. */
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
     * Draws a frame with several cameras. Later views are drawn over earlier ones, and what any of them sees counts for
     * memory priorities. Pass the views in the same order in every frame, because prefetching tracks each camera's
     * movement by its position in the list.
     *
     * @throws dev.frontrow.BadInputException if a texture of an added model cannot be decoded
     * @throws dev.frontrow.OutOfGpuMemoryException if there is no room for an added model, or for the render targets
     * @throws DeviceLostException if the device is lost, or a frame could not be submitted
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
     * Waits until the GPU is ready for another frame and, if the driver has {@code VK_KHR_present_wait}, until the
     * display has caught up. Calling it is optional, and reduces input latency: call it, then read input, then call
     * {@code render}. Otherwise {@code render} does the waiting, after the input has been read.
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
     * Waits for texture streaming to catch up with the last frame. It draws that frame's views repeatedly, until every
     * visible texture has the mip levels that it needs or the budget has no room for more. Call it after
     * {@code render}, behind a loading screen or before a {@link #screenshot}. It draws nothing if no level was
     * missing, which is always so while textures are not being streamed. It throws the same exceptions as
     * {@link #render(List)}.
     *
     * @return true if no visible texture lacks a level; false if the budget is too small, or no frame can be drawn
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
                            "A frame could not be submitted. Close this renderer and build a new one. "
                                    + e.getMessage(),
                            e);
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
     * Sets the size of the picture in pixels. It is cheap to call in every frame with the same size. If the window's
     * surface reports a size of its own, that size is used instead; on Wayland it never does.
     *
     * <p>While the width or height is 0, as for a minimised window, {@code render} draws nothing but still streams
     * assets and manages memory. The display then no longer limits the frame rate, so the game should.
     */
    public void resize(int width, int height) {
        world.checkUsable();
        RendererBuilder.checkSize(width, height);
        loop.resize(width, height);
    }

    /**
     * Waits for the GPU to finish the last frame that was drawn, and returns its pixels. They include the overlay and
     * anything that a {@link FrameRecorder} drew.
     *
     * @throws IllegalStateException if no frame has been drawn yet
     */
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

    /** Waits until the GPU has finished every submitted frame. An ordinary game loop does not need this. */
    public void finish() {
        checkIdle();
        parts.frames.await(parts.frames.submitted());
    }

    /** Sets the sky, the sun, shadows, haze, exposure and bloom. The default is {@link Environment#DAYLIGHT}. */
    public void setEnvironment(Environment environment) {
        world.checkUsable();
        environment.map().ifPresent(parts.environmentMaps::prefilter);
        parts.frame.environments.setMain(environment);
    }

    /**
     * Gives one camera its own environment, such as one without haze for a minimap. Bloom, automatic exposure and the
     * shadow resolution still come from the renderer's environment.
     *
     * @param environment the camera's environment, or null to use the renderer's again
     */
    public void setEnvironment(Camera camera, @Nullable Environment environment) {
        world.checkUsable();
        if (environment != null) {
            environment.map().ifPresent(parts.environmentMaps::prefilter);
        }
        parts.frame.environments.set(Objects.requireNonNull(camera, "camera"), environment);
    }

    /**
     * Renders a camera's view into a texture, for a minimap or a screen in the world. The view is drawn, and counts for
     * memory priorities, only in frames in which the texture is visible. If the texture is larger than the picture, the
     * view is drawn smaller and scaled up. The result is already tone mapped, so show it with an unlit material.
     * {@link Texture#blank} creates a suitable texture.
     *
     * @param camera the camera, whose current position is read in each frame, or null to stop rendering to the texture
     */
    public void renderToTexture(Texture texture, @Nullable Camera camera) {
        world.checkUsable();
        parts.textureViews.set(Objects.requireNonNull(texture, "texture"), camera);
    }

    /**
     * The exposure in use: the environment's exposure, multiplied by the last frame's factor from automatic exposure.
     */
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
     * Applies new settings to the running renderer, as a settings menu needs. MSAA, anisotropy, shadows, vsync and the
     * memory budget change, and every instance stays valid. The other settings are only stored: they take effect when
     * you build a new renderer with them.
     *
     * <p>The next frame waits for any new pipelines to be compiled. If the MSAA changes, a {@link FrameRecorder} that
     * draws in the scene's pass must rebuild its pipelines for the new {@link Frame#samples()}.
     */
    public void apply(Settings settings) {
        checkIdle();
        parts.apply(Objects.requireNonNull(settings, "settings"));
    }

    /** Changes the swapchain's present mode. It does nothing if the renderer has no window. */
    public void setPresentMode(PresentMode mode) {
        world.checkUsable();
        int wish = mode.vulkan;
        if (parts.swapchain != null) {
            parts.swapchain.setPresentMode(wish);
        }
    }

    /** The present mode in use, which may differ from the requested one; empty if the renderer has no window. */
    public Optional<PresentMode> presentMode() {
        world.checkUsable();
        Swapchain window = parts.swapchain;
        return Arrays.stream(PresentMode.values())
                .filter(mode -> window != null && mode.vulkan == window.presentMode())
                .findFirst();
    }

    /**
     * Pins a mesh or a texture, which holds it at the top memory priority whether or not it is seen, or unpins it. A
     * pinned texture also keeps all its mip levels resident. You can call this before the asset is loaded.
     */
    public void setPinned(Asset asset, boolean pinned) {
        world.checkUsable();
        prefer(asset, parts.assets.preferences().of(asset).withPinned(pinned));
    }

    /**
     * Raises or lowers the memory priority of a mesh or a texture, relative to what its visibility gives it.
     *
     * @param bias from -1 to 1; the default is 0
     */
    public void setBias(Asset asset, float bias) {
        world.checkUsable();
        prefer(asset, parts.assets.preferences().of(asset).withBias(bias));
    }

    /**
     * If {@code whole} is true, exempts a texture from streaming, so that all its mip levels stay resident. Unlike
     * {@link #setPinned}, this leaves its memory priority following its visibility. You can call this before the
     * texture is loaded.
     */
    public void setWhole(Texture texture, boolean whole) {
        world.checkUsable();
        prefer(texture, parts.assets.preferences().of(texture).withWhole(whole));
    }

    /**
     * The finest mip level of a texture that is resident, where 0 is the full size; empty if the texture is not loaded.
     */
    public OptionalInt residentLevel(Texture texture) {
        world.checkUsable();
        int level = parts.streamer.residentLevel(Objects.requireNonNull(texture, "texture"));
        return level == StreamedTexture.NONE ? OptionalInt.empty() : OptionalInt.of(level);
    }

    /** The memory block, heap and priority of a mesh or a texture; empty if it is not loaded. */
    public Optional<Whereabouts> whereabouts(Asset asset) {
        world.checkUsable();
        return parts.assets.whereabouts(asset);
    }

    /**
     * Tints every part of the scene, as a debugging aid, for example to show memory priorities. The function is given
     * the part's first texture, or its mesh if it has no texture.
     *
     * @param tint returns 0xAARRGGBB, where alpha is how much of the base colour to replace. It is called in each frame
     *     for every part that is drawn, and must not remove instances. Null turns tinting off.
     */
    public void setTint(@Nullable ToIntFunction<Asset> tint) {
        world.checkUsable();
        parts.draws.setTint(tint);
    }

    /**
     * Returns a function for {@link #setTint} that shows where streaming lags: yellow if a texture lacks one mip level
     * that it needs, orange for two, and red for more.
     */
    public ToIntFunction<Asset> missingLevelsTint() {
        return asset -> {
            world.checkUsable();
            return MISSING_LEVEL_TINTS[Math.min(parts.streamer.missingLevels(asset), MISSING_LEVEL_TINTS.length - 1)];
        };
    }

    /**
     * Adds a recorder, which records the game's own Vulkan commands into every frame from now on. Recorders run in the
     * order in which they were added.
     */
    public void addRecorder(FrameRecorder recorder) {
        world.checkUsable();
        parts.game.add(Objects.requireNonNull(recorder, "recorder"));
    }

    /**
     * Waits for the GPU to finish all submitted frames, removes the recorder, and calls its
     * {@link FrameRecorder#release}. A recorder that was never added is ignored.
     */
    public void removeRecorder(FrameRecorder recorder) {
        finish();
        if (parts.game.remove(recorder)) {
            recorder.release();
        }
    }

    /** Returns counts of what the last frame drew, and of uploads. */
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

    /** Returns the state of texture streaming after the last frame. */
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
     * The renderer's allocator, for a game's own resources, the budget, pressure events and statistics. Do not call its
     * {@code recordMoves}, {@code cancelMoves}, {@code endFrame} or {@code close}: those are the renderer's to call.
     */
    public GpuAllocator allocator() {
        return allocator;
    }

    /** The device, for a {@link FrameRecorder}'s own objects. It has dynamic rendering and synchronization2 enabled. */
    public VkDevice device() {
        return context.device();
    }

    /**
     * Whether a core feature of Vulkan 1.0 to 1.3 is enabled on the {@link #device()}.
     *
     * @param feature the name as the specification spells it, such as {@code fillModeNonSolid}
     * @throws IllegalArgumentException if Vulkan has no such feature
     */
    public boolean hasFeature(String feature) {
        return context.has(Feature.named(feature));
    }

    /** The GPU's name. */
    public String deviceName() {
        return context.deviceName();
    }

    /** The requested and accepted queue priorities, and the result of each attempt. */
    public QueuePriorityResult queuePriority() {
        return context.queuePriority();
    }

    /**
     * The number of errors that the validation layer has reported, if the {@code validation} setting is on. It can be
     * read after {@link #close}, and then includes leaked objects.
     */
    public int validationErrors() {
        return context.validationErrors();
    }

    /** Waits for the GPU and releases everything. It works after the device is lost, and a second call does nothing. */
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
                    "This method cannot be called from inside render, such as from a callback or a recorder");
        }
    }
}
