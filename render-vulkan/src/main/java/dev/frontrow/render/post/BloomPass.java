package dev.frontrow.render.post;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_DONT_CARE;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_LOAD;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;

import dev.frontrow.render.gpu.Blits;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pass.RenderTarget;
import dev.frontrow.render.pass.ScreenDraw;
import dev.frontrow.render.pipeline.PipelineCache;
import dev.frontrow.render.pipeline.PipelineDescription;
import dev.frontrow.render.pipeline.TargetFormat;
import org.jspecify.annotations.Nullable;

/** Blurs the light that is brighter than white: halves it again and again, and blends each size back into the one above. */
public final class BloomPass implements Pass {
    private static final int MOST_LEVELS = 6;

    /** How much of each size comes from all the smaller ones. More makes a wider glow. */
    private static final float SPREAD = 0.6f;

    private final RenderTarget[] levels = new RenderTarget[MOST_LEVELS];
    private final ScreenDraw[] down = new ScreenDraw[MOST_LEVELS];
    private final ScreenDraw[] up = new ScreenDraw[MOST_LEVELS];
    private int count;

    public BloomPass(RenderDevice device, ImageViews views, PipelineCache pipelines) {
        int usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
        for (int i = 0; i < MOST_LEVELS; i++) {
            levels[i] =
                    new RenderTarget(device, views, "bloom " + i, TargetFormat.HDR, usage, RenderTarget.Shape.PLAIN);
            down[i] = new ScreenDraw(
                    pipelines, "bloom_down", PipelineDescription.Target.HDR_IMAGE, PipelineDescription.Color.REPLACE);
            up[i] = new ScreenDraw(
                    pipelines, "bloom_up", PipelineDescription.Target.HDR_IMAGE, PipelineDescription.Color.BLEND);
        }
    }

    /** The glow, at half the picture's size, or null in a frame with no bloom. */
    @Nullable
    RenderTarget result() {
        return count == 0 ? null : levels[0];
    }

    @Override
    public void prepare(FrameState frame) {
        RenderTarget source = frame.targets.light;
        // The smallest size keeps a few texels, so that the glow is as wide a share of any picture.
        int fitting = Math.max(1, Math.min(Blits.levelsOf(source.height(), 1) - 3, MOST_LEVELS));
        count = frame.targets.isHdr() && frame.environments.main().bloom() > 0 ? fitting : 0;
        for (int i = 0; i < MOST_LEVELS; i++) {
            if (i < count) {
                levels[i].fit((source.width() + 1) / 2, (source.height() + 1) / 2);
                down[i].prepare(frame, source, null);
                up[i].prepare(frame, levels[i], null);
                source = levels[i];
            } else {
                levels[i].release();
            }
        }
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return count > 0;
    }

    @Override
    public void record(FrameState frame) {
        for (int i = 0; i < count; i++) {
            ResourceUses uses = frame.beginUses();
            uses.use((i == 0 ? frame.targets.light : levels[i - 1]).resource, ResourceState.SAMPLED);
            uses.overwrite(levels[i].resource, ResourceState.COLOR);
            uses.end();
            down[i].recordInto(frame, levels[i], VK_ATTACHMENT_LOAD_OP_DONT_CARE, i == 0 ? 1 : 0);
        }
        for (int i = count - 1; i > 0; i--) {
            ResourceUses uses = frame.beginUses();
            uses.use(levels[i].resource, ResourceState.SAMPLED);
            uses.use(levels[i - 1].resource, ResourceState.COLOR);
            uses.end();
            up[i].recordInto(frame, levels[i - 1], VK_ATTACHMENT_LOAD_OP_LOAD, SPREAD);
        }
    }
}
