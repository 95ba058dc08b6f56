package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_HIGH;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_LOW;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_MEDIUM;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_REALTIME;

import java.util.Arrays;
import java.util.Optional;

/** A global queue priority, from lowest to highest. */
public enum QueueLevel {
    /** {@code VK_QUEUE_GLOBAL_PRIORITY_LOW}. */
    LOW,
    /** {@code VK_QUEUE_GLOBAL_PRIORITY_MEDIUM}, which a queue has when it asks for nothing. */
    MEDIUM,
    /** {@code VK_QUEUE_GLOBAL_PRIORITY_HIGH}. */
    HIGH,
    /** {@code VK_QUEUE_GLOBAL_PRIORITY_REALTIME}. */
    REALTIME;

    int vulkan() {
        return switch (this) {
            case LOW -> VK_QUEUE_GLOBAL_PRIORITY_LOW;
            case MEDIUM -> VK_QUEUE_GLOBAL_PRIORITY_MEDIUM;
            case HIGH -> VK_QUEUE_GLOBAL_PRIORITY_HIGH;
            case REALTIME -> VK_QUEUE_GLOBAL_PRIORITY_REALTIME;
        };
    }

    static Optional<QueueLevel> ofVulkan(int value) {
        return Arrays.stream(values()).filter(level -> level.vulkan() == value).findFirst();
    }
}
