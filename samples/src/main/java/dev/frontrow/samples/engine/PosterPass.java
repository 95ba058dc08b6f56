package dev.frontrow.samples.engine;

import static dev.frontrow.samples.engine.EngineSetup.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.*;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** Draws posters, with textures from a descriptor array and corners from buffer device addresses. */
final class PosterPass {
    static final int SLOTS = 120;

    private static final int STAGES = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;
    private static final int DRAW_BYTES = 20;

    private final VkDevice device;
    private final long[] sets = new long[FrameRing.IN_FLIGHT];
    private final long[] layout = {VK_NULL_HANDLE};
    private final long[] pipeline = {VK_NULL_HANDLE};

    PosterPass(VkDevice device, Teardown teardown) {
        this.device = device;
        try (MemoryStack stack = stackPush()) {
            long setLayout = createSetLayout(teardown, stack);
            allocateSets(setLayout, teardown, stack);
            var info = VkPipelineLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pSetLayouts(stack.longs(setLayout))
                    .pPushConstantRanges(VkPushConstantRange.calloc(1, stack)
                            .stageFlags(STAGES)
                            .size(DRAW_BYTES));
            check(vkCreatePipelineLayout(device, info, null, layout));
            teardown.add(() -> vkDestroyPipelineLayout(device, layout[0], null));
            createPipeline(teardown, stack);
        }
    }

