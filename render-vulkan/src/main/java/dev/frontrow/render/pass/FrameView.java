package dev.frontrow.render.pass;

import static org.lwjgl.system.MemoryUtil.memAlloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdClearAttachments;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;
import static org.lwjgl.vulkan.VK10.vkCmdSetScissor;
import static org.lwjgl.vulkan.VK10.vkCmdSetViewport;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.demand.CameraView;
import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.pipeline.ShaderLayout;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.View;
import dev.frontrow.world.World;
import java.nio.ByteBuffer;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.lwjgl.vulkan.VkClearAttachment;
import org.lwjgl.vulkan.VkClearColorValue;
import org.lwjgl.vulkan.VkClearRect;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkOffset2D;
import org.lwjgl.vulkan.VkRect2D;
import org.lwjgl.vulkan.VkViewport;

/** One view of a frame: its rectangle, and its camera as the shaders read it. */
final class FrameView {
    /** An orthographic view still needs some angle at which to show the sky. */
    private static final float PARALLEL_SKY_SLOPE = 0.36f;

    private final ByteBuffer constants = memAlloc(ShaderLayout.PUSH_BYTES);
    private final VkViewport.Buffer viewport;
    private final VkClearRect.Buffer area;
    private final VkRect2D.Buffer scissor;
    private final VkOffset2D corner;
    private final VkExtent2D size;
    private final VkClearAttachment.Buffer clears;
    private final VkClearColorValue clearColor;
    private final CameraView cameraView = new CameraView();
    private final Matrix4f matrix = new Matrix4f();
    private final Vector3f edge = new Vector3f();

    FrameView(DeletionStack cleanup) {
        cleanup.add(() -> memFree(constants));
        viewport = cleanup.own(VkViewport.calloc(1)).maxDepth(1);
        area = cleanup.own(VkClearRect.calloc(1)).layerCount(1);
        scissor = VkRect2D.create(area.rect().address(), 1);
        corner = scissor.offset();
        size = scissor.extent();
        clears = cleanup.own(VkClearAttachment.calloc(2));
        clearColor = clears.get(0)
                .aspectMask(VK_IMAGE_ASPECT_COLOR_BIT)
                .clearValue()
                .color()
                .float32(3, 1);
        clears.get(1).aspectMask(VK_IMAGE_ASPECT_DEPTH_BIT);
    }

    /** A view is at least one pixel each way. */
    CameraView set(View view, int width, int height) {
        int left = Math.max(0, Math.min(Math.round(view.left() * width), width - 1));
        int top = Math.max(0, Math.min(Math.round(view.top() * height), height - 1));
        corner.set(left, top);
        size.set(
                Math.max(1, Math.round(view.right() * width) - left),
                Math.max(1, Math.round(view.bottom() * height) - top));
        viewport.x((float) left).y((float) top).width((float) size.width()).height((float) size.height());
        cameraView.set(view.camera(), size.width(), size.height());
        return cameraView;
    }

    /** Culls, and notes the camera for the shaders, so that both see the same pose. */
    void cull(World world) {
        cameraView.cull(world);
        float aspect = cameraView.aspect();
        Camera camera = cameraView.camera();
        float slope = camera.lens() instanceof Lens.Perspective lens
                ? (float) Math.tan(lens.verticalFov() / 2)
                : PARALLEL_SKY_SLOPE;
        camera.projection(aspect, matrix).lookAlong(camera.forward(), camera.up());
        constants.clear();
        for (int i = 0; i < 16; i++) {
            constants.putFloat(matrix.get(i / 4, i % 4));
        }
        Lighting.put(constants, camera.eye(), 0);
        Lighting.put(constants, camera.forward(), camera.lens() instanceof Lens.Orthographic ? 1 : 0);
        Lighting.put(constants, camera.right().mul(slope * aspect, edge), 0);
        Lighting.put(constants, camera.up().mul(slope, edge), 0).flip();
    }

    /** Wipes its rectangle, which an earlier view may have drawn over. */
    void clear(VkCommandBuffer commands, Vector3fc background) {
        clearColor.float32(0, background.x()).float32(1, background.y()).float32(2, background.z());
        vkCmdClearAttachments(commands, clears, area);
    }

    void bind(VkCommandBuffer commands, ShaderLayout layout) {
        vkCmdSetViewport(commands, 0, viewport);
        vkCmdSetScissor(commands, 0, scissor);
        vkCmdPushConstants(commands, layout.pipeline(), ShaderLayout.STAGES, 0, constants);
    }
}
