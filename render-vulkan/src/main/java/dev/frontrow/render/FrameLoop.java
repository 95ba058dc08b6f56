package dev.frontrow.render;

import dev.frontrow.DeviceException;
import dev.frontrow.demand.MipEstimator;
import dev.frontrow.lighting.ShadowPlanner;
import dev.frontrow.lighting.ShadowView;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.Pressure;
import dev.frontrow.render.gpu.CommandPool;
import dev.frontrow.render.gpu.FrameLabels;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.pass.Environments;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.present.Swapchain;
import dev.frontrow.render.streaming.StreamingEvents;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.View;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.world.World;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * A frame's journey: load, cull, demand, stream, move, passes, priorities, submit. Frame N is submit N + 1 of its
 * timeline.
 *
 * <p>Whatever can run out of memory comes before the moves. A frame that has recorded a move must be submitted, because
 * it carries the only copy, so a step that fails only keeps the frame from being drawn.
 */
final class FrameLoop {
    private final RendererParts parts;
    private final GpuAllocator allocator;
    private final World world;
    private final FrameState frame;
    private final FramePasses passes;
    private final CommandPool[] commandPools = new CommandPool[Timeline.FRAMES_IN_FLIGHT];
    private final @Nullable FrameLabels labels;
    private final long uploadLimit;

    // Made once, because a method reference is a new object each time.
    private final IntConsumer newPart;
    private final Consumer<RuntimeException> dropped;
    private final BooleanSupplier fitTargets = this::fitTargets;
    private final BooleanSupplier prepare = this::prepare;
    private final BooleanSupplier move = this::move;
    private final BooleanSupplier bind = this::bind;

    private int width;
    private int height;
    private boolean drewLast;

    FrameLoop(RendererParts parts, RendererOptions options) {
        this.parts = parts;
        RenderDevice device = parts.device;
        allocator = device.allocator();
        world = parts.world;
        frame = parts.frame;
        passes = new FramePasses(parts);
        Arrays.setAll(
                commandPools, i -> new CommandPool(device, device.context().graphicsFamily()));
        labels = options.settings().debugLabels() && device.context().debugUtils() ? new FrameLabels(device) : null;
        uploadLimit = options.uploadLimit();
        newPart = parts.scene::add;
        dropped = parts.game::survive;
        resize(options.width(), options.height());
        parts.stopFirstOnClose();
    }

    /** Runs one frame. What it throws is fatal; what the renderer can outlive is left with the game's callbacks. */
    void run(List<View> views) {
        long number = parts.frames.submitted();
        if (allocator.frame() != number) {
            throw new IllegalStateException(
                    "The game called endFrame on the renderer's allocator. Only the renderer may call it");
        }
        awaitSlot();
        // The targets come first, so that they never find video memory taken by textures.
        boolean draws = attempt(fitTargets);
        chooseMode();
        draws &= begin(number, views);
        parts.demand.follow(frame.cameras());
        load();
        draws = draws && attempt(prepare);

        VkCommandBuffer commands = commandPools[frame.slot()].begin();
        frame.setCommands(commands);
        parts.uploader.handOver(commands, parts.frames);
        parts.streamer.recordDrops(commands);
        attempt(move);
        drewLast = draws && attempt(bind);
        if (drewLast) {
            passes.record(frame);
        }
        prioritise();
        submit();
    }

    /** Waits for the frame before last, whose buffers and descriptors the next one takes over. */
    void awaitSlot() {
        parts.frames.await(parts.frames.submitted() + 1 - Timeline.FRAMES_IN_FLIGHT);
    }

    void resize(int newWidth, int newHeight) {
        width = newWidth;
        height = newHeight;
    }

    /** Whether the last frame was drawn. One is not while the window is minimised, or after a failure. */
    boolean drewLast() {
        return drewLast;
    }

