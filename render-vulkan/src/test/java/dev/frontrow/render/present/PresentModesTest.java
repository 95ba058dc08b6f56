package dev.frontrow.render.present;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_FIFO_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_FIFO_RELAXED_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_IMMEDIATE_KHR;
import static org.lwjgl.vulkan.KHRSurface.VK_PRESENT_MODE_MAILBOX_KHR;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresentModesTest {
    private static final int FIFO = VK_PRESENT_MODE_FIFO_KHR;
    private static final int MAILBOX = VK_PRESENT_MODE_MAILBOX_KHR;
    private static final Set<Integer> OFFERED = Set.of(FIFO, VK_PRESENT_MODE_FIFO_RELAXED_KHR, MAILBOX);

    @ParameterizedTest
    @CsvSource({
        "true,Mesa 24.3.0,false",
        "true,Mesa 25.0.7-2 (LLVM 19),false",
        "true,Mesa 24.2.8,true",
        "true,570.86.16,true",
        "false,Mesa 25.0.7,true"
    })
    void fifoIsImitatedUnlessBothCompositorAndDriverHaveTheProtocol(
            boolean compositor, String driver, boolean imitated) {
        var modes = PresentModes.onWayland(OFFERED, new WaylandCompositor(compositor, 125_000), driver);

        assertThat(modes.granted(FIFO)).isEqualTo(FIFO);
        assertThat(modes.forDriver(FIFO)).isEqualTo(imitated ? MAILBOX : FIFO);
        assertThat(modes.pacingNanos(FIFO)).isEqualTo(imitated ? 8_000_000 : 0);
    }

    @Test
    void noWishEndsInAModeThatBlocksAndMailboxItselfIsNotPaced() {
        var modes = PresentModes.onWayland(OFFERED, WaylandCompositor.UNKNOWN, "");

        assertThat(modes.granted(VK_PRESENT_MODE_FIFO_RELAXED_KHR)).isEqualTo(FIFO);
        assertThat(modes.granted(VK_PRESENT_MODE_IMMEDIATE_KHR)).isEqualTo(FIFO);
        assertThat(modes.pacingNanos(modes.granted(MAILBOX))).isZero();
    }

    @Test
    void aSurfaceWithoutMailboxKeepsItsFifo() {
        assertThat(PresentModes.onWayland(Set.of(FIFO), WaylandCompositor.UNKNOWN, "")
                        .forDriver(FIFO))
                .isEqualTo(FIFO);
    }

    @Test
    void withoutVsyncTheModeIsTheFirstThatDoesNotWait() {
        int immediate = VK_PRESENT_MODE_IMMEDIATE_KHR;

        assertThat(new PresentModes(Set.of(FIFO, MAILBOX, immediate), 0).granted(Swapchain.NO_VSYNC))
                .isEqualTo(immediate);
        assertThat(new PresentModes(OFFERED, 0).granted(Swapchain.NO_VSYNC)).isEqualTo(MAILBOX);
        assertThat(new PresentModes(Set.of(FIFO), 0).granted(Swapchain.NO_VSYNC))
                .isEqualTo(FIFO);
    }
}
