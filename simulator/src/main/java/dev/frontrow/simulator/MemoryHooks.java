package dev.frontrow.simulator;

import static org.lwjgl.system.JNI.callPJV;
import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_MEMORY_MAP_FAILED;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_TOO_MANY_OBJECTS;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryMapInfo;
import org.lwjgl.vulkan.VkMemoryPriorityAllocateInfoEXT;

/** Allocates, maps, prioritises and frees. Each holds the history's lock throughout, since handles are reused. */
final class MemoryHooks {
    private static final float DEFAULT_PRIORITY = 0.5f;

    private final ProfileData profile;
    private final CallHistory history;
    private final DeviceHooks devices;
    private final HeapHooks heaps;
    private final AllocationTracker tracker;
    private InjectedFailure fault;

    MemoryHooks(
            ProfileData profile,
            HookRegistry hooks,
            CallHistory history,
            DeviceHooks devices,
            HeapHooks heaps,
            AllocationTracker tracker) {
        this.profile = profile;
        this.history = history;
        this.devices = devices;
        this.heaps = heaps;
        this.tracker = tracker;
        fault = profile.allocationFault;
        hooks.on("vkAllocateMemory", locked(this::allocate));
        hooks.on("vkFreeMemory", locked(this::free));
        hooks.on("vkMapMemory", locked(call -> map(call, call.word(1))));
        hooks.on("vkMapMemory2", locked(call -> map(call, VkMemoryMapInfo.nmemory(call.word(1)))));
        hooks.on("vkDestroyDevice", locked(this::destroyDevice));
        hooks.replace("vkSetDeviceMemoryPriorityEXT", real ->
                (Upcalls.SetPriority) (device, memory, priority) -> setPriority(real, device, memory, priority));
    }

    void failFromNow(InjectedFailure next) {
        synchronized (history) {
            fault = next.after(history.counts.allocations);
        }
    }

    private InterceptedCall.Hook locked(InterceptedCall.Hook hook) {
        return call -> {
            synchronized (history) {
                return hook.answer(call);
            }
        };
    }

    private int allocate(InterceptedCall call) {
        SimulatedDevice device = devices.of(call.word(0));
        var info = VkMemoryAllocateInfo.create(call.word(1));
        MemoryLayout layout = heaps.layout(device.gpu);
        MemoryLayout.MemoryType type = layout.types().get(info.memoryTypeIndex());
        long charged = charge(type, info.allocationSize());
        float priority = takePriority(call, device);
        int result = fault.resultOf(++history.counts.allocations);
        if (result == VK_SUCCESS) {
            result = shortage(device, type.heap(), charged);
        }
        if (result == VK_SUCCESS) {

            result = call.proceedForResult();
        }
        long memory = result == VK_SUCCESS ? memGetLong(call.word(3)) : VK_NULL_HANDLE;
        var allocation = new Allocation(
                memory,
                info.allocationSize(),
                type.heap(),
                layout.heaps().get(type.heap()).deviceLocal(),
                priority);
        if (result == VK_SUCCESS) {
            tracker.add(device.handle, allocation, type.has(VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT), charged);
        } else {
            history.memory.add(new MemoryEvent(MemoryEvent.Kind.REFUSED, allocation));
        }
        return result;
    }

    /** The bytes of its heap that an allocation takes. */
    private long charge(MemoryLayout.MemoryType type, long size) {
        if (type.has(VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT)) {
            return 0;
        }
        long unit = profile.allocationRounding;
        return unit > 0 && size >= unit / 2 ? (size + unit - 1) / unit * unit : size;
    }

    private float takePriority(InterceptedCall call, SimulatedDevice device) {
        long struct = InterceptedCall.find(call.word(1), VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT);
        if (struct == NULL) {
            return DEFAULT_PRIORITY;
        }
        if (!device.features.contains(ProfileData.PRIORITY_FEATURE)) {
            history.violation("an allocation priority without the memoryPriority feature");
        }
        if (profile.features.containsKey(ProfileData.PRIORITY_FEATURE)) {
            call.unlink(call.word(1), VK_STRUCTURE_TYPE_MEMORY_PRIORITY_ALLOCATE_INFO_EXT);
        }
        float priority = VkMemoryPriorityAllocateInfoEXT.npriority(struct);
        return checkRange(priority) ? priority : DEFAULT_PRIORITY;
    }

    private int shortage(SimulatedDevice device, int heap, long size) {
        if (profile.allocationLimit > 0 && tracker.count() >= profile.allocationLimit) {
            history.violation("more than maxMemoryAllocationCount allocations");
            return VK_ERROR_TOO_MANY_OBJECTS;
        }
        return size == 0 || heaps.grants(device, heap, size) ? VK_SUCCESS : VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }

    private long free(InterceptedCall call) {
        if (tracker.remove(call.word(1))) {
            return call.proceed();
        }
        if (call.word(1) != VK_NULL_HANDLE) {
            history.violation("memory freed twice");
        }
        return 0;
    }

    private long map(InterceptedCall call, long memory) {
        if (tracker.isMappable(memory)) {
            return call.proceed();
        }
        history.violation("mapping memory that is freed or not host-visible");
        return VK_ERROR_MEMORY_MAP_FAILED;
    }

    private long destroyDevice(InterceptedCall call) {
        int leaked = tracker.removeAllOf(call.word(0));
        if (leaked > 0) {
            history.violation(leaked + " allocations alive when the device was destroyed");
        }
        return call.proceed();
    }

    private void setPriority(long real, long device, long memory, float priority) {
        synchronized (history) {
            history.counts.priorityCalls++;
            if (tracker.find(memory).isEmpty()) {
                history.violation("a priority set on freed memory");
            } else if (!devices.of(device).features.contains(ProfileData.PAGEABLE_FEATURE)) {
                history.violation("a priority set without the pageableDeviceLocalMemory feature");
            } else if (checkRange(priority)) {
                tracker.setPriority(memory, priority);
                if (real != NULL && !profile.features.containsKey(ProfileData.PAGEABLE_FEATURE)) {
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
