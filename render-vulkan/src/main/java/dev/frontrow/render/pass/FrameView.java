package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdClearAttachments;

import dev.frontrow.demand.CameraView;
import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.RenderPassScope;
import dev.frontrow.render.pipeline.PassDescriptors;
import dev.frontrow.render.pipeline.ShaderLayout;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.View;
import dev.frontrow.world.World;
import java.nio.ByteBuffer;
import org.joml.Matrix4f;
import org.joml.Vector3fc;
import org.lwjgl.vulkan.VkClearAttachment;
import org.lwjgl.vulkan.VkClearColorValue;
import org.lwjgl.vulkan.VkClearRect;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkOffset2D;

/** One view of a frame: its rectangle, its camera as the shaders read it, and its descriptors. */
public final class FrameView {
    /** An orthographic view still needs some angle at which to show the sky. */
    private static final float PARALLEL_SKY_SLOPE = 0.36f;

    public final PassDescriptors descriptors;

    private final ShaderLayout layout;
    private final ViewConstants constants;
    private final VkClearRect.Buffer area;
    private final VkOffset2D corner;
    private final VkExtent2D size;
    private final VkClearAttachment.Buffer clears;
    private final VkClearColorValue clearColor;
    private final CameraView cameraView = new CameraView();
    private final Matrix4f matrix = new Matrix4f();

    FrameView(VkDevice vk, ShaderLayout layout, DeletionStack cleanup) {
        this.layout = layout;
        descriptors = new PassDescriptors(vk, layout, cleanup);
        constants = new ViewConstants(cleanup);
        area = cleanup.own(VkClearRect.calloc(1)).layerCount(1);
        corner = area.rect().offset();
        size = area.rect().extent();
        clears = cleanup.own(VkClearAttachment.calloc(2));
        clearColor = clears.get(0)
                .aspectMask(VK_IMAGE_ASPECT_COLOR_BIT)
                .clearValue()
                .color()
                .float32(3, 1);
        clears.get(1).aspectMask(VK_IMAGE_ASPECT_DEPTH_BIT);
    }

    /** In pixels. */
    int width() {
        return size.width();
    }

    int height() {
        return size.height();
    }

    /** Appends its corner, and one over its size. */
    public void putViewport(ByteBuffer out) {
        out.putFloat((float) corner.x())
                .putFloat((float) corner.y())
                .putFloat(1f / size.width())
                .putFloat(1f / size.height());
    }

    /** A view is at least one pixel each way. */
    CameraView set(View view, Environment environment, int width, int height) {
        int left = Math.max(0, Math.min(Math.round(view.left() * width), width - 1));
        int top = Math.max(0, Math.min(Math.round(view.top() * height), height - 1));
        return set(
                view.camera(),
                environment,
                left,
                top,
                Math.round(view.right() * width) - left,
                Math.round(view.bottom() * height) - top);
    }

    CameraView set(Camera camera, Environment environment, int left, int top, int width, int height) {
        corner.set(left, top);
        size.set(Math.max(1, width), Math.max(1, height));
        cameraView.set(camera, size.width(), size.height());
        cameraView.setEnvironment(environment);
        return cameraView;
    }

    /** A view that is no longer drawn must not keep an environment map on the heap. */
    void forgetEnvironment() {
        cameraView.setEnvironment(Environment.DAYLIGHT);
    }

    /** Culls, and notes the camera for the shaders, so that both see the same pose. */
    void cull(World world) {
        cameraView.cull(world);
        float aspect = cameraView.aspect();
        Camera camera = cameraView.camera();
        float slope = cameraView.isPerspective() ? cameraView.halfHeight() : PARALLEL_SKY_SLOPE;
        camera.projection(aspect, matrix).lookAlong(camera.forward(), camera.up());
        constants.set(matrix, camera, cameraView.isPerspective(), slope * aspect, slope, (float) world.seconds());
    }

    /** Wipes its rectangle, which an earlier view may have drawn over. */
    void clear(VkCommandBuffer commands, Vector3fc background) {
        clearColor.float32(0, background.x()).float32(1, background.y()).float32(2, background.z());
        vkCmdClearAttachments(commands, clears, area);
    }

    void bind(VkCommandBuffer commands, RenderPassScope scope, int slot) {
        scope.setViewport(commands, corner.x(), corner.y(), size.width(), size.height());
        constants.push(commands, layout);
        descriptors.bind(commands, slot);
    }
}
