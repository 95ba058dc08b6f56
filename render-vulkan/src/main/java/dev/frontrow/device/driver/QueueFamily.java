package dev.frontrow.device.driver;

import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceQueueFamilyProperties2;
import static org.lwjgl.vulkan.VK14.VK_MAX_GLOBAL_PRIORITY_SIZE;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_HIGH;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_LOW;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_MEDIUM;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_REALTIME;

import dev.frontrow.settings.QueuePriority;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkQueueFamilyGlobalPriorityProperties;
import org.lwjgl.vulkan.VkQueueFamilyProperties;
import org.lwjgl.vulkan.VkQueueFamilyProperties2;

/**
 * One queue family, as plain data.
 *
 * @param flags its {@code VkQueueFlags}
 * @param copiesStrips whether it can copy a mip level in strips of {@link #STRIP_ROWS} rows
 * @param listed the priorities that it lists; empty if the driver does not say
 */
public record QueueFamily(int index, int flags, boolean copiesStrips, Set<QueuePriority> listed) {
    /** The coarsest {@code minImageTransferGranularity} that uploads allow for, in rows of blocks. */
    public static final int STRIP_ROWS = 16;

    public boolean has(int flag) {
        return (flags & flag) != 0;
    }

    /** Whether a level is worth asking for. MEDIUM always is, and so is any when the driver does not say. */
    public boolean mayGrant(QueuePriority level) {
        return level == QueuePriority.MEDIUM || listed.isEmpty() || listed.contains(level);
    }

    static int vulkanValue(QueuePriority level) {
        return switch (level) {
            case LOW -> VK_QUEUE_GLOBAL_PRIORITY_LOW;
            case MEDIUM -> VK_QUEUE_GLOBAL_PRIORITY_MEDIUM;
            case HIGH -> VK_QUEUE_GLOBAL_PRIORITY_HIGH;
            case REALTIME -> VK_QUEUE_GLOBAL_PRIORITY_REALTIME;
        };
    }

    static List<QueueFamily> of(VkPhysicalDevice device, boolean askLevels) {
        int[] count = {0};
        vkGetPhysicalDeviceQueueFamilyProperties(device, count, null);
        try (var properties = VkQueueFamilyProperties.calloc(count[0]);
                var withLevels = VkQueueFamilyProperties2.calloc(count[0]);
                var levels = VkQueueFamilyGlobalPriorityProperties.calloc(count[0])) {
            vkGetPhysicalDeviceQueueFamilyProperties(device, count, properties);
            if (askLevels) {
                for (int i = 0; i < count[0]; i++) {
                    withLevels.get(i).sType$Default().pNext(levels.get(i).sType$Default());
                }
                vkGetPhysicalDeviceQueueFamilyProperties2(device, count, withLevels);
            }
            return IntStream.range(0, count[0])
                    .mapToObj(i -> describe(i, properties.get(i), levels.get(i)))
                    .toList();
        }
    }

    private static QueueFamily describe(
            int index, VkQueueFamilyProperties family, VkQueueFamilyGlobalPriorityProperties levels) {
        var listed = EnumSet.noneOf(QueuePriority.class);
        for (int i = 0; i < Math.min(levels.priorityCount(), VK_MAX_GLOBAL_PRIORITY_SIZE); i++) {
            for (QueuePriority level : QueuePriority.values()) {
                if (levels.priorities(i) == vulkanValue(level)) {
                    listed.add(level);
                }
            }
        }
        // A granularity is a power of two, or 0 for whole levels only.
        int rows = family.minImageTransferGranularity().height();
        return new QueueFamily(
                index, family.queueFlags(), rows > 0 && rows <= STRIP_ROWS, Collections.unmodifiableSet(listed));
    }
}
