package dev.frontrow.render.pipeline;

import static org.lwjgl.system.MemoryUtil.memAlloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.vulkan.VK10.VK_BLEND_FACTOR_SRC_ALPHA;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_A_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_B_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_G_BIT;
import static org.lwjgl.vulkan.VK10.VK_COLOR_COMPONENT_R_BIT;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_GREATER_OR_EQUAL;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_SCISSOR;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_VIEWPORT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_LINE_LIST;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.VK_VERTEX_INPUT_RATE_INSTANCE;
import static org.lwjgl.vulkan.VK10.VK_VERTEX_INPUT_RATE_VERTEX;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;
import static org.lwjgl.vulkan.VK10.vkDestroyPipeline;
import static org.lwjgl.vulkan.VK10.vkDestroyShaderModule;
import static org.lwjgl.vulkan.VK13.*;
import static org.lwjgl.vulkan.VK13.VK_DYNAMIC_STATE_CULL_MODE;
import static org.lwjgl.vulkan.VK13.VK_DYNAMIC_STATE_FRONT_FACE;

import dev.frontrow.render.context.Feature;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.scene.Mesh;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDynamicStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRenderingCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;
import org.lwjgl.vulkan.VkSpecializationInfo;
import org.lwjgl.vulkan.VkSpecializationMapEntry;
import org.lwjgl.vulkan.VkVertexInputAttributeDescription;
import org.lwjgl.vulkan.VkVertexInputBindingDescription;

/** Compiles pipelines from their descriptions, on any thread, and destroys them with the renderer. */
final class PipelineFactory {
    private final VkDevice vk;
    private final ShaderLayout layout;
    private final boolean depthClamp;
    private final Map<ShaderStage, Long> modules = new ConcurrentHashMap<>();
    private final Queue<Long> created = new ConcurrentLinkedQueue<>();

    PipelineFactory(RenderDevice device, ShaderLayout layout) {
        vk = device.vk();
        this.layout = layout;
        depthClamp = device.context().has(Feature.DEPTH_CLAMP);
        device.cleanup().add(() -> {
            created.forEach(pipeline -> vkDestroyPipeline(vk, pipeline, null));
            modules.values().forEach(module -> vkDestroyShaderModule(vk, module, null));
        });
    }

    long create(PipelineDescription description, RenderMode mode) {
        long pipeline = RenderDevice.create(
                "compile the shader "
                        + Objects.requireNonNullElse(description.fragment(), description.vertex())
                                .name(),
                (stack, handle) -> vkCreateGraphicsPipelines(
                        vk, VK_NULL_HANDLE, createInfo(stack, description, mode), null, handle));
        created.add(pipeline);
        return pipeline;
    }

    private VkGraphicsPipelineCreateInfo.Buffer createInfo(
            MemoryStack stack, PipelineDescription description, RenderMode mode) {
        PipelineDescription.Output output = description.output();
        boolean shadow = description.target() == PipelineDescription.Target.SHADOW_MAP;
        return VkGraphicsPipelineCreateInfo.calloc(1, stack)
                .sType$Default()
                .pNext(attachments(stack, description.target(), mode))
                .pStages(stages(stack, description, mode))
                .pVertexInputState(vertexInput(stack, description.bindings()))
                .pInputAssemblyState(VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .topology(topology(description.topology())))
                .pViewportState(VkPipelineViewportStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .viewportCount(1)
                        .scissorCount(1))
                .pRasterizationState(VkPipelineRasterizationStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .depthClampEnable(shadow && depthClamp)
                        .lineWidth(1))
                .pMultisampleState(VkPipelineMultisampleStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .alphaToCoverageEnable(output.color() == PipelineDescription.Color.COVER
                                && mode.target().isMultisampled())
                        .rasterizationSamples(mode.target().samples()))
                .pDepthStencilState(VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .depthTestEnable(output.depth() != PipelineDescription.Depth.IGNORE)
                        .depthWriteEnable(output.depth() == PipelineDescription.Depth.WRITE)
                        .depthCompareOp(VK_COMPARE_OP_GREATER_OR_EQUAL))
                .pColorBlendState(shadow ? null : blending(stack, description, mode))
                .pDynamicState(VkPipelineDynamicStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .pDynamicStates(stack.ints(
                                VK_DYNAMIC_STATE_VIEWPORT,
                                VK_DYNAMIC_STATE_SCISSOR,
                                VK_DYNAMIC_STATE_CULL_MODE,
                                VK_DYNAMIC_STATE_FRONT_FACE)))
                .layout(layout.pipeline());
    }

    private static VkPipelineRenderingCreateInfo attachments(
            MemoryStack stack, PipelineDescription.Target target, RenderMode mode) {
        var info = VkPipelineRenderingCreateInfo.calloc(stack).sType$Default();
        boolean hdr = mode.hdr() || target == PipelineDescription.Target.HDR_IMAGE;
        IntBuffer color = stack.ints(hdr ? TargetFormat.HDR : mode.target().color());
        return switch (target) {
            case SHADOW_MAP -> info.depthAttachmentFormat(TargetFormat.SHADOW_DEPTH);
            case HDR_IMAGE, PICTURE -> info.colorAttachmentCount(1).pColorAttachmentFormats(color);
            case SCENE, PICTURE_WITH_DEPTH ->
                info.colorAttachmentCount(1)
                        .pColorAttachmentFormats(color)
                        .depthAttachmentFormat(mode.target().depth());
        };
    }

