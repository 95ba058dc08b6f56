package dev.frontrow.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.render.present.Swapchain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RendererOptionsTest {
    @Test
    void aSettingWinsOverTheBuilderAndAutoLeavesIt() {
        RendererBuilder game = VulkanRenderer.builder().samples(2).anisotropy(4);

        RendererOptions auto = game.settings(Stage.settings()).options();
        RendererOptions set = game.settings(Stage.settings("render.msaa=8", "render.anisotropy=off"))
                .options();

        assertThat(new int[] {auto.samples(), auto.anisotropy()}).containsExactly(2, 4);
        assertThat(new int[] {set.samples(), set.anisotropy()}).containsExactly(8, 1);
    }

    @ParameterizedTest
    @CsvSource({
        "MAILBOX,auto,MAILBOX",
        "FIFO,auto,FIFO",
        "IMMEDIATE,on,FIFO",
        "MAILBOX,on,FIFO",
        "FIFO_RELAXED,on,FIFO_RELAXED",
        "MAILBOX,off,MAILBOX",
        "FIFO,off,",
        "IMMEDIATE,off,"
    })
    void vsyncKeepsTheGamesModeWhereTheyAgree(PresentMode game, String vsync, PresentMode expected) {
        RendererOptions options = VulkanRenderer.builder()
                .presentMode(game)
                .settings(Stage.settings("render.vsync=" + vsync))
                .options();

        assertThat(options.presentWish()).isEqualTo(expected == null ? Swapchain.NO_VSYNC : expected.vulkan);
    }
}
