package dev.frontrow.render.pass;

import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.present.Swapchain;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Copies the finished picture to the window, if there is one. */
public final class PresentPass implements Pass {
    private final @Nullable Swapchain swapchain;
    private final Timeline frames;
    private boolean copied;

    public PresentPass(@Nullable Swapchain swapchain, Timeline frames) {
        this.swapchain = swapchain;
        this.frames = frames;
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return swapchain != null;
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        uses.use(frame.targets.picture.resource, ResourceState.COPY_FROM);
    }

    @Override
    public void record(FrameState frame) {
        long picture = frame.targets.picture.resource.handle();
        copied = Objects.requireNonNull(swapchain).copy(frame.commands(), picture, frame.slot(), frames);
    }

    /** Shows the frame, once it has been submitted, if the window took it. */
    public void present() {
        if (copied) {
            copied = false;
            Objects.requireNonNull(swapchain).present();
        }
    }
}
