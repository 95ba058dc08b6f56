package dev.frontrow.simulator;

import static org.lwjgl.system.JNI.callPJV;
import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_MEMORY_MAP_FAILED;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_TOO_MANY_OBJECTS;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryMapInfo;
import org.lwjgl.vulkan.VkMemoryPriorityAllocateInfoEXT;

/** Allocates, maps, prioritises and frees. Each holds the history's lock throughout, since handles are reused. */
final class MemoryHooks {
    private static final float DEFAULT_PRIORITY = 0.5f;

    private final Traits traits;
    private final History history;
    private final DeviceHooks devices;
    private final HeapHooks heaps;
    private final Ledger ledger;
    private Fault fault;

    MemoryHooks(Traits traits, Hooks hooks, History history, DeviceHooks devices, HeapHooks heaps, Ledger ledger) {
        this.traits = traits;
        this.history = history;
        this.devices = devices;
        this.heaps = heaps;
        this.ledger = ledger;
        fault = traits.allocationFault;
        hooks.on("vkAllocateMemory", locked(this::allocate));
        hooks.on("vkFreeMemory", locked(this::free));
        hooks.on("vkMapMemory", locked(call -> map(call, call.word(1))));
        hooks.on("vkMapMemory2", locked(call -> map(call, VkMemoryMapInfo.nmemory(call.word(1)))));
        hooks.on("vkDestroyDevice", locked(this::destroyDevice));
        hooks.replace("vkSetDeviceMemoryPriorityEXT", real ->
                (Upcalls.SetPriority) (device, memory, priority) -> setPriority(real, device, memory, priority));
    }

    void failFromNow(Fault next) {
        synchronized (history) {
            fault = next.after(history.counts.allocations);
        }
    }

    private Call.Hook locked(Call.Hook hook) {
        return call -> {
            synchronized (history) {
                return hook.answer(call);
            }
        };
    }

    private int allocate(Call call) {
        Device device = devices.of(call.word(0));
        var info = VkMemoryAllocateInfo.create(call.word(1));
        HeapHooks.MemoryType type = heaps.typesOf(device.gpu).get(info.memoryTypeIndex());
        float priority = takePriority(call, device);
        int result = fault.resultOf(++history.counts.allocations);
        if (result == VK_SUCCESS) {
            result = shortage(device, type.heap(), info.allocationSize());
        }
        if (result == VK_SUCCESS) {
            call.edit(info.address() + VkMemoryAllocateInfo.MEMORYTYPEINDEX, type.realIndex());
            result = call.proceedForResult();
        }
        long memory = result == VK_SUCCESS ? memGetLong(call.word(3)) : VK_NULL_HANDLE;
        var allocation = new Allocation(memory, info.allocationSize(), type.heap(), type.deviceLocal(), priority);
        if (result == VK_SUCCESS) {
            ledger.add(device.handle, allocation, (type.flags() & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) != 0);
        } else {
            history.memory.add(new MemoryEvent(MemoryEvent.Kind.REFUSED, allocation));
        }
        return result;
    }

    private float takePriority(Call call, Device device) {
        long struct = Call.find(call.word(1), VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT);
        if (struct == NULL) {
            return DEFAULT_PRIORITY;
        }
        if (!device.features.contains(Traits.PRIORITY_FEATURE)) {
            history.violation("an allocation priority without the memoryPriority feature");
        }
        if (traits.features.containsKey(Traits.PRIORITY_FEATURE)) {
            call.unlink(call.word(1), VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT);
        }
        float priority = VkMemoryPriorityAllocateInfoEXT.npriority(struct);
        return checkRange(priority) ? priority : DEFAULT_PRIORITY;
    }

    private int shortage(Device device, int heap, long size) {
        if (traits.allocationLimit > 0 && ledger.count() >= traits.allocationLimit) {
            history.violation("more than maxMemoryAllocationCount allocations");
            return VK_ERROR_TOO_MANY_OBJECTS;
        }
        if (traits.videoMemory == 0 || (heap == 0 && device.features.contains(Traits.PAGEABLE_FEATURE))) {
            return VK_SUCCESS;
        }
        long wanted = ledger.usage(heap) + size;
        boolean overBudget = heap == 0
                && traits.isDiscrete()
                && Long.compareUnsigned(wanted, ledger.budget().orElseThrow()) > 0;
        return overBudget || wanted > heaps.sizeOf(heap) ? VK_ERROR_OUT_OF_DEVICE_MEMORY : VK_SUCCESS;
    }

    private long free(Call call) {
        if (ledger.remove(call.word(1))) {
            return call.proceed();
        }
        if (call.word(1) != VK_NULL_HANDLE) {
            history.violation("memory freed twice");
        }
        return 0;
    }

    private long map(Call call, long memory) {
        if (ledger.isMappable(memory)) {
            return call.proceed();
        }
        history.violation("mapping memory that is freed or not host-visible");
        return VK_ERROR_MEMORY_MAP_FAILED;
    }

    private long destroyDevice(Call call) {
        int leaked = ledger.removeAllOf(call.word(0));
        if (leaked > 0) {
            history.violation(leaked + " allocations alive when the device was destroyed");
        }
        return call.proceed();
    }

    private void setPriority(long real, long device, long memory, float priority) {
        synchronized (history) {
            history.counts.priorityCalls++;
            if (ledger.find(memory).isEmpty()) {
                history.violation("a priority set on freed memory");
            } else if (!devices.of(device).features.contains(Traits.PAGEABLE_FEATURE)) {
                history.violation("a priority set without the pageableDeviceLocalMemory feature");
            } else if (checkRange(priority)) {
                ledger.setPriority(memory, priority);
                if (real != NULL && !traits.features.containsKey(Traits.PAGEABLE_FEATURE)) {
                    callPJV(device, memory, priority, real);
                }
            }
        }
    }

    private boolean checkRange(float priority) {
        boolean inRange = priority >= 0 && priority <= 1;
        if (!inRange) {
            history.violation("a memory priority of " + priority + ", outside 0 to 1");
        }
        return inRange;
    }
}