    private VkPipelineShaderStageCreateInfo.Buffer stages(
            MemoryStack stack, PipelineDescription description, RenderMode mode) {
        var values = new ArrayList<>(description.constants());
        int own = values.size();
        for (boolean flag : List.of(
                mode.hdr(), mode.target().isMultisampled(), mode.shadows(), mode.environmentMaps(), depthClamp)) {
            values.add(flag ? VK_TRUE : VK_FALSE);
        }
        var entries = VkSpecializationMapEntry.calloc(values.size(), stack);
        ByteBuffer data = stack.malloc(values.size() * Integer.BYTES);
        for (int i = 0; i < values.size(); i++) {
            entries.get(i).set(i < own ? i : RenderMode.FIRST_CONSTANT + i - own, i * Integer.BYTES, Integer.BYTES);
            data.putInt(i * Integer.BYTES, values.get(i));
        }
        var constants = VkSpecializationInfo.calloc(stack).pMapEntries(entries).pData(data);
        ShaderStage fragment = description.fragment();
        var stages = VkPipelineShaderStageCreateInfo.calloc(fragment == null ? 1 : 2, stack);
        stages.get(0).stage(VK_SHADER_STAGE_VERTEX_BIT).module(module(description.vertex()));
        if (fragment != null) {
            stages.get(1).stage(VK_SHADER_STAGE_FRAGMENT_BIT).module(module(fragment));
        }
        stages.forEach(stage -> stage.sType$Default().pName(stack.UTF8("main")).pSpecializationInfo(constants));
        return stages;
    }

    /** An 8-bit picture keeps its alpha of 1. In an HDR target, alpha is the share of a pixel that is not light. */
    private static VkPipelineColorBlendStateCreateInfo blending(
            MemoryStack stack, PipelineDescription description, RenderMode mode) {
        PipelineDescription.Output output = description.output();
        boolean blends = output.color() == PipelineDescription.Color.BLEND;
        boolean writesAlpha = mode.hdr() || output.color() == PipelineDescription.Color.REPLACE;
        int channels = VK_COLOR_COMPONENT_R_BIT
                | VK_COLOR_COMPONENT_G_BIT
                | VK_COLOR_COMPONENT_B_BIT
                | (writesAlpha ? VK_COLOR_COMPONENT_A_BIT : 0);
        int left = blends ? VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA : VK_BLEND_FACTOR_ZERO;
        var attachment = VkPipelineColorBlendAttachmentState.calloc(1, stack)
                .blendEnable(blends || (mode.hdr() && output.isLight()))
                .srcColorBlendFactor(blends ? VK_BLEND_FACTOR_SRC_ALPHA : VK_BLEND_FACTOR_ONE)
                .dstColorBlendFactor(left)
                .srcAlphaBlendFactor(output.isLight() ? VK_BLEND_FACTOR_ZERO : VK_BLEND_FACTOR_ONE)
                .dstAlphaBlendFactor(left)
                .colorWriteMask(output.color() == PipelineDescription.Color.NONE ? 0 : channels);
        return VkPipelineColorBlendStateCreateInfo.calloc(stack).sType$Default().pAttachments(attachment);
    }

    private static VkPipelineVertexInputStateCreateInfo vertexInput(MemoryStack stack, List<VertexBinding> described) {
        var bindings = VkVertexInputBindingDescription.calloc(described.size(), stack);
        var attributes = VkVertexInputAttributeDescription.calloc(
                described.stream().mapToInt(binding -> binding.inputs().size()).sum(), stack);
        int location = 0;
        for (int number = 0; number < described.size(); number++) {
            VertexBinding binding = described.get(number);
            int rate = binding.perInstance() ? VK_VERTEX_INPUT_RATE_INSTANCE : VK_VERTEX_INPUT_RATE_VERTEX;
            bindings.get(number).set(number, binding.stride(), rate);
            for (VertexBinding.Input input : binding.inputs()) {
                attributes.get(location).set(location++, number, input.format(), input.offset());
            }
        }
        return VkPipelineVertexInputStateCreateInfo.calloc(stack)
                .sType$Default()
                .pVertexBindingDescriptions(bindings)
                .pVertexAttributeDescriptions(attributes);
    }

    private static int topology(Mesh.Topology topology) {
        return switch (topology) {
            case TRIANGLES -> VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
            case LINES -> VK_PRIMITIVE_TOPOLOGY_LINE_LIST;
            case POINTS -> VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
        };
    }

    private long module(ShaderStage stage) {
        return modules.computeIfAbsent(stage, this::load);
    }

    private long load(ShaderStage stage) {
        ByteBuffer bytes = stage.code();
        ByteBuffer code = memAlloc(bytes.remaining()).put(bytes).flip();
        try {
            return RenderDevice.create(
                    "load a shader",
                    (stack, handle) -> vkCreateShaderModule(
                            vk,
                            VkShaderModuleCreateInfo.calloc(stack)
                                    .sType$Default()
                                    .pCode(code),
                            null,
                            handle));
        } finally {
            memFree(code);
        }
    }
}