    /** Draws {@code span} metres of the wall, from {@code left} on. */
    void record(VkCommandBuffer commands, int frameSlot, Screen screen, List<Poster> posters, float left, float span) {
        try (MemoryStack stack = stackPush()) {
            writeDescriptors(sets[frameSlot], posters, stack);
            screen.beginRendering(commands);
            vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline[0]);
            vkCmdBindDescriptorSets(
                    commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout[0], 0, stack.longs(sets[frameSlot]), null);
            ByteBuffer draw = stack.malloc(DRAW_BYTES).putFloat(8, left).putFloat(12, span);
            for (Poster poster : posters) {
                draw.putLong(0, poster.quadAddress()).putInt(16, poster.number());
                vkCmdPushConstants(commands, layout[0], STAGES, 0, draw);
                vkCmdDraw(commands, 4, 1, 0, 0);
            }
            screen.endRendering(commands);
        }
    }

    /** No other frame in flight uses this set. The slots that are not drawn may be stale, as the array is partially bound. */
    private void writeDescriptors(long set, List<Poster> posters, MemoryStack stack) {
        var image = VkDescriptorImageInfo.calloc(1, stack).imageLayout(Poster.LAYOUT);
        var write = VkWriteDescriptorSet.calloc(1, stack)
                .sType$Default()
                .dstSet(set)
                .dstBinding(1)
                .descriptorCount(1)
                .descriptorType(VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE)
                .pImageInfo(image);
        for (Poster poster : posters) {
            image.imageView(poster.view());
            vkUpdateDescriptorSets(device, write.dstArrayElement(poster.number()), null);
        }
    }

    private long createSetLayout(Teardown teardown, MemoryStack stack) {
        long[] sampler = {VK_NULL_HANDLE};
        check(vkCreateSampler(
                device, VkSamplerCreateInfo.calloc(stack).sType$Default().maxLod(VK_LOD_CLAMP_NONE), null, sampler));
        teardown.add(() -> vkDestroySampler(device, sampler[0], null));
        var bindings = VkDescriptorSetLayoutBinding.calloc(2, stack);
        bindings.get(0).set(0, VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT, stack.longs(sampler));
        bindings.get(1).set(1, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, SLOTS, VK_SHADER_STAGE_FRAGMENT_BIT, null);
        var info = VkDescriptorSetLayoutCreateInfo.calloc(stack)
                .sType$Default()
                .pBindings(bindings)
                .pNext(VkDescriptorSetLayoutBindingFlagsCreateInfo.calloc(stack)
                        .sType$Default()
                        .bindingCount(2)
                        .pBindingFlags(stack.ints(0, VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT)));
        long[] setLayout = {VK_NULL_HANDLE};
        check(vkCreateDescriptorSetLayout(device, info, null, setLayout));
        teardown.add(() -> vkDestroyDescriptorSetLayout(device, setLayout[0], null));
        return setLayout[0];
    }

    private void allocateSets(long setLayout, Teardown teardown, MemoryStack stack) {
        var sizes = VkDescriptorPoolSize.calloc(2, stack);
        sizes.get(0).set(VK_DESCRIPTOR_TYPE_SAMPLER, sets.length);
        sizes.get(1).set(VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, sets.length * SLOTS);
        var poolInfo = VkDescriptorPoolCreateInfo.calloc(stack)
                .sType$Default()
                .maxSets(sets.length)
                .pPoolSizes(sizes);
        long[] pool = {VK_NULL_HANDLE};
        check(vkCreateDescriptorPool(device, poolInfo, null, pool));
        teardown.add(() -> vkDestroyDescriptorPool(device, pool[0], null));
        var info = VkDescriptorSetAllocateInfo.calloc(stack)
                .sType$Default()
                .descriptorPool(pool[0])
                .pSetLayouts(stack.longs(setLayout, setLayout));
        check(vkAllocateDescriptorSets(device, info, sets));
    }

    private void createPipeline(Teardown teardown, MemoryStack stack) {
        var stages = VkPipelineShaderStageCreateInfo.calloc(2, stack);
        stages.get(0).stage(VK_SHADER_STAGE_VERTEX_BIT).module(shader("poster.vert", teardown, stack));
        stages.get(1)
                .stage(VK_SHADER_STAGE_FRAGMENT_BIT)
                .module(shader("poster.frag", teardown, stack))
                .pSpecializationInfo(VkSpecializationInfo.calloc(stack)
                        .pMapEntries(VkSpecializationMapEntry.calloc(1, stack).size(Integer.BYTES))
                        .pData(stack.malloc(Integer.BYTES).putInt(0, SLOTS)));
        stages.forEach(stage -> stage.sType$Default().pName(stack.UTF8("main")));
        var info = VkGraphicsPipelineCreateInfo.calloc(1, stack)
                .sType$Default()
                .pNext(VkPipelineRenderingCreateInfo.calloc(stack)
                        .sType$Default()
                        .colorAttachmentCount(1)
                        .pColorAttachmentFormats(stack.ints(ColorImages.FORMAT)))
                .pStages(stages)
                .pVertexInputState(
                        VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
                .pInputAssemblyState(VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP))
                .pViewportState(VkPipelineViewportStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .viewportCount(1)
                        .scissorCount(1))
                .pRasterizationState(VkPipelineRasterizationStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .lineWidth(1))
                .pMultisampleState(VkPipelineMultisampleStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .rasterizationSamples(VK_SAMPLE_COUNT_1_BIT))
                .pColorBlendState(VkPipelineColorBlendStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .pAttachments(VkPipelineColorBlendAttachmentState.calloc(1, stack)
                                .colorWriteMask(0b1111)))
                .pDynamicState(VkPipelineDynamicStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .pDynamicStates(stack.ints(VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR)))
                .layout(layout[0]);
        check(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, info, null, pipeline));
        teardown.add(() -> vkDestroyPipeline(device, pipeline[0], null));
    }

    private long shader(String name, Teardown teardown, MemoryStack stack) {
        try (InputStream in = Objects.requireNonNull(PosterPass.class.getResourceAsStream(name + ".spv"), name)) {
            byte[] code = in.readAllBytes();
            var info = VkShaderModuleCreateInfo.calloc(stack)
                    .sType$Default()
                    .pCode(stack.malloc(code.length).put(0, code));
            long[] module = {VK_NULL_HANDLE};
            check(vkCreateShaderModule(device, info, null, module));
            teardown.add(() -> vkDestroyShaderModule(device, module[0], null));
            return module[0];
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
