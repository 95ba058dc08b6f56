package dev.frontrow.benchmarks.gpu;

import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_CPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;

import dev.frontrow.render.context.VulkanContext;
import java.util.Optional;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;

/** What a part runs on, as far as that decides the size of its scene and what its times can mean. */
enum DeviceKind implements Finding {
    DISCRETE("A GPU with its own video memory"),
    SHARED_MEMORY("An integrated or virtual GPU, which shares the system's memory"),
    SOFTWARE("A software driver, which draws on the CPU"),
    SIMULATED("A simulated driver"),
    DRM_SHIM("A real driver with no GPU under it");

    final String description;

    DeviceKind(String description) {
        this.description = description;
    }

    static DeviceKind of(VulkanContext context, boolean simulated) {
        if (simulated) {
            return SIMULATED;
        }
        // Through Vulkan, a driver on Mesa's DRM shim cannot be told from one on the GPU that the shim imitates.
        if (System.getenv().getOrDefault("LD_PRELOAD", "").contains("noop_drm_shim")) {
            return DRM_SHIM;
        }
        return switch (vulkanType(context)) {
            case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU -> DISCRETE;
            case VK_PHYSICAL_DEVICE_TYPE_CPU -> SOFTWARE;
            default -> SHARED_MEMORY;
        };
    }

    /** Whether ballast can fill video memory without starving the system. Simulated video memory is the system's. */
    boolean hasOwnMemory(VulkanContext context) {
        return this != SIMULATED && vulkanType(context) == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    }

    int pictureHeight() {
        return this == SOFTWARE || this == SIMULATED ? 180 : 1080;
    }

    /** Why this part's frame times cannot show a gain here, if they cannot. */
    Optional<String> whyNoGain(BenchPart part) {
        return Optional.ofNullable(
                switch (this) {
                    case DISCRETE -> null;
                    case SHARED_MEMORY ->
                        part == BenchPart.MEMORY
                                ? "This GPU shares the system's memory, so there is no slower place for a texture to go."
                                : null;
                    case SOFTWARE ->
                        part == BenchPart.QUEUE
                                ? "A software driver accepts every queue priority and ignores it."
                                : "A software driver has no video memory to run short of.";
                    case SIMULATED -> "The simulator changes a driver's answers, not its speed.";
                    case DRM_SHIM -> "This driver has no GPU under it, so nothing was drawn.";
                });
    }

    private static int vulkanType(VulkanContext context) {
        try (var properties = VkPhysicalDeviceProperties.calloc()) {
            vkGetPhysicalDeviceProperties(context.physicalDevice(), properties);
            return properties.deviceType();
        }
    }
}
