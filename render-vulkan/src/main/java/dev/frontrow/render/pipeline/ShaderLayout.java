package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK10.vkDestroyDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkDestroyPipelineLayout;
import static org.lwjgl.vulkan.VK12.VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.render.gpu.RenderDevice;
import java.nio.IntBuffer;
import java.util.List;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBindingFlagsCreateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;
import org.lwjgl.vulkan.VkSamplerCreateInfo;

/** The two descriptor sets and the push constants that all our shaders share. */
public record ShaderLayout(long set, long passSet, long pipeline) {
    public static final List<Binding> BINDINGS = List.of(Binding.values());
    public static final int STAGES = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
    public static final int PUSH_BYTES = 128;

    public static ShaderLayout create(RenderDevice device) {
        long set = RenderDevice.create("create a descriptor set layout", (stack, handle) -> {
            var bindings = VkDescriptorSetLayoutBinding.calloc(BINDINGS.size(), stack);
            for (Binding binding : BINDINGS) {
                bindings.get()
                        .binding(binding.number())
                        .descriptorType(binding.type())
                        .descriptorCount(binding.count(device.limits()))
                        .stageFlags(binding.stages());
            }
            var flags = VkDescriptorSetLayoutBindingFlagsCreateInfo.calloc(stack)
                    .sType$Default()
                    .pBindingFlags(stack.ints(
                            BINDINGS.stream().mapToInt(Binding::flags).toArray()));
            var info = VkDescriptorSetLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pNext(flags)
                    .flags(VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT)
                    .pBindings(bindings.flip());
            return vkCreateDescriptorSetLayout(device.vk(), info, null, handle);
        });
        device.cleanup().add(() -> vkDestroyDescriptorSetLayout(device.vk(), set, null));
        long passSet = createPassSet(device);
        long pipeline = RenderDevice.create("create a pipeline layout", (stack, handle) -> {
            var info = VkPipelineLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pSetLayouts(stack.longs(set, passSet))
                    .pPushConstantRanges(VkPushConstantRange.calloc(1, stack)
                            .stageFlags(STAGES)
                            .size(PUSH_BYTES));
            return vkCreatePipelineLayout(device.vk(), info, null, handle);
        });
        device.cleanup().add(() -> vkDestroyPipelineLayout(device.vk(), pipeline, null));
        return new ShaderLayout(set, passSet, pipeline);
    }

    /** Takes one set from a pool. */
    public static long allocateSet(VkDevice vk, long pool, long setLayout) {
        return RenderDevice.create("allocate a descriptor set", (stack, handle) -> {
            var info = VkDescriptorSetAllocateInfo.calloc(stack)
                    .sType$Default()
                    .descriptorPool(pool)
                    .pSetLayouts(stack.longs(setLayout));
            return vkAllocateDescriptorSets(vk, info, handle);
        });
    }

    private static long createPassSet(RenderDevice device) {
        long plain = createSampler(device, false);
        long comparing = createSampler(device, true);
        PassBinding[] all = PassBinding.values();
        long set = RenderDevice.create("create a descriptor set layout", (stack, handle) -> {
            var bindings = VkDescriptorSetLayoutBinding.calloc(all.length, stack);
            IntBuffer flags = stack.mallocInt(all.length);
            for (PassBinding binding : all) {
                long sampler = binding == PassBinding.SHADOW_MAPS ? comparing : plain;
                bindings.get()
                        .binding(binding.number)
                        .descriptorType(binding.type())
                        .descriptorCount(1)
                        .stageFlags(VK_SHADER_STAGE_FRAGMENT_BIT)
                        .pImmutableSamplers(binding == PassBinding.LIGHTING ? null : stack.longs(sampler));
                flags.put(VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT);
            }
            var info = VkDescriptorSetLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pNext(VkDescriptorSetLayoutBindingFlagsCreateInfo.calloc(stack)
                            .sType$Default()
                            .pBindingFlags(flags.flip()))
                    .pBindings(bindings.flip());
            return vkCreateDescriptorSetLayout(device.vk(), info, null, handle);
        });
        device.cleanup().add(() -> vkDestroyDescriptorSetLayout(device.vk(), set, null));
        return set;
    }

    private static long createSampler(RenderDevice device, boolean compares) {
        long sampler = RenderDevice.create("create a sampler", (stack, handle) -> {
            var info = VkSamplerCreateInfo.calloc(stack)
                    .sType$Default()
                    .magFilter(VK_FILTER_LINEAR)
                    .minFilter(VK_FILTER_LINEAR)
                    .mipmapMode(compares ? VK_SAMPLER_MIPMAP_MODE_NEAREST : VK_SAMPLER_MIPMAP_MODE_LINEAR)
                    .addressModeU(VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE)
                    .addressModeV(VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE)
                    .addressModeW(VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE)
                    .compareEnable(compares)
                    .compareOp(VK_COMPARE_OP_GREATER_OR_EQUAL)
                    .maxLod(VK_LOD_CLAMP_NONE);
            return vkCreateSampler(device.vk(), info, null, handle);
        });
        device.cleanup().add(() -> vkDestroySampler(device.vk(), sampler, null));
        return sampler;
    }
}
