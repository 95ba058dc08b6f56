package dev.frontrow.render;

import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.at;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.util.shaderc.Shaderc.*;
import static org.lwjgl.vulkan.VK10.*;

import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.present.HeadlessWindow;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** Validation reports a draw whose pipeline was built for other formats than its attachments have. */
class FrameFormatsTest {
    private static final String VERTEX = """
            #version 450
            void main() { gl_Position = vec4(gl_VertexIndex == 1 ? 3 : -1, gl_VertexIndex == 2 ? 3 : -1, 0.001, 1); }""";

    private static final String FRAGMENT = """
            #version 450
            layout(location = 0) out vec4 color;
            void main() { color = vec4(0, 1, 0, 1); }""";

    @ParameterizedTest
    @CsvSource({"false, false", "true, true"})
    void aPipelineBuiltForTheFramesFormatsDrawsBehindTheScene(boolean window, boolean hdr) {
        try (var stage =
                new Stage("native", builder -> window ? builder.surface(HeadlessWindow::createSurface) : builder)) {
            stage.renderer.setEnvironment(Stage.BLACK.withBloom(hdr ? 1 : 0));
            stage.scene.add(poster(plain("left half", 1, RED)), at(-1, 0, 0));
            stage.renderer.addRecorder(new Backdrop(stage.renderer.device()));

            Picture picture = stage.shoot();

            assertThat(List.of(picture.rgb(8, 16), picture.rgb(24, 16))).containsExactly(RED, GREEN);
        }
    }

    /** Draws green, far away, into one frame. */
    private static final class Backdrop implements FrameRecorder {
        private final DeletionStack cleanup = new DeletionStack();
        private final VkDevice vk;

        Backdrop(VkDevice vk) {
            this.vk = vk;
        }

        @Override
        public void inScene(Frame frame) {
            long layout = RenderDevice.create(
                    "create a layout",
                    (stack, handle) -> vkCreatePipelineLayout(
                            vk, VkPipelineLayoutCreateInfo.calloc(stack).sType$Default(), null, handle));
            cleanup.add(() -> vkDestroyPipelineLayout(vk, layout, null));
            long pipeline = RenderDevice.create(
                    "create a pipeline",
                    (stack, handle) -> vkCreateGraphicsPipelines(
                            vk, VK_NULL_HANDLE, describe(stack, frame).layout(layout), null, handle));
            cleanup.add(() -> vkDestroyPipeline(vk, pipeline, null));
            vkCmdBindPipeline(frame.commands(), VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
            vkCmdDraw(frame.commands(), 3, 1, 0, 0);
        }

        @Override
        public void release() {
            cleanup.close();
        }

        private VkGraphicsPipelineCreateInfo.Buffer describe(MemoryStack stack, Frame frame) {
            var stages = VkPipelineShaderStageCreateInfo.calloc(2, stack);
            stages.get(0).stage(VK_SHADER_STAGE_VERTEX_BIT).module(compile(VERTEX, shaderc_vertex_shader));
            stages.get(1).stage(VK_SHADER_STAGE_FRAGMENT_BIT).module(compile(FRAGMENT, shaderc_fragment_shader));
            stages.forEach(stage -> stage.sType$Default().pName(stack.UTF8("main")));
            return VkGraphicsPipelineCreateInfo.calloc(1, stack)
                    .sType$Default()
                    .pNext(VkPipelineRenderingCreateInfo.calloc(stack)
                            .sType$Default()
                            .colorAttachmentCount(1)
                            .pColorAttachmentFormats(stack.ints(frame.colorFormat()))
                            .depthAttachmentFormat(frame.depthFormat()))
                    .pStages(stages)
                    .pVertexInputState(
                            VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
                    .pInputAssemblyState(VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                            .sType$Default()
                            .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST))
                    .pViewportState(VkPipelineViewportStateCreateInfo.calloc(stack)
                            .sType$Default()
                            .viewportCount(1)
                            .scissorCount(1))
                    .pRasterizationState(VkPipelineRasterizationStateCreateInfo.calloc(stack)
                            .sType$Default()
                            .lineWidth(1))
                    .pMultisampleState(VkPipelineMultisampleStateCreateInfo.calloc(stack)
                            .sType$Default()
                            .rasterizationSamples(frame.samples()))
                    .pDepthStencilState(VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                            .sType$Default()
                            .depthTestEnable(true)
                            .depthCompareOp(VK_COMPARE_OP_GREATER_OR_EQUAL))
                    .pColorBlendState(VkPipelineColorBlendStateCreateInfo.calloc(stack)
                            .sType$Default()
                            .pAttachments(VkPipelineColorBlendAttachmentState.calloc(1, stack)
                                    .colorWriteMask(0xF)))
                    .pDynamicState(VkPipelineDynamicStateCreateInfo.calloc(stack)
                            .sType$Default()
                            .pDynamicStates(stack.ints(VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR)));
        }

        private long compile(String glsl, int kind) {
            long compiler = shaderc_compiler_initialize();
            cleanup.add(() -> shaderc_compiler_release(compiler));
            long result = shaderc_compile_into_spv(compiler, glsl, kind, "backdrop", "main", 0);
            cleanup.add(() -> shaderc_result_release(result));
            assertThat(shaderc_result_get_error_message(result)).isEmpty();
            long module = RenderDevice.create(
                    "create a shader module",
                    (stack, handle) -> vkCreateShaderModule(
                            vk,
                            VkShaderModuleCreateInfo.calloc(stack)
                                    .sType$Default()
                                    .pCode(shaderc_result_get_bytes(result)),
                            null,
                            handle));
            cleanup.add(() -> vkDestroyShaderModule(vk, module, null));
            return module;
        }
    }
}
