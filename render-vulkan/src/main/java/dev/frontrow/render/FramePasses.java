package dev.frontrow.render;

import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.pass.BlendedPass;
import dev.frontrow.render.pass.ForwardPass;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.OpaquePass;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pass.SceneUploadPass;
import dev.frontrow.render.pass.SkyPass;
import java.util.List;

/** The passes of every frame, in order. */
final class FramePasses {
    private final List<Pass> passes;
    private final ResourceUses uses;

    FramePasses(RendererParts parts) {
        List<Pass> eachView = List.of(
                new OpaquePass(parts.scene, parts.draws),
                parts.occlusion.testPass(),
                new SkyPass(parts.pipelines),
                new BlendedPass(parts.scene, parts.draws));
        passes = List.of(
                new SceneUploadPass(parts.device, parts.world, parts.scene),
                parts.occlusion.clearPass(),
                RecorderPass.beforeScene(parts.game),
                new ForwardPass(parts.device, parts.layout, eachView, RecorderPass.inScene(parts.game)),
                parts.occlusion.readbackPass(),
                RecorderPass.afterScene(parts.game),
                parts.window);
        uses = new ResourceUses(parts.device.cleanup());
    }

    void prepare(FrameState frame) {
        for (int i = 0; i < passes.size(); i++) {
            passes.get(i).prepare(frame);
        }
    }

    void record(FrameState frame) {
        for (int i = 0; i < passes.size(); i++) {
            Pass pass = passes.get(i);
            if (pass.isNeeded(frame)) {
                uses.begin(frame.commands());
                pass.declare(frame, uses);
                uses.end();
                pass.record(frame);
            }
        }
    }
}
