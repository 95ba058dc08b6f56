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
import java.util.List;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBindingFlagsCreateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;

/** The one descriptor set and the push constants that all our shaders share. */
public record ShaderLayout(long set, long pipeline) {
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
}
