package dev.frontrow.render;

import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.Pass;
import java.util.function.BiConsumer;

/** Gives the command buffer to the game's {@link FrameRecorder}s, at one of their three stages. */
record RecorderPass(GameCallbacks game, BiConsumer<FrameRecorder, Frame> stage, boolean usesPicture) implements Pass {
    static Pass beforeScene(GameCallbacks game) {
        return new RecorderPass(game, FrameRecorder::beforeScene, false);
    }

    static Pass inScene(GameCallbacks game) {
        return new RecorderPass(game, FrameRecorder::inScene, false);
    }

    static Pass afterScene(GameCallbacks game) {
        return new RecorderPass(game, FrameRecorder::afterScene, true);
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return game.records();
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        if (usesPicture) {
            uses.use(frame.targets.picture.resource, ResourceState.GAME);
        }
    }

    @Override
    public void record(FrameState frame) {
        game.record(stage, frame.commands(), frame.number());
    }
}
