package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;

/** A feature of Vulkan 1.0 to 1.3, and where its {@code VkBool32} stands in the struct of its version. */
record CoreFeature(String name, int structType, int offset) {
    private static final int VULKAN_10 = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2;

    private static final Map<Integer, Class<?>> STRUCTS = Map.of(
            VULKAN_10, VkPhysicalDeviceFeatures.class,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, VkPhysicalDeviceVulkan11Features.class,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, VkPhysicalDeviceVulkan12Features.class,
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, VkPhysicalDeviceVulkan13Features.class);

    /** LWJGL gives each feature a getter of its name, and a constant in capitals with its offset. */
    static CoreFeature named(String name) {
        for (Map.Entry<Integer, Class<?>> struct : STRUCTS.entrySet()) {
            if (Arrays.stream(struct.getValue().getDeclaredMethods())
                    .anyMatch(getter -> getter.getName().equals(name) && getter.getReturnType() == boolean.class)) {
                try {
                    int offset = struct.getValue()
                            .getField(name.toUpperCase(Locale.ROOT))
                            .getInt(null);
                    return new CoreFeature(name, struct.getKey(), offset);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalArgumentException(name + " is not a feature", e);
                }
            }
        }
        throw new IllegalArgumentException("Vulkan 1.0 to 1.3 have no feature \"" + name + "\"");
    }

    /** Its address in a {@code VkPhysicalDeviceFeatures}; NULL if that is NULL, or the feature is of a later version. */
    long inVulkan10(long features) {
        return features == NULL || structType != VULKAN_10 ? NULL : features + offset;
    }

    /** Its address in a chain of structs, the head included, or NULL. */
    long inChain(long head) {
        long struct = memGetInt(head) == structType ? head : InterceptedCall.find(head, structType);
        if (struct == NULL) {
            return NULL;
        }
        return struct + offset + (structType == VULKAN_10 ? VkPhysicalDeviceFeatures2.FEATURES : 0);
    }
}
