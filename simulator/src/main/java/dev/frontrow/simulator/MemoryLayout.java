package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_MEMORY_HEAP_DEVICE_LOCAL_BIT;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;

/** A GPU's heaps and memory types, real or simulated. */
record MemoryLayout(List<MemoryHeap> heaps, List<MemoryType> types) {
    record MemoryHeap(long size, boolean deviceLocal) {}

    /** @param accepts what can be bound to it; everything for a real type, which the driver answers for */
    record MemoryType(int heap, int flags, Set<ResourceCategory> accepts) {
        boolean has(int wanted) {
            return (flags & wanted) == wanted;
        }
    }

    static MemoryLayout of(VkPhysicalDeviceMemoryProperties real) {
        return new MemoryLayout(
                real.memoryHeaps().stream()
                        .map(heap -> new MemoryHeap(heap.size(), (heap.flags() & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0))
                        .toList(),
                real.memoryTypes().stream()
                        .map(type -> new MemoryType(
                                type.heapIndex(), type.propertyFlags(), EnumSet.allOf(ResourceCategory.class)))
                        .toList());
    }

    /** The largest device-local heap. Vulkan guarantees one, though not that it is heap 0. */
    int videoHeap() {
        int largest = -1;
        for (int heap = 0; heap < heaps.size(); heap++) {
            if (heaps.get(heap).deviceLocal && (largest < 0 || heaps.get(heap).size > heaps.get(largest).size)) {
                largest = heap;
            }
        }
        return largest;
    }

    /** The {@code memoryTypeBits} of a kind of resource. */
    int typeBits(ResourceCategory kind) {
        int bits = 0;
        for (int type = 0; type < types.size(); type++) {
            bits |= types.get(type).accepts.contains(kind) ? 1 << type : 0;
        }
        return bits;
    }
}
