package dev.frontrow.render.context;

import static dev.frontrow.settings.QueuePriority.HIGH;
import static dev.frontrow.settings.QueuePriority.LOW;
import static dev.frontrow.settings.QueuePriority.MEDIUM;
import static dev.frontrow.settings.QueuePriority.REALTIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.KHRVideoDecodeQueue.VK_QUEUE_VIDEO_DECODE_BIT_KHR;
import static org.lwjgl.vulkan.KHRVideoEncodeQueue.VK_QUEUE_VIDEO_ENCODE_BIT_KHR;
import static org.lwjgl.vulkan.NVOpticalFlow.VK_QUEUE_OPTICAL_FLOW_BIT_NV;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_SPARSE_BINDING_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_TRANSFER_BIT;

import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.settings.QueuePriority;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class QueueChoiceTest {
    private static final int COPY = VK_QUEUE_TRANSFER_BIT | VK_QUEUE_SPARSE_BINDING_BIT;
    private static final int COMPUTE = COPY | VK_QUEUE_COMPUTE_BIT;
    private static final int ALL = COMPUTE | VK_QUEUE_GRAPHICS_BIT;

    private static QueueFamily family(int index, int flags, QueuePriority... listed) {
        return new QueueFamily(index, flags, true, Set.of(listed));
    }

    private static Optional<QueueChoice> choose(QueuePriority wish, QueueFamily... families) {
        List<QueueFamily> all = List.of(families);
        return QueueChoice.of(all, all.stream().map(QueueFamily::index).collect(Collectors.toSet()), wish);
    }

    @Test
    void nvidiaUploadsOnItsCopyEngine() {
        assertThat(choose(
                        HIGH,
                        family(0, ALL, QueuePriority.values()),
                        family(1, COPY, MEDIUM),
                        family(2, COMPUTE, QueuePriority.values()),
                        family(3, COPY | VK_QUEUE_VIDEO_DECODE_BIT_KHR),
                        family(4, COPY | VK_QUEUE_VIDEO_ENCODE_BIT_KHR),
                        family(5, COPY | VK_QUEUE_OPTICAL_FLOW_BIT_NV)))
                .contains(new QueueChoice(0, 1));
    }

    @Test
    void aVideoOrOpticalFlowFamilyIsNoCopyEngine() {
        assertThat(choose(
                        HIGH,
                        family(0, ALL),
                        family(1, COPY | VK_QUEUE_VIDEO_DECODE_BIT_KHR),
                        family(2, COPY | VK_QUEUE_VIDEO_ENCODE_BIT_KHR),
                        family(3, COPY | VK_QUEUE_OPTICAL_FLOW_BIT_NV)))
                .contains(new QueueChoice(0, 0));
    }

    @Test
    void amdDrawsOnItsGraphicsFamilyThoughOnlyComputeListsHigh() {
        QueueFamily graphics = family(0, ALL, LOW, MEDIUM);
        QueueFamily compute = family(1, COMPUTE, QueuePriority.values());

        assertThat(choose(REALTIME, graphics, compute, family(2, COPY, MEDIUM))).contains(new QueueChoice(0, 2));
        assertThat(choose(REALTIME, graphics, compute, new QueueFamily(2, COPY, false, Set.of(MEDIUM))))
                .as("a copy engine that takes only whole levels is passed over")
                .contains(new QueueChoice(0, 1));
    }

    @Test
    void radvUploadsOnItsComputeFamilyEvenIfThatDoesNotListTransfers() {
        assertThat(choose(
                        HIGH, family(0, ALL), family(1, VK_QUEUE_SPARSE_BINDING_BIT), family(2, VK_QUEUE_COMPUTE_BIT)))
                .contains(new QueueChoice(0, 2));
    }

    @Test
    void intelUsesItsOneFamilyOrTheCopyEngineOfArc() {
        assertThat(choose(HIGH, family(0, ALL, LOW, MEDIUM))).contains(new QueueChoice(0, 0));
        assertThat(choose(HIGH, family(0, ALL), family(1, COMPUTE), family(2, VK_QUEUE_TRANSFER_BIT)))
                .contains(new QueueChoice(0, 2));
    }

    @Test
    void moltenVkUsesTheFirstOfItsEqualFamilies() {
        assertThat(choose(
                        REALTIME,
                        family(0, ALL, LOW, MEDIUM, HIGH),
                        family(1, ALL, LOW, MEDIUM, HIGH),
                        family(2, ALL, LOW, MEDIUM, HIGH),
                        family(3, ALL, LOW, MEDIUM, HIGH)))
                .contains(new QueueChoice(0, 0));
    }

    @Test
    void theFamilyThatListsTheNearestLevelWins() {
        QueueFamily plain = family(0, ALL, MEDIUM);
        QueueFamily high = family(1, ALL, MEDIUM, HIGH);
        QueueFamily top = family(2, ALL, LOW, MEDIUM, HIGH, REALTIME);

        assertThat(choose(REALTIME, plain, high, top)).contains(new QueueChoice(2, 2));
        assertThat(choose(REALTIME, plain, high)).contains(new QueueChoice(1, 1));
        assertThat(choose(HIGH, plain, high, top)).contains(new QueueChoice(1, 1));
        assertThat(choose(MEDIUM, plain, high, top)).contains(new QueueChoice(0, 0));
        assertThat(choose(LOW, plain, high, top)).contains(new QueueChoice(2, 2));
    }

    @Test
    void presentingComesBeforePriority() {
        List<QueueFamily> families = List.of(family(0, ALL, MEDIUM, HIGH), family(1, ALL, MEDIUM), family(2, COMPUTE));

        assertThat(QueueChoice.of(families, Set.of(1, 2), HIGH)).contains(new QueueChoice(1, 2));
        assertThat(QueueChoice.of(families, Set.of(2), HIGH)).isEmpty();
    }
}
