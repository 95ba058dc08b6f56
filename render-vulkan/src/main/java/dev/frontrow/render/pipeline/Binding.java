package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK12.VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT;
import static org.lwjgl.vulkan.VK12.VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT;

import dev.frontrow.render.gpu.DeviceLimits;

/** The bindings of set 0, which holds the scene. A frame that has no use for one leaves it unwritten. The shaders give the same numbers. */
public enum Binding {
    INSTANCES(0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_SHADER_STAGE_VERTEX_BIT),
    MATERIALS(1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, ShaderLayout.STAGES),
    TEXTURE_TABLE(2, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, ShaderLayout.STAGES),
    POSES(3, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_SHADER_STAGE_VERTEX_BIT),
    OCCLUSION(4, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_SHADER_STAGE_FRAGMENT_BIT),
    CLUSTERS(5, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_SHADER_STAGE_FRAGMENT_BIT),
    SAMPLERS(6, VK_DESCRIPTOR_TYPE_SAMPLER, ShaderLayout.STAGES),
    TEXTURES(7, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, ShaderLayout.STAGES);

    /** Every possible sampler has an element: two filters twice, three kinds of mipmapping, and three wraps twice. */
    public static final int SAMPLER_COUNT = 108;

    private final int number;
    private final int type;
    private final int stages;

    Binding(int number, int type, int stages) {
        this.number = number;
        this.type = type;
        this.stages = stages;
    }

    public int number() {
        return number;
    }

    /** The {@code VkDescriptorType}. */
    public int type() {
        return type;
    }

    /** How many descriptors it has. */
    public int count(DeviceLimits limits) {
        return this == TEXTURES ? limits.textures() : this == SAMPLERS ? SAMPLER_COUNT : 1;
    }

    int stages() {
        return stages;
    }

    /** Nothing is updated after a bind, but only such arrays are sure of a limit that is high enough. */
    int flags() {
        return this == TEXTURES || this == SAMPLERS
                ? VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT | VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT
                : VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT;
    }
}
