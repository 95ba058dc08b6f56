package dev.frontrow.render;

import static dev.frontrow.render.Props.BLUE;
import static dev.frontrow.render.Props.GREEN;
import static dev.frontrow.render.Props.RED;
import static dev.frontrow.render.Props.plain;
import static dev.frontrow.render.Props.poster;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ATTACHMENT_LOAD_OP_CLEAR;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
import static org.lwjgl.vulkan.VK10.vkCmdClearAttachments;
import static org.lwjgl.vulkan.VK10.vkCmdFillBuffer;
import static org.lwjgl.vulkan.VK13.*;
import static org.lwjgl.vulkan.VK13.vkCmdBeginRendering;
import static org.lwjgl.vulkan.VK13.vkCmdEndRendering;

import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.settings.MemoryBudget;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkClearAttachment;
import org.lwjgl.vulkan.VkClearRect;
import org.lwjgl.vulkan.VkRenderingAttachmentInfo;
import org.lwjgl.vulkan.VkRenderingInfo;

class RecorderTest {
    @AutoClose
    final Stage stage = new Stage("native", builder -> builder.samples(4));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGameDrawsInsideTheSceneAndOverIt(boolean hdr) {
        stage.renderer.setEnvironment(Stage.BLACK.withBloom(hdr ? 1 : 0));
        stage.scene.add(poster(plain("red", 1, RED)));
        stage.renderer.addRecorder(new FrameRecorder() {
            @Override
            public void inScene(Frame frame) {
                try (MemoryStack stack = stackPush()) {
                    var green = VkClearAttachment.calloc(1, stack).aspectMask(VK_IMAGE_ASPECT_COLOR_BIT);
                    green.clearValue().color().float32(1, 1);
                    var leftHalf = VkClearRect.calloc(1, stack).layerCount(1);
                    leftHalf.rect().extent().set(frame.width() / 2, frame.height());
                    vkCmdClearAttachments(frame.commands(), green, leftHalf);
                }
            }

            @Override
            public void afterScene(Frame frame) {
                try (MemoryStack stack = stackPush()) {
                    var picture = VkRenderingAttachmentInfo.calloc(1, stack)
                            .sType$Default()
                            .imageView(frame.imageView())
                            .imageLayout(VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL)
                            .loadOp(VK_ATTACHMENT_LOAD_OP_CLEAR);
                    picture.clearValue().color().float32(2, 1);
                    var corner = VkRenderingInfo.calloc(stack)
                            .sType$Default()
                            .layerCount(1)
                            .pColorAttachments(picture);
                    corner.renderArea().extent().set(8, 8);
                    vkCmdBeginRendering(frame.commands(), corner);
                    vkCmdEndRendering(frame.commands());
                }
            }
        });

        Picture picture = stage.shoot();

        assertThat(List.of(picture.rgb(4, 4), picture.rgb(4, 20), picture.rgb(24, 20)))
                .containsExactly(BLUE, GREEN, RED);
    }

    @Test
    void itsResourcesComeFromTheSameAllocatorAndItIsToldWhenToReleaseThem() {
        GpuBuffer counter;
        try (var info = VkBufferCreateInfo.calloc()) {
            counter = stage.renderer
                    .allocator()
                    .createBuffer(info.size(8).usage(VK_BUFFER_USAGE_TRANSFER_DST_BIT), Tag.readback("counter"));
        }
        ByteBuffer last = ByteBuffer.allocate(8);
        stage.renderer.addRecorder(new FrameRecorder() {
            @Override
            public void beforeScene(Frame frame) {
                vkCmdFillBuffer(
                        frame.commands(), counter.handle(), frame.slot() * 4L, 4, (int) frame.number() * 0x01010101);
            }

            @Override
            public void release() {
                counter.read(0, last);
                counter.close();
            }
        });

        stage.frames(5);
        stage.renderer.close();

        assertThat(last.getLong(0)).isEqualTo(0x0404040403030303L);
    }

    @Test
    void oneThatFailsEvenWithAnErrorCanBeRemoved() {
        var released = new ArrayList<String>();
        var failing = new FrameRecorder() {
            @Override
            public void afterScene(Frame frame) {
                throw new AssertionError("the game's own");
            }

            @Override
            public void release() {
                released.add("once");
            }
        };
        stage.renderer.addRecorder(failing);
        assertThatThrownBy(() -> stage.frames(1)).hasMessage("the game's own");

        stage.renderer.removeRecorder(failing);
        stage.frames(1);
        stage.renderer.close();

        assertThat(released).hasSize(1);
    }

    @Test
    void anErrorFromAMoveListenerReachesTheGameAndEveryOtherOwnerIsStillTold() {
        stage.close();
        try (var managed = new Stage("radv");
                var info = VkBufferCreateInfo.calloc()) {
            managed.scene.add(poster(plain("red", 4, RED)));
            managed.frames(1);
            info.size(1024).usage(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
            var told = new ArrayList<Long>();
            List<GpuBuffer> buffers = Stream.of("first", "second")
                    .map(name -> managed.renderer
                            .allocator()
                            .createBuffer(info, Tag.geometry(name).movable()))
                    .toList();
            buffers.forEach(buffer -> buffer.allowMoves(handle -> {
                told.add(handle);
                throw new AssertionError("the game's own");
            }));
            managed.renderer.allocator().setBudget(MemoryBudget.ofBytes(1024));

            assertThatThrownBy(() -> managed.frames(20)).hasMessage("the game's own");

            assertThat(told)
                    .containsExactlyInAnyOrderElementsOf(
                            buffers.stream().map(GpuBuffer::handle).toList());
            buffers.forEach(GpuBuffer::close);
            assertThat(managed.middle()).isEqualTo(RED);
        }
    }

    @Test
    void aCallbackThatThrowsCostsNoFrame() {
        var frames = new ArrayList<Frame>();
        stage.scene.add(poster(plain("red", 1, RED)));
        stage.renderer.addRecorder(new FrameRecorder() {
            @Override
            public void inScene(Frame frame) {
                frames.add(frame);
                if (frame.number() == 0) {
                    stage.renderer.close();
                }
            }
        });

        assertThatIllegalStateException().isThrownBy(() -> stage.frames(1)).withMessageContaining("inside render");
        assertThat(stage.renderer.screenshot().rgb(16, 16)).isEqualTo(RED);
        assertThatIllegalStateException().isThrownBy(frames.get(0)::commands);

        stage.renderer.allocator().onPressure(event -> {
            throw new UnsupportedOperationException("no lower detail");
        });
        stage.renderer.allocator().setBudget(MemoryBudget.ofBytes(1 << 20));
        assertThatThrownBy(() -> stage.frames(20)).hasMessage("no lower detail");
        assertThat(stage.middle()).isEqualTo(RED);
    }
}
