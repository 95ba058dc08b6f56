package dev.frontrow.render;

import static org.lwjgl.vulkan.VK10.vkDeviceWaitIdle;

import dev.frontrow.demand.DemandCollector;
import dev.frontrow.lighting.SceneLights;
import dev.frontrow.lighting.ShadowPlanner;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.render.draw.Draws;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.gpu.Workers;
import dev.frontrow.render.gpuscene.FrameDescriptors;
import dev.frontrow.render.gpuscene.GpuScene;
import dev.frontrow.render.light.EnvironmentPass;
import dev.frontrow.render.overlay.OverlayList;
import dev.frontrow.render.overlay.OverlayTextures;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.OcclusionQueries;
import dev.frontrow.render.pass.PresentPass;
import dev.frontrow.render.pass.RenderTargets;
import dev.frontrow.render.pass.TextureViewPass;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.ShaderLayout;
import dev.frontrow.render.pipeline.TargetFormat;
import dev.frontrow.render.post.MeteringPass;
import dev.frontrow.render.present.Readback;
import dev.frontrow.render.present.Swapchain;
import dev.frontrow.render.streaming.TextureStreamer;
import dev.frontrow.render.upload.AssetLoader;
import dev.frontrow.render.upload.DynamicTextures;
import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.render.upload.TextureFormats;
import dev.frontrow.render.upload.UpdateCopies;
import dev.frontrow.render.upload.Uploader;
import dev.frontrow.settings.Settings;
import dev.frontrow.settings.TextureStreaming;
import dev.frontrow.world.World;
import org.jspecify.annotations.Nullable;

/** Builds the parts of a renderer and wires them together. They are destroyed in the reverse order. */
final class RendererParts {
    final RenderDevice device;
    final World world;
    final Timeline frames;
    final ImageViews imageViews;
    final @Nullable Swapchain swapchain;
    final RenderTargets targets;
    final GameCallbacks game;
    final DemandCollector demand;
    final GpuAssets assets;
    final ShaderLayout layout;
    final PipelineCache pipelines;
    final GpuScene scene;
    final Draws draws;
    final Uploader uploader;
    final TextureStreamer streamer;
    final AssetLoader loader;
    final UpdateCopies updates;
    final OverlayList overlayList = new OverlayList();
    final OverlayTextures overlayTextures;
    final TextureViewPass textureViews;
    final SceneLights lights = new SceneLights();
    final ShadowPlanner shadows;
    final EnvironmentPass environmentMaps;
    final MeteringPass metering;
    final OcclusionQueries occlusion;
    final PresentPass window;
    final FrameState frame;
    final Readback readback;

    private final Workers workers = new Workers();
    private RendererOptions options;

    RendererParts(RenderDevice device, World world, RendererOptions options) {
        this.device = device;
        this.world = world;
        this.options = options;

        frames = new Timeline(device, device.context().graphicsQueue());
        imageViews = new ImageViews(device);
        swapchain = options.surface() == null ? null : new Swapchain(device, options.presentWish());
        boolean blueFirst = swapchain != null && swapchain.blueFirst();
        targets = new RenderTargets(device, imageViews, TargetFormat.choose(device, blueFirst, options.samples()));
        game = new GameCallbacks(new Frame(targets), options.progress());
        demand = new DemandCollector(world);
        assets = new GpuAssets(device, world.assets());

        layout = ShaderLayout.create(device);
        pipelines = new PipelineCache(device, layout, targets.format(), workers);
        var descriptors = new FrameDescriptors(device, layout);
        scene = new GpuScene(device, world, assets, pipelines, descriptors, options.anisotropy());
        draws = new Draws(device, world, scene, assets.meshes(), pipelines);

        var formats = new TextureFormats(device);
        uploader = new Uploader(device, assets, formats, imageViews, workers, game::progress);
        TextureStreaming streaming = options.settings().textureStreaming();
        streamer = new TextureStreamer(device, streaming, world, demand, assets, formats, uploader, scene.textures());
        loader = new AssetLoader(world, assets, formats, uploader, streamer, game::survive);
        overlayTextures = new OverlayTextures(world.assets(), assets.preferences(), streamer, scene);

        var dynamicTextures = new DynamicTextures(device, world.assets(), assets, formats, uploader, streamer);
        updates = new UpdateCopies(device, world.assets(), assets, dynamicTextures);
        textureViews = new TextureViewPass(device, world, demand, dynamicTextures);

        shadows = new ShadowPlanner(world);
        environmentMaps = new EnvironmentPass(device, imageViews, workers, scene);
        metering = new MeteringPass(device, imageViews, world);
        occlusion = new OcclusionQueries(device, world, demand.occlusion(), pipelines);
        window = new PresentPass(swapchain, frames);
        frame = new FrameState(device, layout, targets, descriptors);
        frame.environments.setShadowSetting(options.settings().shadows());
        readback = new Readback(device);
    }

    RendererOptions options() {
        return options;
    }

    /** A value that is as it was is left alone, since the game may have changed it another way meanwhile. */
    void apply(Settings settings) {
        RendererOptions before = options;
        RendererOptions next = before.with(settings);
        // Only this step can fail, so it comes before anything has changed.
        scene.setAnisotropy(next.anisotropy());
        options = next;
        targets.setSamples(device.limits().samples(options.samples()));
        frame.environments.setShadowSetting(settings.shadows());
        if (swapchain != null && options.presentWish() != before.presentWish()) {
            swapchain.setPresentMode(options.presentWish());
        }
        if (!settings.memoryBudget().equals(before.settings().memoryBudget())) {
            device.allocator().setBudget(settings.memoryBudget());
        }
    }

    /** Makes these the first steps of closing. Call it once everything that the GPU or a worker can use is built. */
    void stopFirstOnClose() {
        device.cleanup().add(game::release);
        device.cleanup().add(() -> {
            int result = vkDeviceWaitIdle(device.vk());
            // A device that cannot be waited for has stopped, and everything must still be destroyed.
            System.getLogger("dev.frontrow.render")
                    .log(System.Logger.Level.DEBUG, () -> "Closing: " + Results.name(result));
        });
        device.cleanup().add(workers::stop);
    }
}
