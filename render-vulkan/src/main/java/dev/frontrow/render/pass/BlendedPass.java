package dev.frontrow.render.pass;

import dev.frontrow.render.draw.Draws;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpuscene.GpuScene;

/** Draws what can be seen through in a view: its glass, and then its blended parts from far to near. */
public record BlendedPass(GpuScene scene, Draws draws) implements Pass {
    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        scene.declareDraws(uses);
    }

    @Override
    public void record(FrameState frame) {
        draws.recordGlass(frame.commands(), frame.view());
        draws.recordBlended(frame.commands(), frame.view());
    }
}
