package dev.frontrow.device;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_HEAP_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_CPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceMemoryProperties;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;

import dev.frontrow.DeviceException;
import dev.frontrow.device.driver.DeviceRequest;
import dev.frontrow.device.driver.Gpu;
import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.device.driver.VulkanInstance;
import dev.frontrow.memory.driver.HeapBudgets;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceDriverProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;

/** Gathers the {@link GpuReport} of one GPU. */
record GpuSurvey(VkPhysicalDevice device, Gpu gpu, Settings settings) {
    private static final Pattern OF_INTEREST = Pattern.compile(
            "VK_(EXT|KHR)_(global_priority(_query)?|memory_priority|pageable_device_local_memory|memory_budget)");

    static List<GpuReport> all(Settings settings) {
        try (var instance = VulkanInstance.open(settings, false, VK_API_VERSION_1_1)) {
            List<VkPhysicalDevice> devices = instance.physicalDevices();
            return instance.log()
                    .excusingRefusals(() -> IntStream.range(0, devices.size())
                            .mapToObj(i ->
                                    new GpuSurvey(devices.get(i), Gpu.describe(devices.get(i)), settings).report(i))
                            .toList());
        }
    }

    private GpuReport report(int index) {
        Optional<QueueFamily> graphics = gpu.families().stream()
                .filter(family -> family.has(VK_QUEUE_GRAPHICS_BIT))
                .findFirst();
        List<QueueAttempt> attempts = List.of();
        String problem = "";
        try {
            gpu.requireVulkan11();
            attempts = tryEveryLevel(graphics.orElseThrow(() -> new DeviceException("It has no graphics queue")));
        } catch (DeviceException e) {
            problem = String.valueOf(e.getMessage());
        }
        return new GpuReport(
                index,
                gpu.name(),
                kind(),
                Gpu.versionName(gpu.apiVersion()),
                driver(),
                gpu.extensions().stream()
                        .filter(OF_INTEREST.asMatchPredicate())
                        .sorted()
                        .toList(),
                graphics.stream().flatMap(family -> family.listed().stream()).toList(),
                attempts,
                heaps(),
                gpu.memory(),
                gpu.memory().modeFor(settings.memoryMode(), kind() == GpuReport.Kind.DISCRETE),
                problem);
    }

    private List<QueueAttempt> tryEveryLevel(QueueFamily family) {
        try (MemoryStack stack = stackPush()) {
            var info = VkDeviceCreateInfo.calloc(stack)
                    .sType$Default()
                    .pQueueCreateInfos(VkDeviceQueueCreateInfo.calloc(1, stack)
                            .sType$Default()
                            .queueFamilyIndex(family.index())
                            .pQueuePriorities(stack.floats(1)));
            var request = new DeviceRequest(device, gpu, info, family, settings.memoryMode());
            var ladder = new Ladder(gpu.route(), family, new RefusalMessages(Platform.get()), level -> {
                int result = request.attempt(level);
                if (result == VK_SUCCESS) {
                    vkDestroyDevice(request.device(), null);
                }
                return result;
            });
            return Arrays.stream(QueuePriority.values())
                    .map(level -> ladder.step(level, true))
                    .toList();
        }
    }

    private GpuReport.Kind kind() {
        return switch (gpu.type()) {
            case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU -> GpuReport.Kind.DISCRETE;
            case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU -> GpuReport.Kind.INTEGRATED;
            case VK_PHYSICAL_DEVICE_TYPE_CPU -> GpuReport.Kind.SOFTWARE;
            default -> GpuReport.Kind.OTHER;
        };
    }

    private String driver() {
        if (gpu.apiVersion() < VK_API_VERSION_1_2) {
            return "";
        }
        try (MemoryStack stack = stackPush()) {
            var driver = VkPhysicalDeviceDriverProperties.calloc(stack).sType$Default();
            vkGetPhysicalDeviceProperties2(
                    device,
                    VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(driver));
            return (driver.driverNameString() + " " + driver.driverInfoString()).strip();
        }
    }

    private List<GpuReport.Heap> heaps() {
        if (gpu.apiVersion() < VK_API_VERSION_1_1) {
            return List.of();
        }
        try (MemoryStack stack = stackPush();
                var budgets = new HeapBudgets(device, gpu.memory().budget())) {
            var memory = VkPhysicalDeviceMemoryProperties.calloc(stack);
            vkGetPhysicalDeviceMemoryProperties(device, memory);
            return IntStream.range(0, memory.memoryHeapCount())
                    .mapToObj(heap -> new GpuReport.Heap(
                            (memory.memoryHeaps(heap).flags() & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0,
                            budgets.types().heapSize(heap),
                            budgets.available(heap, 0)))
                    .toList();
        }
    }
}
