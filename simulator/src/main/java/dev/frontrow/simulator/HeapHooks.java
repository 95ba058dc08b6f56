package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_EXT_MEMORY_BUDGET_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT;
import static org.lwjgl.vulkan.VK10.VK_MAX_MEMORY_HEAPS;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_HEAP_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.lwjgl.vulkan.VkMemoryHeap;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkMemoryRequirements2;
import org.lwjgl.vulkan.VkMemoryType;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryBudgetPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties2;

/** The heaps, memory types and budget that the application sees, and the real types that stand behind them. */
final class HeapHooks {
    /** A memory type as the application sees it. */
    record MemoryType(int flags, int heap, boolean deviceLocal, int realIndex) {}

    private static final String PROPERTIES = "vkGetPhysicalDeviceMemoryProperties";
    private static final int LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    private static final int HOST = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    private static final int CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;

    private final ProfileData profile;
    private final HookRegistry hooks;
    private final CallHistory history;
    private final AllocationTracker tracker;
    private final Map<Long, List<MemoryType>> typesByGpu = new ConcurrentHashMap<>();

    HeapHooks(
            ProfileData profile,
            HookRegistry hooks,
            CallHistory history,
            DeviceHooks devices,
            AllocationTracker tracker) {
        this.profile = profile;
        this.hooks = hooks;
        this.history = history;
        this.tracker = tracker;
        hooks.before("vkDestroyInstance", call -> typesByGpu.clear());
        hooks.after(PROPERTIES, call -> editHeaps(call.word(0), call.word(1)));
        hooks.after(PROPERTIES + "2", call -> {
            editHeaps(call.word(0), call.word(1) + VkPhysicalDeviceMemoryProperties2.MEMORYPROPERTIES);
            editBudget(VkPhysicalDeviceMemoryProperties2.create(call.word(1)));
        });
        if (profile.videoMemory > 0) {
            hooks.after(
                    "vkGetBufferMemoryRequirements vkGetImageMemoryRequirements",
                    call -> translateTypeBits(devices.of(call.word(0)), call.word(2)));
            hooks.after(
                    "vkGetBufferMemoryRequirements2 vkGetImageMemoryRequirements2"
                            + " vkGetDeviceBufferMemoryRequirements vkGetDeviceImageMemoryRequirements",
                    call -> translateTypeBits(
                            devices.of(call.word(0)), call.word(2) + VkMemoryRequirements2.MEMORYREQUIREMENTS));
        }
    }

    List<MemoryType> typesOf(long gpu) {
        return typesByGpu.computeIfAbsent(gpu, this::describeTypes);
    }

    long sizeOf(int heap) {
        return heap == 0 ? profile.videoMemory : profile.hostMemory;
    }

    private List<MemoryType> describeTypes(long gpu) {
        var real = new ArrayList<MemoryType>();
        try (var properties = VkPhysicalDeviceMemoryProperties.calloc()) {
            hooks.callLoader(PROPERTIES, gpu, properties.address());
            for (VkMemoryType type : properties.memoryTypes()) {
                boolean local =
                        (properties.memoryHeaps(type.heapIndex()).flags() & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0;
                real.add(new MemoryType(type.propertyFlags(), type.heapIndex(), local, real.size()));
            }
        }
        if (profile.videoMemory == 0) {
            return real;
        }
        int hostHeap = profile.unified ? 0 : 1;
        int hostFlags = profile.unified ? HOST | LOCAL : HOST;
        return List.of(
                new MemoryType(LOCAL, 0, true, firstWith(real, LOCAL)),
                new MemoryType(hostFlags, hostHeap, profile.unified, firstWith(real, HOST)),
                new MemoryType(hostFlags | CACHED, hostHeap, profile.unified, firstWith(real, HOST)));
    }

    /** Vulkan guarantees a device-local type and a coherent, mappable one. */
    private static int firstWith(List<MemoryType> types, int flags) {
        return types.stream()
                .filter(type -> (type.flags & flags) == flags)
                .findFirst()
                .orElseThrow()
                .realIndex;
    }

    private void editHeaps(long gpu, long address) {
        if (profile.videoMemory == 0) {
            return;
        }
        List<MemoryType> types = typesOf(gpu);
        memPutInt(address + VkPhysicalDeviceMemoryProperties.MEMORYTYPECOUNT, types.size());
        memPutInt(address + VkPhysicalDeviceMemoryProperties.MEMORYHEAPCOUNT, profile.unified ? 1 : 2);
        var properties = VkPhysicalDeviceMemoryProperties.create(address);
        for (int i = 0; i < types.size(); i++) {
            MemoryType type = types.get(i);
            memPutInt(properties.memoryTypes(i).address() + VkMemoryType.PROPERTYFLAGS, type.flags);
            memPutInt(properties.memoryTypes(i).address() + VkMemoryType.HEAPINDEX, type.heap);
            long heap = properties.memoryHeaps(type.heap).address();
            memPutLong(heap + VkMemoryHeap.SIZE, sizeOf(type.heap));
            memPutInt(heap + VkMemoryHeap.FLAGS, type.deviceLocal ? VK_MEMORY_HEAP_DEVICE_LOCAL_BIT : 0);
        }
    }

    private void editBudget(VkPhysicalDeviceMemoryProperties2 properties) {
        long struct = InterceptedCall.find(
                properties.address(), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT);
        Boolean offered = profile.extensions.get(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
        if (struct == NULL) {
            return;
        }
        if (offered != null && !offered) {
            history.violation("the budget was queried without VK_EXT_memory_budget");
        }
        var budgets = VkPhysicalDeviceMemoryBudgetPropertiesEXT.create(struct);
        VkPhysicalDeviceMemoryProperties heaps = properties.memoryProperties();
        synchronized (history) {
            if (offered == null && tracker.budget().isEmpty()) {
                return;
            }
            for (int heap = 0; heap < VK_MAX_MEMORY_HEAPS; heap++) {
                long size =
                        heap < heaps.memoryHeapCount() ? heaps.memoryHeaps(heap).size() : 0;
                budgets.heapBudget().put(heap, heap == 0 ? tracker.budget().orElse(size) : size);
                budgets.heapUsage().put(heap, tracker.usage(heap));
            }
        }
    }

    private void translateTypeBits(SimulatedDevice device, long requirements) {
        int realBits = VkMemoryRequirements.nmemoryTypeBits(requirements);
        List<MemoryType> types = typesOf(device.gpu);
        int bits = 0;
        for (int i = 0; i < types.size(); i++) {
            bits |= ((realBits >>> types.get(i).realIndex) & 1) << i;
        }
        memPutInt(requirements + VkMemoryRequirements.MEMORYTYPEBITS, bits);
    }
}
