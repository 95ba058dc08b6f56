package dev.frontrow.memory.allocation;

import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.vkSetDeviceMemoryPriorityEXT;

import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.PriorityLevels;
import dev.frontrow.memory.policy.PriorityScheduler;
import org.lwjgl.vulkan.VkDevice;

/** Tells the driver a block's priority, and counts what that costs. The allocator's lock keeps it from a free. */
final class PriorityCalls implements PriorityScheduler.Driver {
    private final VkDevice device;

    long count;
    long nanos;

    PriorityCalls(VkDevice device) {
        this.device = device;
    }

    @Override
    public void setLevel(Block block, int level) {
        long start = System.nanoTime();
        vkSetDeviceMemoryPriorityEXT(device, ((MemoryBlock) block).deviceMemory(), PriorityLevels.priority(level));
        nanos += System.nanoTime() - start;
        count++;
    }
}
