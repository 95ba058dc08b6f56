package dev.frontrow.render.context;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_TRUE;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFeatures2;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;
import static org.lwjgl.vulkan.VK13.VK_API_VERSION_1_3;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;

/** The feature structs that a Vulkan version has, chained on the stack, to be read from a GPU or given to a device. */
final class FeatureChain {
    private final VkPhysicalDeviceFeatures2 head;
    private final Map<Feature.Struct, Long> structs = new EnumMap<>(Feature.Struct.class);

    FeatureChain(int apiVersion, MemoryStack stack) {
        head = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
        structs.put(Feature.Struct.V10, head.features().address());
        if (apiVersion >= VK_API_VERSION_1_2) {
            structs.put(
                    Feature.Struct.V11,
                    head.pNext(VkPhysicalDeviceVulkan11Features.calloc(stack).sType$Default())
                            .pNext());
            structs.put(
                    Feature.Struct.V12,
                    head.pNext(VkPhysicalDeviceVulkan12Features.calloc(stack).sType$Default())
                            .pNext());
        }
        if (apiVersion >= VK_API_VERSION_1_3) {
            structs.put(
                    Feature.Struct.V13,
                    head.pNext(VkPhysicalDeviceVulkan13Features.calloc(stack).sType$Default())
                            .pNext());
        }
    }

    static Set<Feature> offeredBy(VkPhysicalDevice device, int apiVersion) {
        if (apiVersion < VK_API_VERSION_1_1) {
            return Set.of();
        }
        try (MemoryStack stack = stackPush()) {
            var chain = new FeatureChain(apiVersion, stack);
            vkGetPhysicalDeviceFeatures2(device, chain.head);
            return chain.structs.keySet().stream()
                    .flatMap(struct -> IntStream.iterate(struct.start, at -> at < struct.end, at -> at + Integer.BYTES)
                            .mapToObj(at -> new Feature(struct + "+" + at, struct, at)))
                    .filter(feature -> memGetInt(chain.field(feature)) != VK_FALSE)
                    .collect(Collectors.toUnmodifiableSet());
        }
    }

    /** Returns the head of the chain. */
    long enable(Set<Feature> features) {
        features.forEach(feature -> memPutInt(field(feature), VK_TRUE));
        return head.address();
    }

    private long field(Feature feature) {
        return Objects.requireNonNull(structs.get(feature.struct)) + feature.offset;
    }
}
