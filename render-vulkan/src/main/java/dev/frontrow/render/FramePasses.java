package dev.frontrow.render;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.light.LightingUniforms;
import dev.frontrow.render.light.ShadowPass;
import dev.frontrow.render.overlay.OverlayPass;
import dev.frontrow.render.pass.AssetUpdatePass;
import dev.frontrow.render.pass.BackgroundCopyPass;
import dev.frontrow.render.pass.BlendedPass;
import dev.frontrow.render.pass.ForwardPass;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.OpaquePass;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pass.SceneUploadPass;
import dev.frontrow.render.pass.SkyPass;
import dev.frontrow.render.post.BloomPass;
import dev.frontrow.render.post.ToneMapPass;
import java.util.List;

/** The passes of every frame, in order. One that has nothing to do costs no command, no barrier and no memory. */
final class FramePasses {
    private final List<Pass> passes;

    FramePasses(RendererParts parts) {
        RenderDevice device = parts.device;
        Pass gameInScene = RecorderPass.inScene(parts.game);
        var bloom = new BloomPass(device, parts.imageViews, parts.pipelines);
        var toneMap = new ToneMapPass(parts.pipelines, bloom, gameInScene);
        var forward = new ForwardPass(
                List.of(
                        new OpaquePass(parts.scene, parts.draws),
                        parts.occlusion.testPass(),
                        new SkyPass(parts.pipelines)),
                new BackgroundCopyPass(device, parts.imageViews, parts.pipelines, parts.scene, parts.draws),
                List.of(new BlendedPass(parts.scene, parts.draws)),
                gameInScene);
        passes = List.of(
                new SceneUploadPass(parts.scene),
                new AssetUpdatePass(parts.updates),
                parts.environmentMaps,
                new LightingUniforms(device, parts.lights, parts.shadows, parts.environmentMaps, parts.metering),
                parts.occlusion.clearPass(),
                RecorderPass.beforeScene(parts.game),
                new ShadowPass(
                        device,
                        parts.imageViews,
                        parts.world,
                        parts.shadows,
                        parts.scene,
                        parts.draws,
                        parts.pipelines),
                parts.textureViews.using(forward, toneMap),
                forward,
                parts.occlusion.readbackPass(),
                parts.metering,
                bloom,
                toneMap,
                new OverlayPass(device, parts.pipelines, parts.scene, parts.overlayList),
                RecorderPass.afterScene(parts.game),
                parts.window);
    }

    void prepare(FrameState frame) {
        for (int i = 0; i < passes.size(); i++) {
            passes.get(i).prepare(frame);
        }
    }

    void bind(FrameState frame) {
        for (int i = 0; i < passes.size(); i++) {
            passes.get(i).bind(frame);
        }
    }

    void record(FrameState frame) {
        for (int i = 0; i < passes.size(); i++) {
            frame.run(passes.get(i));
        }
    }
}
