package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_EXT_MEMORY_BUDGET_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT;
import static org.lwjgl.vulkan.VK10.VK_MAX_MEMORY_HEAPS;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_HEAP_DEVICE_LOCAL_BIT;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkMemoryHeap;
import org.lwjgl.vulkan.VkMemoryType;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryBudgetPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties2;

/** The heaps, memory types and budget that the application sees, and what fits in them. */
final class HeapHooks {
    private static final String PROPERTIES = "vkGetPhysicalDeviceMemoryProperties";

    private final ProfileData profile;
    private final HookRegistry hooks;
    private final CallHistory history;
    private final AllocationTracker tracker;
    private final @Nullable MemoryLayout simulated;
    private final Map<Long, MemoryLayout> realByGpu = new ConcurrentHashMap<>();

    HeapHooks(ProfileData profile, HookRegistry hooks, CallHistory history, AllocationTracker tracker) {
        this.profile = profile;
        this.hooks = hooks;
        this.history = history;
        this.tracker = tracker;
        simulated = profile.memoryLayout().orElse(null);
        hooks.before("vkDestroyInstance", call -> realByGpu.clear());
        hooks.after(PROPERTIES, call -> editHeaps(call.word(1)));
        hooks.after(PROPERTIES + "2", call -> {
            editHeaps(call.word(1) + VkPhysicalDeviceMemoryProperties2.MEMORYPROPERTIES);
            editBudget(layout(call.word(0)), call.word(1));
        });
    }

    /** As the application sees it. */
    MemoryLayout layout(long gpu) {
        return simulated != null ? simulated : realLayout(gpu);
    }

    MemoryLayout realLayout(long gpu) {
        return realByGpu.computeIfAbsent(gpu, unused -> {
            try (var properties = VkPhysicalDeviceMemoryProperties.calloc()) {
                hooks.callLoader(PROPERTIES, gpu, properties.address());
                return MemoryLayout.of(properties);
            }
        });
    }

    /** Whether the driver grants more bytes of a heap. Call it with the history's lock. */
    boolean grants(SimulatedDevice device, int heap, long bytes) {
        if (simulated == null) {
            return true;
        }
        boolean video = heap == simulated.videoHeap();
        boolean pages = video && device.features.contains(ProfileData.PAGEABLE_FEATURE);
        if ((pages || profile.overcommits) && !(video && profile.strictBudget)) {
            return true;
        }
        long wanted = tracker.usage(heap) + bytes;
        boolean overBudget = video
                && (profile.strictBudget || !profile.memoryTable.isIntegrated())
                && Long.compareUnsigned(wanted, tracker.budget().orElseThrow()) > 0;
        return !overBudget && wanted <= simulated.heaps().get(heap).size();
    }

    /**
     * Why a driver that overcommits cannot run a submit, if it cannot. The kernel puts what does not fit a device-local
     * heap in host memory, and gives up when that is full too. Call it with the history's lock.
     */
    Optional<String> overcommitment() {
        if (simulated == null || !profile.overcommits) {
            return Optional.empty();
        }
        long excess = 0;
        for (int heap = 0; heap < simulated.heaps().size(); heap++) {
            long over = tracker.usage(heap) - simulated.heaps().get(heap).size();
            excess += simulated.heaps().get(heap).deviceLocal() ? Math.max(over, 0) : over;
        }
        return excess <= 0
                ? Optional.empty()
                : Optional.of("memory overcommitted by " + excess + " bytes at a submit, which lost the device");
    }

    private void editHeaps(long address) {
        if (simulated == null) {
            return;
        }
        List<MemoryLayout.MemoryType> types = simulated.types();
        List<MemoryLayout.MemoryHeap> heaps = simulated.heaps();
        memPutInt(address + VkPhysicalDeviceMemoryProperties.MEMORYTYPECOUNT, types.size());
        memPutInt(address + VkPhysicalDeviceMemoryProperties.MEMORYHEAPCOUNT, heaps.size());
        var properties = VkPhysicalDeviceMemoryProperties.create(address);
        for (int i = 0; i < types.size(); i++) {
            long type = properties.memoryTypes(i).address();
            memPutInt(type + VkMemoryType.PROPERTYFLAGS, types.get(i).flags());
            memPutInt(type + VkMemoryType.HEAPINDEX, types.get(i).heap());
        }
        for (int i = 0; i < heaps.size(); i++) {
            long heap = properties.memoryHeaps(i).address();
            memPutLong(heap + VkMemoryHeap.SIZE, heaps.get(i).size());
            memPutInt(heap + VkMemoryHeap.FLAGS, heaps.get(i).deviceLocal() ? VK_MEMORY_HEAP_DEVICE_LOCAL_BIT : 0);
        }
    }

    private void editBudget(MemoryLayout layout, long head) {
        long struct = InterceptedCall.find(head, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT);
        Boolean offered = profile.extensions.get(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME);
        if (struct == NULL) {
            return;
        }
        if (offered != null && !offered) {
            history.violation("the budget was queried without VK_EXT_memory_budget");
        }
        var budgets = VkPhysicalDeviceMemoryBudgetPropertiesEXT.create(struct);
        int video = layout.videoHeap();
        synchronized (history) {
            if (offered == null && tracker.budget().isEmpty()) {
                return;
            }
            for (int heap = 0; heap < VK_MAX_MEMORY_HEAPS; heap++) {
                long size =
                        heap < layout.heaps().size() ? layout.heaps().get(heap).size() : 0;
                budgets.heapBudget().put(heap, heap == video ? tracker.budget().orElse(size) : size);
                budgets.heapUsage().put(heap, tracker.usage(heap));
            }
        }
    }
}
