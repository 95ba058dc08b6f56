package dev.frontrow.render.light;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;

import dev.frontrow.lighting.ShadowPlanner;
import dev.frontrow.lighting.ShadowView;
import dev.frontrow.render.draw.Draws;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpuscene.GpuScene;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pass.RenderTarget;
import dev.frontrow.render.pass.ViewConstants;
import dev.frontrow.render.pipeline.PassBinding;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.TargetFormat;
import dev.frontrow.world.World;
import org.joml.Matrix4f;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Draws the depth of the shadow casters into the maps that the {@link ShadowPlanner} has laid out. */
public final class ShadowPass implements Pass {
    /** The maps shrink to what is needed once they have been too large for this long. */
    private static final int IDLE_FRAMES = 300;

    private final World world;
    private final ShadowPlanner planner;
    private final GpuScene scene;
    private final Draws draws;
    private final PipelineCache pipelines;
    private final RenderTarget maps;
    private final ViewConstants constants;
    private final Matrix4f toClip = new Matrix4f();
    private long lastFullFrame;

    public ShadowPass(
            RenderDevice device,
            ImageViews views,
            World world,
            ShadowPlanner planner,
            GpuScene scene,
            Draws draws,
            PipelineCache pipelines) {
        this.world = world;
        this.planner = planner;
        this.scene = scene;
        this.draws = draws;
        this.pipelines = pipelines;
        int usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
        maps = new RenderTarget(
                device, views, "shadow maps", TargetFormat.SHADOW_DEPTH, usage, RenderTarget.Shape.LAYERED);
        constants = new ViewConstants(device.cleanup());
    }

    @Override
    public void prepare(FrameState frame) {
        lastFullFrame = planner.layers() >= maps.count() ? frame.number() : lastFullFrame;
        boolean keep = pipelines.mode().shadows() && frame.number() - lastFullFrame <= IDLE_FRAMES;
        int layers = Math.max(planner.layers(), keep ? maps.count() : 0);
        if (layers == 0) {
            maps.release();
            return;
        }
        maps.fit(planner.layerSide(), planner.layerSide(), layers);
        for (int view = 0; isNeeded(frame) && view < frame.cameras().size(); view++) {
            frame.frameView(view).descriptors.setImage(frame.slot(), PassBinding.SHADOW_MAPS, maps.view());
        }
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return planner.size() > 0;
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        uses.overwrite(maps.resource, ResourceState.DEPTH);
        scene.declareDraws(uses);
    }

    @Override
    public void record(FrameState frame) {
        VkCommandBuffer commands = frame.commands();
        frame.descriptors.bind(commands);
        for (int layer = 0, index = 0; layer < planner.layers(); layer++) {
            frame.scope
                    .depth(maps.attachment(layer), VK_ATTACHMENT_LOAD_OP_CLEAR, true)
                    .begin(commands, maps.width(), maps.height());
            for (;
                    index < planner.size() && planner.view(index).tile() / ShadowPlanner.TILES_A_LAYER == layer;
                    index++) {
                draw(frame, index);
            }
            vkCmdEndRendering(commands);
        }
        // Every lit pipeline may sample the maps, so they are made ready here rather than by each pass that has one.
        ResourceUses uses = frame.beginUses();
        uses.use(maps.resource, ResourceState.SAMPLED);
        uses.end();
    }

    private void draw(FrameState frame, int index) {
        ShadowView view = planner.view(index);
        if (view.isPerspective()) {
            int side = maps.width() / 2;
            frame.scope.setViewport(
                    frame.commands(), (view.tile() & 1) * side, ((view.tile() >> 1) & 1) * side, side, side);
        }
        constants.set(view.toClip(toClip), view.pose(), view.isPerspective(), 0, 0, (float) world.seconds());
        constants.push(frame.commands(), pipelines.layout());
        draws.recordCasters(frame.commands(), index);
    }
}
