package dev.frontrow.device.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAllocPointer;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_EXT_MEMORY_BUDGET_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PRIORITY_FEATURES_EXT;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT;
import static org.lwjgl.vulkan.KHRPortabilitySubset.VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;
import static org.lwjgl.vulkan.VK11.vkGetDeviceQueue2;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_DEVICE_QUEUE_GLOBAL_PRIORITY_CREATE_INFO;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GLOBAL_PRIORITY_QUERY_FEATURES;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES;

import dev.frontrow.memory.MemoryFeatures;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.QueuePriority;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueGlobalPriorityCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueInfo2;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceBufferDeviceAddressFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceGlobalPriorityQueryFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryPriorityFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan14Features;
import org.lwjgl.vulkan.VkQueue;

/** An engine's {@code VkDeviceCreateInfo} with our additions, to be tried at one level after another. */
public final class DeviceRequest {
    private static final int MEMORY_PRIORITY = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_PRIORITY_FEATURES_EXT;
    private static final int PAGEABLE = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PAGEABLE_DEVICE_LOCAL_MEMORY_FEATURES_EXT;

    private final VkPhysicalDevice physicalDevice;
    private final Gpu gpu;
    private final VkDeviceCreateInfo theirs;
    private final QueueFamily family;
    private final MemoryFeatures memory;
    private @Nullable VkDevice device;

    /** Only the queues of {@code family} get a priority. */
    public DeviceRequest(
            VkPhysicalDevice physicalDevice, Gpu gpu, VkDeviceCreateInfo theirs, QueueFamily family, MemoryMode mode) {
        this.physicalDevice = physicalDevice;
        this.gpu = gpu;
        this.theirs = theirs;
        this.family = family;
        long head = theirs.address();
        // What the engine enables stays enabled, whatever the mode.
        memory = new MemoryFeatures(
                (gpu.memory().priority() && mode != MemoryMode.OFF)
                        || StructChains.isSet(
                                head, MEMORY_PRIORITY, VkPhysicalDeviceMemoryPriorityFeaturesEXT.MEMORYPRIORITY),
                (gpu.memory().pageable() && (mode == MemoryMode.AUTO || mode == MemoryMode.PAGEABLE))
                        || StructChains.isSet(
                                head,
                                PAGEABLE,
                                VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT.PAGEABLEDEVICELOCALMEMORY),
                gpu.memory().budget(),
                StructChains.isSet(
                                head,
                                VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
                                VkPhysicalDeviceVulkan12Features.BUFFERDEVICEADDRESS)
                        || StructChains.isSet(
                                head,
                                VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES,
                                VkPhysicalDeviceBufferDeviceAddressFeatures.BUFFERDEVICEADDRESS));
    }

    public static List<VkDeviceQueueCreateInfo> queuesOf(VkDeviceCreateInfo info) {
        VkDeviceQueueCreateInfo.Buffer queues = info.pQueueCreateInfos();
        return queues == null ? List.of() : queues.stream().toList();
    }

    public MemoryFeatures memoryFeatures() {
        return memory;
    }

    /** The device of the attempt that succeeded. */
    public VkDevice device() {
        return Objects.requireNonNull(device, "no attempt has succeeded");
    }

    /** Tries one level, and returns the driver's answer. MEDIUM asks for nothing, so that priority cannot fail it. */
    public int attempt(QueuePriority level) {
        try (MemoryStack stack = stackPush();
                var chains = new StructChains()) {
            var info = VkDeviceCreateInfo.calloc(stack).set(theirs);
            info.pQueueCreateInfos(queues(level, stack, chains));
            var added = new LinkedHashSet<String>();
            // A device that lists it must have it enabled (VUID 04451).
            if (gpu.extensions().contains(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME)) {
                added.add(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME);
            }
            enableMemoryFeatures(info, added, stack, chains);
            if (level != QueuePriority.MEDIUM) {
                added.addAll(gpu.route().extensions());
                // With the query on, an unlisted level must fail. With it off, the driver may grant or lower it.
                enableQuery(info, gpu.priorityQuery() && family.mayGrant(level), stack, chains);
            }
            int result = create(info, added, stack);
            if (result == VK_SUCCESS && level != QueuePriority.MEDIUM) {
                result = probe(Objects.requireNonNull(info.pQueueCreateInfos()).flags(), stack);
            }
            if (result != VK_SUCCESS && level != QueuePriority.MEDIUM) {
                ValidationLog.excuseRefusal(physicalDevice.getInstance());
            }
            return result;
        }
    }

