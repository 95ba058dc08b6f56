package dev.frontrow.render.draw;

import static org.lwjgl.system.MemoryUtil.memAlloc;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.upload.VertexFormat;
import dev.frontrow.scene.Mesh;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** Compiles pipelines. Any thread may call it, and the caller destroys them. */
final class PipelineFactory {
    private static final int INSTANCE_LOCATION = 6;

    private final VkDevice vk;
    private final ShaderLayout layout;
    private final TargetFormat target;
    private final Shaders lit;
    private final Shaders unlit;
    private final Shaders sky;

    private record Shaders(long vertex, long fragment) {
        Shaders(RenderDevice device, String name) {
            this(module(device, name + ".vert"), module(device, name + ".frag"));
        }
    }

    PipelineFactory(RenderDevice device, ShaderLayout layout, TargetFormat target) {
        vk = device.vk();
        this.layout = layout;
        this.target = target;
        lit = new Shaders(device, "lit");
        unlit = new Shaders(device, "unlit");
        sky = new Shaders(device, "sky");
    }

    long scene(int variant) {
        return RenderDevice.create("create a pipeline", (stack, handle) -> {
            var info = common(stack, (variant & Variant.UNLIT) != 0 ? unlit : lit, variant)
                    .pVertexInputState(vertexInput(stack, variant));
            return vkCreateGraphicsPipelines(vk, VK_NULL_HANDLE, info, null, handle);
        });
    }

    long sky() {
        return RenderDevice.create("create a pipeline", (stack, handle) -> {
            var info = common(stack, sky, 0)
                    .pVertexInputState(
                            VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default());
            return vkCreateGraphicsPipelines(vk, VK_NULL_HANDLE, info, null, handle);
        });
    }

    private VkGraphicsPipelineCreateInfo.Buffer common(MemoryStack stack, Shaders shaders, int variant) {
        var constants = VkSpecializationInfo.calloc(stack)
                .pMapEntries(VkSpecializationMapEntry.calloc(1, stack).size(Integer.BYTES))
                .pData(stack.malloc(Integer.BYTES).putInt(0, variant));
        var stages = VkPipelineShaderStageCreateInfo.calloc(2, stack);
        stages.get(0).stage(VK_SHADER_STAGE_VERTEX_BIT).module(shaders.vertex);
        stages.get(1).stage(VK_SHADER_STAGE_FRAGMENT_BIT).module(shaders.fragment);
        stages.forEach(stage -> stage.sType$Default().pName(stack.UTF8("main")).pSpecializationInfo(constants));
        boolean blends = (variant & Variant.BLEND) != 0;
        return VkGraphicsPipelineCreateInfo.calloc(1, stack)
                .sType$Default()
                .pNext(VkPipelineRenderingCreateInfo.calloc(stack)
                        .sType$Default()
                        .colorAttachmentCount(1)
                        .pColorAttachmentFormats(stack.ints(target.color()))
                        .depthAttachmentFormat(target.depth()))
                .pStages(stages)
                .pInputAssemblyState(VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .topology(topology(variant)))
                .pViewportState(VkPipelineViewportStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .viewportCount(1)
                        .scissorCount(1))
                .pRasterizationState(VkPipelineRasterizationStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .lineWidth(1))
                .pMultisampleState(VkPipelineMultisampleStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .rasterizationSamples(target.samples()))
                .pDepthStencilState(VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .depthTestEnable(true)
                        .depthWriteEnable(!blends)
                        .depthCompareOp(VK_COMPARE_OP_GREATER_OR_EQUAL))
                .pColorBlendState(blending(stack, blends))
                .pDynamicState(VkPipelineDynamicStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .pDynamicStates(stack.ints(
                                VK_DYNAMIC_STATE_VIEWPORT,
                                VK_DYNAMIC_STATE_SCISSOR,
                                VK_DYNAMIC_STATE_CULL_MODE,
                                VK_DYNAMIC_STATE_FRONT_FACE)))
                .layout(layout.pipeline());
    }

    private static VkPipelineColorBlendStateCreateInfo blending(MemoryStack stack, boolean blends) {
        var attachment = VkPipelineColorBlendAttachmentState.calloc(1, stack)
                .blendEnable(blends)
                .srcColorBlendFactor(VK_BLEND_FACTOR_SRC_ALPHA)
                .dstColorBlendFactor(VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA)
                .dstAlphaBlendFactor(VK_BLEND_FACTOR_ONE)
                .colorWriteMask(VK_COLOR_COMPONENT_R_BIT
                        | VK_COLOR_COMPONENT_G_BIT
                        | VK_COLOR_COMPONENT_B_BIT
                        | VK_COLOR_COMPONENT_A_BIT);
        return VkPipelineColorBlendStateCreateInfo.calloc(stack).sType$Default().pAttachments(attachment);
    }

    private static VkPipelineVertexInputStateCreateInfo vertexInput(MemoryStack stack, int variant) {
        var bindings = VkVertexInputBindingDescription.calloc(2, stack);
        bindings.get(0).set(0, VertexFormat.stride(variant), VK_VERTEX_INPUT_RATE_VERTEX);
        bindings.get(1).set(1, DrawList.INSTANCE_BYTES, VK_VERTEX_INPUT_RATE_INSTANCE);
        var attributes = VkVertexInputAttributeDescription.calloc(INSTANCE_LOCATION + 4, stack);
        int location = 0;
        for (Mesh.Attribute attribute : Mesh.Attribute.values()) {
            // The shader declares every attribute, so a missing one is fed from the position, and ignored.
            boolean present = VertexFormat.has(variant, attribute);
            attributes
                    .get()
                    .set(
                            location++,
                            0,
                            floats(present ? attribute.components() : 1),
                            present ? VertexFormat.offset(variant, attribute) : 0);
        }
        for (int row = 0; row < 4; row++) {
            attributes.get().set(INSTANCE_LOCATION + row, 1, row < 3 ? floats(4) : VK_FORMAT_R32G32_UINT, row * 16);
        }
        return VkPipelineVertexInputStateCreateInfo.calloc(stack)
                .sType$Default()
                .pVertexBindingDescriptions(bindings)
                .pVertexAttributeDescriptions(attributes.flip());
    }

    private static int floats(int count) {
        return switch (count) {
            case 1 -> VK_FORMAT_R32_SFLOAT;
            case 2 -> VK_FORMAT_R32G32_SFLOAT;
            case 3 -> VK_FORMAT_R32G32B32_SFLOAT;
            default -> VK_FORMAT_R32G32B32A32_SFLOAT;
        };
    }

    private static int topology(int variant) {
        if (VertexFormat.makes(variant, Mesh.Topology.TRIANGLES)) {
            return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
        }
        return VertexFormat.makes(variant, Mesh.Topology.LINES)
                ? VK_PRIMITIVE_TOPOLOGY_LINE_LIST
                : VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
    }

    private static long module(RenderDevice device, String name) {
        byte[] bytes;
        try (InputStream in = PipelineFactory.class.getResourceAsStream(name + ".spv")) {
            bytes = Objects.requireNonNull(in, "The renderer's jar lacks the shader " + name)
                    .readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer code = memAlloc(bytes.length).put(0, bytes);
        try {
            long module = RenderDevice.create(
                    "load a shader",
                    (stack, handle) -> vkCreateShaderModule(
                            device.vk(),
                            VkShaderModuleCreateInfo.calloc(stack)
                                    .sType$Default()
                                    .pCode(code),
                            null,
                            handle));
            device.cleanup().add(() -> vkDestroyShaderModule(device.vk(), module, null));
            return module;
        } finally {
            memFree(code);
        }
    }
}
