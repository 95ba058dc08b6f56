package dev.frontrow.render.gpu;

import static org.lwjgl.system.MemoryUtil.memCalloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.EXTDebugUtils.vkQueueInsertDebugUtilsLabelEXT;

import java.nio.ByteBuffer;
import org.lwjgl.vulkan.VkDebugUtilsLabelEXT;
import org.lwjgl.vulkan.VkQueue;

/** Puts "frame N" on the graphics queue, for capture tools. It allocates nothing. */
public final class FrameLabels {
    private final VkQueue queue;
    private final StringBuilder words = new StringBuilder(32);
    private final ByteBuffer text = memCalloc(32);
    private final VkDebugUtilsLabelEXT label;

    public FrameLabels(RenderDevice device) {
        device.cleanup().add(() -> memFree(text));
        queue = device.context().graphicsQueue();
        label = device.cleanup()
                .own(VkDebugUtilsLabelEXT.calloc())
                .sType$Default()
                .pLabelName(text);
    }

    /** Numbers only grow, so the zeros after the text are never overwritten too early. */
    public void insert(long frame) {
        words.setLength(0);
        words.append("frame ").append(frame);
        for (int i = 0; i < words.length(); i++) {
            text.put(i, (byte) words.charAt(i));
        }
        vkQueueInsertDebugUtilsLabelEXT(queue, label);
    }
}
