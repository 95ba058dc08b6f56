package dev.frontrow.render.draw;

import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.render.gpu.RenderDevice;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBindingFlagsCreateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;

/** The one descriptor set and the push constants that all our shaders share. */
record ShaderLayout(long set, long pipeline) {
    static final int LIGHTING = 0;
    static final int MATERIALS = 1;
    static final int SAMPLERS = 2;
    static final int TEXTURES = 3;
    static final int BINDINGS = 4;

    static final int STAGES = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
    static final int PUSH_BYTES = 128;

    static ShaderLayout create(RenderDevice device) {
        long set = RenderDevice.create("create a descriptor set layout", (stack, handle) -> {
            var bindings = VkDescriptorSetLayoutBinding.calloc(BINDINGS, stack);
            for (int binding = 0; binding < BINDINGS; binding++) {
                bindings.get(binding)
                        .binding(binding)
                        .descriptorType(typeOf(binding))
                        .descriptorCount(countOf(binding, device.limits().textures()))
                        .stageFlags(binding == MATERIALS ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_FRAGMENT_BIT);
            }
            // Nothing is updated after a bind, but only such bindings are sure of a limit that is high enough.
            int sparse = VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT | VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT;
            var flags = VkDescriptorSetLayoutBindingFlagsCreateInfo.calloc(stack)
                    .sType$Default()
                    .pBindingFlags(stack.ints(0, 0, sparse, sparse));
            var info = VkDescriptorSetLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pNext(flags)
                    .flags(VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT)
                    .pBindings(bindings);
            return vkCreateDescriptorSetLayout(device.vk(), info, null, handle);
        });
        device.cleanup().add(() -> vkDestroyDescriptorSetLayout(device.vk(), set, null));
        long pipeline = RenderDevice.create("create a pipeline layout", (stack, handle) -> {
            var info = VkPipelineLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pSetLayouts(stack.longs(set))
                    .pPushConstantRanges(VkPushConstantRange.calloc(1, stack)
                            .stageFlags(STAGES)
                            .size(PUSH_BYTES));
            return vkCreatePipelineLayout(device.vk(), info, null, handle);
        });
        device.cleanup().add(() -> vkDestroyPipelineLayout(device.vk(), pipeline, null));
        return new ShaderLayout(set, pipeline);
    }

    static int typeOf(int binding) {
        return switch (binding) {
            case LIGHTING -> VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
            case MATERIALS -> VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
            case SAMPLERS -> VK_DESCRIPTOR_TYPE_SAMPLER;
            default -> VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
        };
    }

    static int countOf(int binding, int textures) {
        return binding == TEXTURES ? textures : binding == SAMPLERS ? Samplers.COUNT : 1;
    }
}
