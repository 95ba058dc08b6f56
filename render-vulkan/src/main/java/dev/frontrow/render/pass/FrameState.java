package dev.frontrow.render.pass;

import dev.frontrow.demand.CameraView;
import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.RenderPassScope;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.gpuscene.FrameDescriptors;
import dev.frontrow.render.pipeline.PassDescriptors;
import dev.frontrow.render.pipeline.ShaderLayout;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.View;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;

/** What every pass knows about the frame that is being built. One object serves all frames. */
public final class FrameState {
    public final RenderTargets targets;
    public final FrameDescriptors descriptors;
    public final Environments environments = new Environments();

    /** It can be used once a pass has ended its own rendering. */
    public final RenderPassScope scope;

    private final DeletionStack cleanup = new DeletionStack();
    private final List<FrameView> everyView = new ArrayList<>();
    private final List<CameraView> cameras = new ArrayList<>();
    private final VkDevice vk;
    private final ShaderLayout layout;
    private final ResourceUses uses;
    private @Nullable VkCommandBuffer commands;
    private long number;
    private int currentView;

    /** How many views the game has asked for. Those that are drawn into textures follow them. */
    private int ownViews;

    /** The view that is being drawn into a texture, or -1. */
    private int textureView = -1;

    public FrameState(RenderDevice device, ShaderLayout layout, RenderTargets targets, FrameDescriptors descriptors) {
        vk = device.vk();
        this.layout = layout;
        this.targets = targets;
        this.descriptors = descriptors;
        device.cleanup().add(cleanup::close);
        uses = new ResourceUses(cleanup);
        scope = new RenderPassScope(cleanup);
    }

    /** Starts a frame. The targets have their size by now. */
    public void begin(long frameNumber, List<View> views) {
        number = frameNumber;
        descriptors.begin(slot());
        cameras.clear();
        for (int i = 0; i < views.size(); i++) {
            View view = views.get(i);
            cameras.add(nextView().set(view, environments.of(view.camera()), targets.width(), targets.height()));
        }
        ownViews = cameras.size();
        for (int i = ownViews; i < everyView.size(); i++) {
            everyView.get(i).forgetEnvironment();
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

    /** Records a pass, if it is needed, behind the barriers that it asks for. */
    public void run(Pass pass) {
        if (pass.isNeeded(this)) {
            pass.declare(this, beginUses());
            uses.end();
            pass.record(this);
        }
    }

    /** For a pass of several steps, which declares each as it comes to it and then calls {@link ResourceUses#end}. */
    public ResourceUses beginUses() {
        uses.begin(commands());
        return uses;
    }

    /** Descriptors for a pass, which last as long as the renderer. This may be called in any frame's {@link Pass#prepare}. */
    public PassDescriptors newDescriptors() {
        return new PassDescriptors(vk, layout, cleanup);
    }

    /** Counts from 0. */
    public long number() {
        return number;
    }

    /** Which of the frames in flight this is. The last one that had the same slot has finished. */
    public int slot() {
        return (int) (number % Timeline.FRAMES_IN_FLIGHT);
    }

    /** The frame's own cameras in drawing order, and then those that are drawn into textures. */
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

    /** The view of one of the {@link #cameras()}. */
    public FrameView frameView(int index) {
        return everyView.get(index);
    }

    /** Sets the viewport that the forward pass ends with. */
    public void restoreLastViewport() {
        if (ownViews > 0) {
            everyView.get(ownViews - 1).bind(commands(), scope, slot());
        }
    }

    /** Whether the passes are drawing a view for a texture, which has no bloom and none of a game's own drawing. */
    public boolean isDrawingTexture() {
        return textureView >= 0;
    }

    /** The width of the targets' corner that the passes are drawing into. */
    public int drawnWidth() {
        return isDrawingTexture() ? everyView.get(textureView).width() : targets.width();
    }

    public int drawnHeight() {
        return isDrawingTexture() ? everyView.get(textureView).height() : targets.height();
    }

    /** Adds a view in the top left corner, and culls for it. */
    CameraView addTextureView(Camera camera, int width, int height, World world) {
        FrameView view = nextView();
        cameras.add(view.set(camera, environments.of(camera), 0, 0, width, height));
        view.cull(world);
        return cameras.get(cameras.size() - 1);
    }

    void drawOnly(int view) {
        textureView = view;
    }

    void drawOwnViews() {
        textureView = -1;
    }

    /** The first of the views that the passes are drawing. */
    int firstDrawn() {
        return isDrawingTexture() ? textureView : 0;
    }

    int endDrawn() {
        return isDrawingTexture() ? textureView + 1 : ownViews;
    }

    FrameView enterView(int index) {
        currentView = index;
        return everyView.get(index);
    }

    private FrameView nextView() {
        if (cameras.size() == everyView.size()) {
            everyView.add(new FrameView(vk, layout, cleanup));
        }
        return everyView.get(cameras.size());
    }
}
