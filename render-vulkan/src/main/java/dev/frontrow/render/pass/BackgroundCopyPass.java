package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;

import dev.frontrow.render.draw.Draws;
import dev.frontrow.render.gpu.Blits;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpuscene.GpuScene;
import dev.frontrow.render.pipeline.PassBinding;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.PipelineDescription;
import dev.frontrow.render.pipeline.TargetFormat;

/** Copies a view's opaque parts and sky, with mip levels, for its glass to look through. */
public final class BackgroundCopyPass implements Pass {
    /** The copy is kept for this long after the last glass, which may only have left the view for a moment. */
    private static final int IDLE_FRAMES = 300;

    private final GpuScene scene;
    private final Draws draws;
    private final RenderTarget copy;
    private final ScreenDraw draw;
    private final Blits blits;
    private long lastUse;

    public BackgroundCopyPass(
            RenderDevice device, ImageViews views, PipelineCache pipelines, GpuScene scene, Draws draws) {
        this.scene = scene;
        this.draws = draws;
        int usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                | VK_IMAGE_USAGE_SAMPLED_BIT
                | VK_IMAGE_USAGE_TRANSFER_SRC_BIT
                | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
        copy = new RenderTarget(
                device, views, "background of glass", TargetFormat.HDR, usage, RenderTarget.Shape.MIPMAPPED);
        draw = new ScreenDraw(
                pipelines, "background", PipelineDescription.Target.HDR_IMAGE, PipelineDescription.Color.REPLACE);
        blits = new Blits(device.cleanup());
    }

    @Override
    public void prepare(FrameState frame) {
        if (scene.hasGlass()) {
            draw.warmUp();
        }
        if (draws.transmits()) {
            lastUse = frame.number();
            copy.fit(frame.targets.width(), frame.targets.height());
            draw.prepare(frame, frame.targets.scene(), null);
            for (int view = 0; view < frame.cameras().size(); view++) {
                frame.frameView(view).descriptors.setImage(frame.slot(), PassBinding.SOURCE, copy.view());
            }
        } else if (frame.number() - lastUse > IDLE_FRAMES) {
            copy.release();
        }
    }

    /** For the view that is being drawn. */
    @Override
    public boolean isNeeded(FrameState frame) {
        return draws.transmits(frame.view());
    }

    boolean isNeededByAnyView() {
        return draws.transmits();
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        uses.use(frame.targets.scene().resource, ResourceState.SAMPLED);
        uses.overwrite(copy.resource, ResourceState.COLOR);
    }

    @Override
    public void record(FrameState frame) {
        draw.recordInto(frame, copy, VK_ATTACHMENT_LOAD_OP_DONT_CARE, 0);
        ResourceUses uses = frame.beginUses();
        uses.use(copy.resource, ResourceState.COPY_TO);
        uses.end();
        blits.makeLevels(frame.commands(), copy.resource.handle(), copy.width(), copy.height(), ResourceState.SAMPLED);
        copy.resource.assume(ResourceState.SAMPLED);
    }
}
