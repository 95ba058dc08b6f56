package dev.frontrow.render.context;

import static org.lwjgl.vulkan.KHRVideoDecodeQueue.VK_QUEUE_VIDEO_DECODE_BIT_KHR;
import static org.lwjgl.vulkan.KHRVideoEncodeQueue.VK_QUEUE_VIDEO_ENCODE_BIT_KHR;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_TRANSFER_BIT;

import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.settings.QueuePriority;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lwjgl.vulkan.NVOpticalFlow;

/**
 * The queue families to use.
 *
 * @param transfer the same as {@code graphics} when there is no separate one
 */
public record QueueChoice(int graphics, int transfer) {
    private static final int OTHER_WORK = VK_QUEUE_GRAPHICS_BIT
            | VK_QUEUE_VIDEO_DECODE_BIT_KHR
            | VK_QUEUE_VIDEO_ENCODE_BIT_KHR
            | NVOpticalFlow.VK_QUEUE_OPTICAL_FLOW_BIT_NV;

    /** Of the families that draw and present, the one whose listed priorities come nearest to the wish. */
    public static Optional<QueueChoice> of(List<QueueFamily> families, Set<Integer> presenting, QueuePriority wish) {
        return families.stream()
                .filter(family -> family.has(VK_QUEUE_GRAPHICS_BIT) && presenting.contains(family.index()))
                .min(Comparator.comparingInt((QueueFamily family) -> stepsDown(family, wish))
                        .thenComparing(family -> !family.has(VK_QUEUE_COMPUTE_BIT)))
                .map(graphics -> new QueueChoice(
                        graphics.index(),
                        transferFamily(families).orElse(graphics).index()));
    }

    private static int stepsDown(QueueFamily family, QueuePriority wish) {
        if (family.mayGrant(wish)) {
            return 0;
        }
        return wish == QueuePriority.REALTIME && family.mayGrant(QueuePriority.HIGH) ? 1 : 2;
    }

    /**
     * A copy engine, or else a compute family, which also runs beside drawing and can always transfer. Video families can
     * transfer too, and one that copies only whole mip levels would need a staging buffer as large as any.
     */
    private static Optional<QueueFamily> transferFamily(List<QueueFamily> families) {
        return families.stream()
                .filter(family -> family.has(VK_QUEUE_TRANSFER_BIT | VK_QUEUE_COMPUTE_BIT))
                .filter(family -> !family.has(OTHER_WORK) && family.copiesStrips())
                .min(Comparator.comparing(family -> family.has(VK_QUEUE_COMPUTE_BIT)));
    }
}
