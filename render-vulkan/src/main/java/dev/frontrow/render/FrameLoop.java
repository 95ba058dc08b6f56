package dev.frontrow.render;

import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;
import static org.lwjgl.vulkan.VK13.vkDeviceWaitIdle;

import dev.frontrow.DeviceLostException;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.render.draw.RenderTargets;
import dev.frontrow.render.draw.ScenePass;
import dev.frontrow.render.draw.TargetFormat;
import dev.frontrow.render.gpu.CommandPool;
import dev.frontrow.render.gpu.FrameLabels;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.gpu.Workers;
import dev.frontrow.render.present.Readback;
import dev.frontrow.render.present.Swapchain;
import dev.frontrow.render.upload.AssetUploader;
import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.View;
import dev.frontrow.visibility.MotionPredictor;
import dev.frontrow.world.AssetRequest;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A frame's journey: load, cull, move, draw, prioritise, submit, present. Frame N is submit N + 1 of its timeline. */
final class FrameLoop {
    final GpuAssets assets;
    final AssetUploader loader;
    final ScenePass pass;
    final RenderTargets targets;
    final GameCallbacks game;
    final Timeline frames;
    final @Nullable Swapchain swapchain;

    private final GpuAllocator allocator;
    private final World world;
    private final ImageViews imageViews;
    private final CommandPool[] commands = new CommandPool[Timeline.FRAMES_IN_FLIGHT];
    private final Readback readback;
    private final @Nullable FrameLabels labels;
    private final Consumer<Model> prepare;
    private final DoubleConsumer progress;

    int width;
    int height;
    long uploadLimit;

    FrameLoop(RenderDevice device, World world, RendererOptions options) {
        this.world = world;
        allocator = device.allocator();
        width = options.width();
        height = options.height();
        uploadLimit = options.uploadLimit();
        var workers = new Workers();
        imageViews = new ImageViews(device);
        swapchain = options.surface() == null ? null : new Swapchain(device, options.presentMode().vulkan);
        boolean blueFirst = swapchain != null && swapchain.blueFirst();
        targets = new RenderTargets(device, imageViews, TargetFormat.choose(device, blueFirst, options.samples()));
        assets = new GpuAssets(device, world.catalog());
        loader = new AssetUploader(device, world, assets, imageViews, workers, this::survive);
        pass = new ScenePass(device, world, assets, targets, workers, options.anisotropy());
        frames = new Timeline(device, device.context().graphicsQueue());
        for (int i = 0; i < commands.length; i++) {
            commands[i] = new CommandPool(device, device.context().graphicsFamily());
        }
        readback = new Readback(device);
        labels = options.settings().debugLabels() && device.context().debugUtils() ? new FrameLabels(device) : null;
        game = new GameCallbacks(new Frame(targets), options.progress());
        prepare = pass::prepare;
        progress = game::progress;

        device.cleanup().add(game::release);
        device.cleanup().add(() -> {
            int result = vkDeviceWaitIdle(device.vk());
            // A device that cannot be waited for has stopped, and everything must still be destroyed.
            System.getLogger("dev.frontrow.render")
                    .log(System.Logger.Level.DEBUG, () -> "Closing: " + Results.name(result));
        });
        device.cleanup().add(workers::stop);
    }

    /** Runs one frame. What it throws is fatal; what the renderer can outlive is left with {@link #game}. */
    void run(List<View> views) {
        long number = frames.submitted();
        if (allocator.frame() != number) {
            throw new IllegalStateException("The game has ended a frame of the renderer's allocator");
        }
        int slot = (int) (number % commands.length);
        frames.await(number + 1 - commands.length);

        // The targets come first, so that they never find video memory taken by textures.
        boolean draws = fit();
        load(views);
        draws = draws && collect(views, slot);

        VkCommandBuffer buffer = commands[slot].begin();
        loader.handOver(buffer, frames);
        try {
            allocator.recordMoves(buffer);
        } catch (RuntimeException | Error e) {
            survive(e);
        }
        if (draws) {
            draw(buffer, number);
        }
        Swapchain window = draws ? swapchain : null;
        if (window != null && !window.copy(buffer, targets.picture(), slot, frames)) {
            window = null;
        }

        endFrame(number);
        if (labels != null) {
            labels.insert(number);
        }
        frames.submit(buffer);
        if (window != null) {
            window.present();
        }
    }

    Picture screenshot() {
        if (!targets.isDrawn()) {
            throw new IllegalStateException("There is no picture yet: render a frame, at a size above 0, first");
        }
        return new Picture(targets.width(), targets.height(), readback.read(targets));
    }

    private boolean fit() {
        try {
            if (width == 0 || height == 0 || (swapchain != null && !swapchain.fit(width, height))) {
                return false;
            }
            targets.resize(
                    swapchain == null ? width : swapchain.width(), swapchain == null ? height : swapchain.height());
            return true;
        } catch (RuntimeException e) {
            survive(e);
            return false;
        }
    }

    private void load(List<View> views) {
        Collection<AssetRequest> needs = world.takeNeeds(prepare);
        if (!needs.isEmpty()) {
            List<MotionPredictor> forecasts = forecasts(views);
            loader.request(needs, need -> {
                Vector3fc at = need.center();
                return forecasts.stream()
                        .mapToDouble(forecast -> forecast.chance(at.x(), at.y(), at.z(), need.radius()))
                        .max()
                        .orElse(0);
            });
        }
        loader.advance(uploadLimit, progress);
    }

    private List<MotionPredictor> forecasts(List<View> views) {
        float aspect = targets.height() == 0 ? 1 : (float) targets.width() / targets.height();
        var forecasts = new ArrayList<MotionPredictor>();
        for (View view : views) {
            var forecast = new MotionPredictor();
            forecast.follow(
                    view.camera().eye(), view.camera().forward(), MotionPredictor.rangeOf(view.camera(), aspect));
            forecasts.add(forecast);
        }
        return forecasts;
    }

    private boolean collect(List<View> views, int slot) {
        try {
            world.setFrozen(true);
            pass.collect(views, slot);
            return true;
        } catch (RuntimeException | Error e) {
            survive(e);
            return false;
        } finally {
            world.setFrozen(false);
        }
    }

    private void draw(VkCommandBuffer buffer, long number) {
        pass.write();
        game.record(FrameRecorder::beforeScene, buffer, number);
        pass.record(buffer);
        game.record(FrameRecorder::inScene, buffer, number);
        vkCmdEndRendering(buffer);
        if (game.records()) {
            targets.pass(buffer, ResourceState.COLOR, ResourceState.GAME);
            game.record(FrameRecorder::afterScene, buffer, number);
            targets.pass(buffer, ResourceState.GAME, ResourceState.COPY_FROM);
        } else {
            targets.pass(buffer, ResourceState.COLOR, ResourceState.COPY_FROM);
        }
    }

    private void endFrame(long number) {
        long lastFinished = frames.finished() - 1;
        imageViews.collect(lastFinished);
        try {
            allocator.endFrame(lastFinished);
        } catch (RuntimeException | Error e) {
            // Pressure listeners run last, so if the frame has ended, it was one of those that threw.
            if (allocator.frame() == number) {
                throw e;
            }
            game.defer(e);
        }
    }

    private void survive(Throwable problem) {
        if (problem instanceof DeviceLostException lost) {
            throw lost;
        }
        game.defer(problem);
    }
}
