package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;

/** The bindings of set 1, which holds what one view or one pass reads. The shaders give the same numbers. */
public enum PassBinding {
    LIGHTING(0),
    ENVIRONMENT_MAP(1),
    BRDF_TABLE(2),
    SHADOW_MAPS(3),
    /** The image that a pass works from: for a view, the background behind glass. */
    SOURCE(4),
    SECOND_SOURCE(5);

    final int number;

    PassBinding(int number) {
        this.number = number;
    }

    /** The {@code VkDescriptorType}. An image comes with a fixed sampler, which filters and clamps. */
    int type() {
        return this == LIGHTING ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER : VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    }
}
