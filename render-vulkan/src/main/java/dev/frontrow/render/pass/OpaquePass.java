package dev.frontrow.render.pass;

import dev.frontrow.render.draw.Draws;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpuscene.GpuScene;

/** Draws a view's opaque and masked parts, the nearest first. */
public record OpaquePass(GpuScene scene, Draws draws) implements Pass {
    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        scene.declareDraws(uses);
    }

    @Override
    public void record(FrameState frame) {
        draws.recordOpaque(frame.commands(), frame.view());
    }
}
