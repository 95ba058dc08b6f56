package dev.frontrow.render.pass;

import static org.lwjgl.system.MemoryUtil.memAlloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;

import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.pipeline.ShaderLayout;
import dev.frontrow.scene.Camera;
import java.nio.ByteBuffer;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A camera as the shaders read it: frame.glsl's push constants. */
public final class ViewConstants {
    private final ByteBuffer bytes;
    private final Vector3f edge = new Vector3f();

    public ViewConstants(DeletionStack cleanup) {
        ByteBuffer memory = memAlloc(ShaderLayout.PUSH_BYTES);
        cleanup.add(() -> memFree(memory));
        bytes = memory;
    }

    /** Appends a {@code vec3} and the float that shares its 16 bytes. */
    public static ByteBuffer put(ByteBuffer out, Vector3fc vector, float fourth) {
        return out.putFloat(vector.x())
                .putFloat(vector.y())
                .putFloat(vector.z())
                .putFloat(fourth);
    }

    /**
     * Notes a camera.
     *
     * @param toClip from positions relative to the eye
     * @param halfWidth from the middle of the picture to its edge, one unit ahead, for the sky
     */
    public void set(Matrix4fc toClip, Camera pose, boolean perspective, float halfWidth, float halfHeight, float time) {
        bytes.clear();
        for (int i = 0; i < 16; i++) {
            bytes.putFloat(toClip.get(i / 4, i % 4));
        }
        put(bytes, pose.eye(), time);
        put(bytes, pose.forward(), perspective ? 0 : 1);
        put(bytes, pose.right().mul(halfWidth, edge), 0);
        put(bytes, pose.up().mul(halfHeight, edge), 0).flip();
    }

    public void push(VkCommandBuffer commands, ShaderLayout layout) {
        vkCmdPushConstants(commands, layout.pipeline(), ShaderLayout.STAGES, 0, bytes);
    }
}
