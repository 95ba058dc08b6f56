package dev.frontrow.device.driver;

import static org.lwjgl.vulkan.VK10.vkEnumerateInstanceLayerProperties;

import dev.frontrow.memory.driver.Results;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkLayerProperties;

/** Vulkan's two-call listings. They go on the heap: a few hundred extensions overflow LWJGL's stack. */
final class Enumerations {
    private Enumerations() {}

    static Set<String> extensions(ToIntBiFunction<int[], VkExtensionProperties.@Nullable Buffer> enumerate) {
        int[] count = {0};
        Results.check(enumerate.applyAsInt(count, null), "list Vulkan extensions");
        try (var all = VkExtensionProperties.calloc(count[0])) {
            Results.check(enumerate.applyAsInt(count, all), "list Vulkan extensions");
            return all.stream()
                    .limit(count[0])
                    .map(VkExtensionProperties::extensionNameString)
                    .collect(Collectors.toUnmodifiableSet());
        }
    }

    static boolean hasLayer(String name) {
        int[] count = {0};
        Results.check(vkEnumerateInstanceLayerProperties(count, null), "list Vulkan layers");
        try (var all = VkLayerProperties.calloc(count[0])) {
            Results.check(vkEnumerateInstanceLayerProperties(count, all), "list Vulkan layers");
            return all.stream()
                    .limit(count[0])
                    .anyMatch(layer -> layer.layerNameString().equals(name));
        }
    }
}
