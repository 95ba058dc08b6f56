package dev.frontrow.device.driver;

import static org.lwjgl.vulkan.EXTGlobalPriority.VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTGlobalPriorityQuery.VK_EXT_GLOBAL_PRIORITY_QUERY_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRGlobalPriority.VK_KHR_GLOBAL_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK14.VK_API_VERSION_1_4;

import java.util.List;
import java.util.Set;

/** The way to {@code VkDeviceQueueGlobalPriorityCreateInfo} on one device. */
public enum GlobalPriorityApi {
    NONE,
    EXT,
    EXT_WITH_QUERY,
    KHR,
    CORE;

    /** An extension comes before Vulkan 1.4, because layers older than 1.4 understand it too. */
    static GlobalPriorityApi of(Set<String> extensions, int apiVersion) {
        if (extensions.contains(VK_KHR_GLOBAL_PRIORITY_EXTENSION_NAME)) {
            return KHR;
        }
        if (apiVersion >= VK_API_VERSION_1_4) {
            return CORE;
        }
        if (!extensions.contains(VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME)) {
            return NONE;
        }
        return extensions.contains(VK_EXT_GLOBAL_PRIORITY_QUERY_EXTENSION_NAME) ? EXT_WITH_QUERY : EXT;
    }

    /** The extensions to enable. */
    public List<String> extensions() {
        return switch (this) {
            case NONE, CORE -> List.of();
            case EXT -> List.of(VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME);
            case EXT_WITH_QUERY ->
                List.of(VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME, VK_EXT_GLOBAL_PRIORITY_QUERY_EXTENSION_NAME);
            case KHR -> List.of(VK_KHR_GLOBAL_PRIORITY_EXTENSION_NAME);
        };
    }

    boolean hasQuery() {
        return this != NONE && this != EXT;
    }
}
