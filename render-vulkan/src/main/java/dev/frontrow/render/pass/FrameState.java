package dev.frontrow.render.pass;

import dev.frontrow.demand.CameraView;
import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.gpuscene.FrameDescriptors;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.View;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** What every pass knows about the frame that is being built. One object serves all frames. */
public final class FrameState {
    public final RenderTargets targets;
    public final FrameDescriptors descriptors;

    private final DeletionStack cleanup = new DeletionStack();
    private final List<FrameView> everyView = new ArrayList<>();
    private final List<CameraView> cameras = new ArrayList<>();
    private Environment environment = Environment.DAYLIGHT;
    private @Nullable VkCommandBuffer commands;
    private long number;
    private int currentView;

    public FrameState(RenderDevice device, RenderTargets targets, FrameDescriptors descriptors) {
        this.targets = targets;
        this.descriptors = descriptors;
        device.cleanup().add(cleanup::close);
    }

    /** Starts a frame. The targets have their size by now. */
    public void begin(long frameNumber, List<View> views) {
        number = frameNumber;
        descriptors.begin(slot());
        cameras.clear();
        for (int i = 0; i < views.size(); i++) {
            if (i == everyView.size()) {
                everyView.add(new FrameView(cleanup));
            }
            cameras.add(everyView.get(i).set(views.get(i), targets.width(), targets.height()));
        }
    }

    /** Culls for each view, with the cameras as they are now. */
    public void cull(World world) {
        for (int i = 0; i < cameras.size(); i++) {
            everyView.get(i).cull(world);
        }
    }

    public void setCommands(VkCommandBuffer recording) {
        commands = recording;
    }

    public void setEnvironment(Environment environment) {
        this.environment = environment;
    }

    /** Counts from 0. */
    public long number() {
        return number;
    }

    /** Which of the frames in flight this is. The last one that had the same slot has finished. */
    public int slot() {
        return (int) (number % Timeline.FRAMES_IN_FLIGHT);
    }

    /** The frame's cameras, in drawing order. */
    public List<CameraView> cameras() {
        return cameras;
    }

    /** The index of the view that a {@link ForwardPass} is drawing. */
    public int view() {
        return currentView;
    }

    public VkCommandBuffer commands() {
        return Objects.requireNonNull(commands);
    }

    public Environment environment() {
        return environment;
    }

    FrameView enterView(int index) {
        currentView = index;
        return everyView.get(index);
    }
}
