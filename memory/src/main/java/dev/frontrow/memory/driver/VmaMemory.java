package dev.frontrow.memory.driver;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATION_CREATE_DEDICATED_MEMORY_BIT;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATION_CREATE_MAPPED_BIT;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATION_CREATE_WITHIN_BUDGET_BIT;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATOR_CREATE_BUFFER_DEVICE_ADDRESS_BIT;
import static org.lwjgl.util.vma.Vma.VMA_ALLOCATOR_CREATE_EXT_MEMORY_PRIORITY_BIT;
import static org.lwjgl.util.vma.Vma.vmaAllocateMemory;
import static org.lwjgl.util.vma.Vma.vmaAllocateMemoryForBuffer;
import static org.lwjgl.util.vma.Vma.vmaAllocateMemoryForImage;
import static org.lwjgl.util.vma.Vma.vmaCreateAllocator;
import static org.lwjgl.util.vma.Vma.vmaDestroyAllocator;
import static org.lwjgl.util.vma.Vma.vmaFreeMemory;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;

import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.util.vma.VmaAllocationInfo;
import org.lwjgl.util.vma.VmaAllocatorCreateInfo;
import org.lwjgl.util.vma.VmaVulkanFunctions;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkMemoryRequirements;

/** A {@code VmaAllocator}. Any thread may use it. */
public final class VmaMemory implements AutoCloseable {
    /**
     * Memory from VMA.
     *
     * @param allocation the {@code VmaAllocation}, or 0 for memory that is not ours
     * @param memory the {@code VkDeviceMemory}
     * @param offset where the range starts in it: 0 unless VMA chose the block
     * @param mapped the address of its first byte, or 0
     */
    public record MemoryRange(long allocation, long memory, long offset, long mapped) {
        /** Whether VMA made it, so that we must free it. */
        public boolean isOurs() {
            return allocation != NULL;
        }
    }

    private final long vma;
    private final boolean ownBlocks;
    private final MemoryTypes types;
    private volatile int lastRefusal;

    /**
     * Creates the allocator.
     *
     * @param ownBlocks whether each range is a whole {@code VkDeviceMemory}; if not, VMA places it as it likes
     * @param priorities whether the {@code memoryPriority} feature is on
     * @param deviceAddress whether the {@code bufferDeviceAddress} feature is on
     */
    public VmaMemory(VkDevice device, MemoryTypes types, boolean ownBlocks, boolean priorities, boolean deviceAddress) {
        this.types = types;
        this.ownBlocks = ownBlocks;
        VkInstance instance = device.getPhysicalDevice().getInstance();
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var info = VmaAllocatorCreateInfo.calloc(stack)
                    .flags((priorities ? VMA_ALLOCATOR_CREATE_EXT_MEMORY_PRIORITY_BIT : 0)
                            | (deviceAddress ? VMA_ALLOCATOR_CREATE_BUFFER_DEVICE_ADDRESS_BIT : 0))
                    .instance(instance)
                    .physicalDevice(device.getPhysicalDevice())
                    .device(device)
                    .vulkanApiVersion(VK_API_VERSION_1_1)
                    // Zeroed first, because set() leaves one pointer untouched.
                    .pVulkanFunctions(VmaVulkanFunctions.calloc(stack).set(instance, device));
            PointerBuffer handle = stack.mallocPointer(1);
            Results.check(vmaCreateAllocator(info, handle), "create the memory allocator");
            vma = handle.get(0);
        }
    }

    /**
     * Allocates, or returns null if memory is short.
     *
     * @param alignment matters only without a spec, and only where VMA places the range
     * @param spec with {@code handle}, the one object that the memory is for; or null for a block to be shared
     */
    public @Nullable MemoryRange allocate(
            int type,
            long size,
            long alignment,
            float priority,
            boolean mapped,
            @Nullable ResourceSpec spec,
            long handle) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            // VMA may open a block far larger than the request, which only VMA can keep within a small heap.
            boolean guarded = !ownBlocks && types.heapOf(type) != types.videoHeap();
            // VMA passes a priority on for dedicated memory only.
            var info = VmaAllocationCreateInfo.calloc(stack)
                    .flags((ownBlocks ? VMA_ALLOCATION_CREATE_DEDICATED_MEMORY_BIT : 0)
                            | (guarded ? VMA_ALLOCATION_CREATE_WITHIN_BUDGET_BIT : 0)
                            | (mapped ? VMA_ALLOCATION_CREATE_MAPPED_BIT : 0))
                    .memoryTypeBits(1 << type)
                    .priority(priority);
            PointerBuffer allocation = stack.mallocPointer(1);
            var granted = VmaAllocationInfo.calloc(stack);
            int result;
            if (spec == null) {
                var needs = VkMemoryRequirements.calloc(stack).set(size, alignment, 1 << type);
                result = vmaAllocateMemory(vma, needs, info, allocation, granted);
            } else if (spec instanceof ResourceSpec.Image) {
                result = vmaAllocateMemoryForImage(vma, handle, info, allocation, granted);
            } else {
                result = vmaAllocateMemoryForBuffer(vma, handle, info, allocation, granted);
            }
            if (Results.isShortage(result)) {
                lastRefusal = result;
                return null;
            }
            Results.check(result, "allocate memory");
            return new MemoryRange(allocation.get(0), granted.deviceMemory(), granted.offset(), granted.pMappedData());
        }
    }

    /** The {@code VkResult} of the last allocation that was refused. */
    public int lastRefusal() {
        return lastRefusal;
    }

    /** Frees a range that is ours. */
    public void free(MemoryRange range) {
        vmaFreeMemory(vma, range.allocation());
    }

    @Override
    public void close() {
        vmaDestroyAllocator(vma);
    }
}
