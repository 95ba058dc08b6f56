package dev.frontrow.render.post;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_LOAD;
import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;

import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pass.RenderTarget;
import dev.frontrow.render.pass.RenderTargets;
import dev.frontrow.render.pass.ScreenDraw;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.PipelineDescription;

/**
 * Turns an HDR frame's light into the picture. A game's own drawing among the scene's parts follows in the same render
 * pass, with the depth and the formats that it has in any other frame.
 */
public final class ToneMapPass implements Pass {
    private final BloomPass bloom;
    private final Pass afterViews;
    private final ScreenDraw alone;
    private final ScreenDraw beforeGame;

    public ToneMapPass(PipelineCache pipelines, BloomPass bloom, Pass afterViews) {
        this.bloom = bloom;
        this.afterViews = afterViews;
        alone = new ScreenDraw(
                pipelines, "tonemap", PipelineDescription.Target.PICTURE, PipelineDescription.Color.REPLACE);
        beforeGame = new ScreenDraw(
                pipelines, "tonemap", PipelineDescription.Target.PICTURE_WITH_DEPTH, PipelineDescription.Color.REPLACE);
    }

    @Override
    public void prepare(FrameState frame) {
        if (isNeeded(frame)) {
            alone.prepare(frame, frame.targets.light, bloom.result());
        }
        if (withGame(frame)) {
            beforeGame.prepare(frame, frame.targets.light, bloom.result());
        }
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return frame.targets.isHdr();
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        RenderTargets targets = frame.targets;
        RenderTarget glow = bloom.result();
        uses.use(targets.light.resource, ResourceState.SAMPLED);
        if (glow != null) {
            uses.use(glow.resource, ResourceState.SAMPLED);
        }
        if (withGame(frame)) {
            targets.declare(uses, targets.picture, false);
            targets.declareDepth(uses);
        } else {
            uses.overwrite(targets.picture.resource, ResourceState.COLOR);
        }
    }

    @Override
    public void record(FrameState frame) {
        RenderTargets targets = frame.targets;
        float glow = bloom.result() == null || frame.isDrawingTexture()
                ? 0
                : frame.environments.main().bloom();
        if (!withGame(frame)) {
            frame.scope
                    .color(targets.picture.view(), VK_ATTACHMENT_LOAD_OP_DONT_CARE)
                    .begin(frame.commands(), frame.drawnWidth(), frame.drawnHeight());
            alone.record(frame, glow);
            vkCmdEndRendering(frame.commands());
            return;
        }
        targets.attach(frame.scope, targets.picture, VK_ATTACHMENT_LOAD_OP_DONT_CARE, VK_ATTACHMENT_LOAD_OP_LOAD, false)
                .begin(frame.commands(), targets.width(), targets.height());
        beforeGame.record(frame, glow);
        frame.restoreLastViewport();
        afterViews.record(frame);
        vkCmdEndRendering(frame.commands());
    }

    private static boolean withGame(FrameState frame) {
        return frame.targets.needsDepthAfterToneMapping() && !frame.isDrawingTexture();
    }
}
