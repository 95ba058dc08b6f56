package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_LOAD;
import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;

import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Draws the scene into the render targets, as one Vulkan render pass, so that depth and MSAA samples never need to leave
 * a tiled GPU's own memory. The passes inside it run once for each view, with its viewport and camera bound. Vulkan
 * allows no barrier in there, so what they declare is taken care of before the whole. Only a view with glass interrupts it.
 *
 * @param opaque the passes that draw what glass can show
 * @param backgroundCopy runs next, outside the render pass, if the view has any glass
 * @param seeThrough the passes that follow
 * @param afterViews a game's own drawing. In an HDR frame it must wait for tone mapping, and is not run here.
 */
public record ForwardPass(List<Pass> opaque, BackgroundCopyPass backgroundCopy, List<Pass> seeThrough, Pass afterViews)
        implements Pass {
    private static final Vector3fc BLACK = new Vector3f();

    @Override
    public void prepare(FrameState frame) {
        for (int i = 0; i < count(); i++) {
            inner(i).prepare(frame);
        }
        backgroundCopy.prepare(frame);
        if (goesOnLater(frame)) {
            frame.targets.makeStorable();
        }
    }

    @Override
    public void declare(FrameState frame, ResourceUses uses) {
        frame.targets.declare(uses, frame.targets.scene(), false);
        uses.overwrite(frame.targets.depth.resource, ResourceState.DEPTH);
        for (int i = 0; i < count(); i++) {
            if (inner(i).isNeeded(frame)) {
                inner(i).declare(frame, uses);
            }
        }
    }

    @Override
    public void record(FrameState frame) {
        VkCommandBuffer commands = frame.commands();
        Vector3fc background = frame.environments.main().background().orElse(BLACK);
        frame.scope.clearTo(background);
        begin(frame, VK_ATTACHMENT_LOAD_OP_CLEAR);
        for (int index = frame.firstDrawn(); index < frame.endDrawn(); index++) {
            FrameView view = frame.enterView(index);
            Vector3fc own =
                    frame.cameras().get(index).environment().background().orElse(BLACK);
            if (index > frame.firstDrawn() || !own.equals(background)) {
                view.clear(commands, own);
            }
            view.bind(commands, frame.scope, frame.slot());
            record(frame, opaque);
            if (backgroundCopy.isNeeded(frame)) {
                interrupt(frame);
                view.bind(commands, frame.scope, frame.slot());
            }
            record(frame, seeThrough);
        }
        if (!frame.targets.isHdr() && !frame.isDrawingTexture() && afterViews.isNeeded(frame)) {
            afterViews.record(frame);
        }
        vkCmdEndRendering(commands);
    }

    private void begin(FrameState frame, int load) {
        RenderTargets targets = frame.targets;
        // Rough glass blurs the whole target, so none of it may be left undefined.
        boolean glass = backgroundCopy.isNeededByAnyView();
        targets.attach(frame.scope, targets.scene(), load, load, goesOnLater(frame))
                .begin(
                        frame.commands(),
                        glass ? targets.width() : frame.drawnWidth(),
                        glass ? targets.height() : frame.drawnHeight());
        frame.descriptors.bind(frame.commands());
    }

    /** Whether a later render pass needs the depth and the samples. */
    private boolean goesOnLater(FrameState frame) {
        return backgroundCopy.isNeededByAnyView() || frame.targets.needsDepthAfterToneMapping();
    }

    private void interrupt(FrameState frame) {
        vkCmdEndRendering(frame.commands());
        frame.run(backgroundCopy);
        ResourceUses uses = frame.beginUses();
        frame.targets.declare(uses, frame.targets.scene(), true);
        frame.targets.declareDepth(uses);
        uses.end();
        begin(frame, VK_ATTACHMENT_LOAD_OP_LOAD);
    }

    private static void record(FrameState frame, List<Pass> passes) {
        for (int i = 0; i < passes.size(); i++) {
            if (passes.get(i).isNeeded(frame)) {
                passes.get(i).record(frame);
            }
        }
    }

    private int count() {
        return opaque.size() + seeThrough.size();
    }

    private Pass inner(int index) {
        return index < opaque.size() ? opaque.get(index) : seeThrough.get(index - opaque.size());
    }
}
