package dev.frontrow.render.context;

import static org.lwjgl.vulkan.KHRSurface.vkGetPhysicalDeviceSurfaceSupportKHR;
import static org.lwjgl.vulkan.KHRSwapchain.VK_KHR_SWAPCHAIN_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.frontrow.device.driver.Gpu;
import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.settings.QueuePriority;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.lwjgl.vulkan.VkPhysicalDevice;

/**
 * A GPU as the choice sees it.
 *
 * @param index its place in the loader's list, which the {@code device} setting uses
 * @param presenting the families that can present to the surface; all of them when there is none
 */
public record GpuCandidate(
        int index,
        Gpu gpu,
        Set<Feature> features,
        Map<DescriptorLimit, Long> limits,
        boolean hasSurface,
        Set<Integer> presenting) {
    /** Describes each GPU. The surface may be {@code VK_NULL_HANDLE}. */
    public static List<GpuCandidate> describe(List<VkPhysicalDevice> devices, long surface) {
        var candidates = new ArrayList<GpuCandidate>();
        for (VkPhysicalDevice device : devices) {
            Gpu gpu = Gpu.describe(device);
            Set<Integer> presenting = gpu.families().stream()
                    .map(QueueFamily::index)
                    .filter(family -> surface == VK_NULL_HANDLE || presents(device, family, surface))
                    .collect(Collectors.toUnmodifiableSet());
            candidates.add(new GpuCandidate(
                    candidates.size(),
                    gpu,
                    FeatureChain.offeredBy(device, gpu.apiVersion()),
                    DescriptorLimit.of(device, gpu.apiVersion()),
                    surface != VK_NULL_HANDLE,
                    presenting));
        }
        return candidates;
    }

    public Optional<QueueChoice> queues(QueuePriority wish) {
        return QueueChoice.of(gpu.families(), presenting, wish);
    }

    /** Why it cannot be used, such as "lacks synchronization2"; empty if it can. */
    public Optional<String> objection(DeviceRequirements needs) {
        if (gpu.apiVersion() < needs.apiVersion()) {
            return Optional.of("has Vulkan " + Gpu.versionName(gpu.apiVersion()) + " and needs "
                    + Gpu.versionName(needs.apiVersion()));
        }
        var lacking = new ArrayList<String>();
        needs.required().stream()
                .sorted(Comparator.comparing(Feature::toString))
                .filter(feature -> !features.contains(feature))
                .forEach(feature -> lacking.add(feature.specName));
        if (hasSurface && !gpu.extensions().contains(VK_KHR_SWAPCHAIN_EXTENSION_NAME)) {
            lacking.add(VK_KHR_SWAPCHAIN_EXTENSION_NAME);
        }
        if (queues(QueuePriority.MEDIUM).isEmpty()) {
            lacking.add(hasSurface ? "a graphics queue that can present to this window" : "a graphics queue");
        }
        return lacking.isEmpty() ? smallLimits(needs) : Optional.of("lacks " + String.join(", ", lacking));
    }

    private Optional<String> smallLimits(DeviceRequirements needs) {
        List<String> small = needs.limits().entrySet().stream()
                .filter(need -> limit(need.getKey()) < need.getValue())
                .sorted(Map.Entry.comparingByKey())
                .map(need -> need.getKey().specName + " is " + limit(need.getKey()) + " and must be " + need.getValue())
                .toList();
        return small.isEmpty()
                ? Optional.empty()
                : Optional.of("allows too few descriptors: " + String.join(", ", small));
    }

    private long limit(DescriptorLimit limit) {
        return limits.getOrDefault(limit, 0L);
    }

    String label() {
        return "GPU " + index + " (" + gpu.name() + ")";
    }

    /** A GPU that cannot answer is turned down, so that it does not stop another from being used. */
    static boolean presents(VkPhysicalDevice device, int family, long surface) {
        int[] supported = {VK_FALSE};
        return vkGetPhysicalDeviceSurfaceSupportKHR(device, family, surface, supported) == VK_SUCCESS
                && supported[0] != VK_FALSE;
    }
}