    private boolean fitTargets() {
        Swapchain window = parts.swapchain;
        if (width == 0 || height == 0 || (window != null && !window.fit(width, height))) {
            return false;
        }
        parts.targets.fit(
                window == null ? width : window.width(),
                window == null ? height : window.height(),
                frame.environments.needHdr(),
                parts.game.records());
        return true;
    }

    /** It comes before loading, so that a new model compiles its pipelines once. */
    private void chooseMode() {
        Environments environments = frame.environments;
        boolean shadows = environments.needShadows(world.hasShadowCastingLights());
        parts.pipelines.setMode(parts.targets.format(), environments.needHdr(), shadows, environments.anyMaps());
    }

    private boolean begin(long number, List<View> views) {
        try {
            frame.begin(number, views);
            return true;
        } catch (DeviceException e) {
            parts.game.survive(e);
            return false;
        }
    }

    private void load() {
        parts.loader.load(world.takeRequests(newPart), parts.demand);
        parts.overlayTextures.load(parts.loader, parts.demand, parts.overlayList);
        parts.uploader.advance(uploadLimit);
        world.admit(parts.scene, dropped);
        world.settle();
    }

    private boolean prepare() {
        parts.scene.beginFrame();
        parts.updates.reserve(frame.slot());
        parts.metering.beginFrame(frame);
        MipEstimator mipLevels = parts.streamer.beginFrame();
        parts.occlusion.beginFrame(frame.slot(), parts.streamer.isActive() || isShortOfMemory());
        frame.cull(world);
        parts.demand.collect(frame.cameras(), mipLevels);
        parts.overlayTextures.collect(parts.demand);
        parts.textureViews.collect(frame);
        planShadows();
        parts.occlusion.collect(frame);
        world.setFrozen(true);
        try {
            parts.draws.collect(frame.cameras(), parts.shadows, frame.slot());
        } finally {
            world.setFrozen(false);
        }
        // From here on only assets' numbers are used. Those last until the next frame, whatever a callback does.
        parts.streamer.update();
        parts.assets.report(parts.demand);
        parts.scene.reserve(parts.demand, frame.slot());
        passes.prepare(frame);
        return true;
    }

    private void planShadows() {
        ShadowPlanner shadows = parts.shadows;
        Environment environment = frame.environments.main();
        int side = ShadowPlanner.layerSideFor(environment, parts.targets.height());
        parts.lights.collect(world);
        shadows.plan(
                frame.cameras(),
                parts.lights,
                environment.exposure() * parts.metering.factor(),
                side,
                parts.pipelines.mode().shadows());
        for (int i = 0; i < shadows.size(); i++) {
            ShadowView map = shadows.view(i);
            parts.demand.collectCasters(map.casters(), map.texel(side), map.isPerspective());
        }
    }

    /** Only then does it matter what is hidden. */
    private boolean isShortOfMemory() {
        return allocator.pressure() != Pressure.NONE && allocator.mode() != MemoryMode.OFF;
    }

    private boolean move() {
        allocator.recordMoves(frame.commands());
        return true;
    }

    /** Every resource is now where this frame will find it. */
    private boolean bind() {
        parts.draws.build(frame.slot());
        passes.bind(frame);
        parts.scene.writeDescriptors(frame.slot());
        return true;
    }

    private void prioritise() {
        long lastFinished = parts.frames.finished() - 1;
        parts.imageViews.collect(lastFinished);
        StreamingEvents.frame(frame.number(), parts.streamer);
        try {
            allocator.endFrame(lastFinished);
        } catch (RuntimeException | Error e) {
            // Pressure listeners run last, so if the frame has ended, it was one of those that threw.
            if (allocator.frame() == frame.number()) {
                throw e;
            }
            parts.game.defer(e);
        }
    }

    private void submit() {
        if (labels != null) {
            labels.insert(frame.number());
        }
        parts.frames.submit(frame.commands());
        parts.window.present();
    }

    private boolean attempt(BooleanSupplier step) {
        try {
            return step.getAsBoolean();
        } catch (RuntimeException | Error e) {
            parts.game.survive(e);
            return false;
        }
    }
}