    private VkDeviceQueueCreateInfo.Buffer queues(QueuePriority level, MemoryStack stack, StructChains chains) {
        // Old i915 kernels give every queue the priority of the first.
        List<VkDeviceQueueCreateInfo> ordered = queuesOf(theirs).stream()
                .sorted(Comparator.comparing(queue -> queue.queueFamilyIndex() != family.index()))
                .toList();
        var queues = VkDeviceQueueCreateInfo.calloc(ordered.size(), stack);
        for (int i = 0; i < ordered.size(); i++) {
            VkDeviceQueueCreateInfo queue = queues.get(i).set(ordered.get(i));
            // A family may appear twice, protected and not, and both must have one priority (VUID 06654).
            if (queue.queueFamilyIndex() == family.index()) {
                chains.remove(queue.address(), VK_STRUCTURE_TYPE_DEVICE_QUEUE_GLOBAL_PRIORITY_CREATE_INFO);
                if (level != QueuePriority.MEDIUM) {
                    queue.pNext(VkDeviceQueueGlobalPriorityCreateInfo.calloc(stack)
                            .sType$Default()
                            .globalPriority(QueueFamily.vulkanValue(level)));
                }
            }
        }
        return queues;
    }

    private void enableMemoryFeatures(
            VkDeviceCreateInfo info, Set<String> extensions, MemoryStack stack, StructChains chains) {
        if (memory.priority() || memory.pageable()) {
            extensions.add(VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME);
        }
        if (memory.priority()
                && !chains.set(
                        info.address(),
                        MEMORY_PRIORITY,
                        VkPhysicalDeviceMemoryPriorityFeaturesEXT.MEMORYPRIORITY,
                        true)) {
            info.pNext(VkPhysicalDeviceMemoryPriorityFeaturesEXT.calloc(stack)
                    .sType$Default()
                    .memoryPriority(true));
        }
        if (memory.pageable()) {
            extensions.add(VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME);
            if (!chains.set(
                    info.address(),
                    PAGEABLE,
                    VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT.PAGEABLEDEVICELOCALMEMORY,
                    true)) {
                info.pNext(VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT.calloc(stack)
                        .sType$Default()
                        .pageableDeviceLocalMemory(true));
            }
        }
        if (memory.budget()) {
            extensions.add(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
        }
    }

    /** The query's own struct must not stand beside {@code VkPhysicalDeviceVulkan14Features} (VUID 10360). */
    private static void enableQuery(VkDeviceCreateInfo info, boolean on, MemoryStack stack, StructChains chains) {
        boolean chained = chains.set(
                        info.address(),
                        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_FEATURES,
                        VkPhysicalDeviceVulkan14Features.GLOBALPRIORITYQUERY,
                        on)
                || chains.set(
                        info.address(),
                        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GLOBAL_PRIORITY_QUERY_FEATURES,
                        VkPhysicalDeviceGlobalPriorityQueryFeatures.GLOBALPRIORITYQUERY,
                        on);
        if (on && !chained) {
            info.pNext(VkPhysicalDeviceGlobalPriorityQueryFeatures.calloc(stack)
                    .sType$Default()
                    .globalPriorityQuery(true));
        }
    }

    private int create(VkDeviceCreateInfo info, Set<String> added, MemoryStack stack) {
        PointerBuffer theirNames = theirs.ppEnabledExtensionNames();
        PointerBuffer names = memAllocPointer(theirs.enabledExtensionCount() + added.size() + 1);
        try {
            for (int i = 0; theirNames != null && i < theirNames.limit(); i++) {
                names.put(theirNames.get(i));
                added.remove(theirNames.getStringUTF8(i));
            }
            added.forEach(name -> names.put(stack.UTF8(name)));
            info.ppEnabledExtensionNames(names.flip());
            PointerBuffer handle = stack.mallocPointer(1);
            int result = vkCreateDevice(physicalDevice, info, null, handle);
            device = result == VK_SUCCESS ? new VkDevice(handle.get(0), physicalDevice, info) : null;
            return result;
        } finally {
            memFree(names);
        }
    }

    /** The conformance suite lets a driver keep its refusal until the first {@code vkQueueWaitIdle}. */
    private int probe(int queueFlags, MemoryStack stack) {
        VkDevice created = device();
        PointerBuffer queue = stack.mallocPointer(1);
        if (queueFlags == 0) {
            vkGetDeviceQueue(created, family.index(), 0, queue);
        } else {
            vkGetDeviceQueue2(
                    created,
                    VkDeviceQueueInfo2.calloc(stack)
                            .sType$Default()
                            .flags(queueFlags)
                            .queueFamilyIndex(family.index()),
                    queue);
        }
        int result = vkQueueWaitIdle(new VkQueue(queue.get(0), created));
        if (result != VK_SUCCESS) {
            vkDestroyDevice(created, null);
            device = null;
        }
        return result;
    }
}
