package dev.frontrow.render.pass;

import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpuscene.GpuScene;

/** Copies what has changed in the scene's tables to video memory. */
public record SceneUploadPass(GpuScene scene) implements Pass {
    @Override
    public boolean isNeeded(FrameState frame) {
        return scene.hasChanges();
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        scene.declareUpload(uses);
    }

    @Override
    public void record(FrameState frame) {
        scene.upload(frame.commands(), frame.slot());
    }
}
