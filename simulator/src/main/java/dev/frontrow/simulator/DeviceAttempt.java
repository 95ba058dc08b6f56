package dev.frontrow.simulator;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One call of {@code vkCreateDevice}.
 *
 * @param level the highest global priority that a queue asked for; empty if none asked
 * @param result the {@code VkResult} that the application got
 * @param queueFamilies the families asked for, in order
 * @param extensions the extensions asked for, in order
 * @param features which of {@code globalPriorityQuery}, {@code memoryPriority} and {@code pageableDeviceLocalMemory}
 *     were enabled
 */
public record DeviceAttempt(
        Optional<QueueLevel> level,
        int result,
        List<Integer> queueFamilies,
        List<String> extensions,
        Set<String> features) {
    /** Copies the collections. */
    public DeviceAttempt {
        queueFamilies = List.copyOf(queueFamilies);
        extensions = List.copyOf(extensions);
        features = Set.copyOf(features);
    }
}
