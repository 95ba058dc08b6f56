package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32B32A32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32B32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32G32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R32_SFLOAT;

import java.util.List;

/** One vertex buffer of a pipeline. Its inputs take the shader's next locations, in order. */
public record VertexBinding(int stride, boolean perInstance, List<Input> inputs) {
    /** One input of the vertex shader, with its {@code VkFormat}. */
    public record Input(int format, int offset) {
        /** A vector of one to four floats. */
        public static Input floats(int count, int offset) {
            return new Input(
                    switch (count) {
                        case 1 -> VK_FORMAT_R32_SFLOAT;
                        case 2 -> VK_FORMAT_R32G32_SFLOAT;
                        case 3 -> VK_FORMAT_R32G32B32_SFLOAT;
                        default -> VK_FORMAT_R32G32B32A32_SFLOAT;
                    },
                    offset);
        }
    }
}
