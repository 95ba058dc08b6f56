package dev.frontrow.render.pass;

import dev.frontrow.render.upload.UpdateCopies;

/** Copies the pixels and vertices that the game has replaced. Assets rest in one state, so the copies bring their own barriers. */
public record AssetUpdatePass(UpdateCopies copies) implements Pass {
    @Override
    public boolean isNeeded(FrameState frame) {
        return copies.hasWork();
    }

    @Override
    public void record(FrameState frame) {
        copies.record(frame.commands(), frame.slot());
    }
}
