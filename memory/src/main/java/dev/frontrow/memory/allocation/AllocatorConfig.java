package dev.frontrow.memory.allocation;

import dev.frontrow.memory.driver.GpuProperties;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;

/**
 * What an allocator is created from.
 *
 * @param mode never {@code AUTO}
 * @param priorities whether the {@code memoryPriority} feature is on
 * @param budgetExtension whether the device has {@code VK_EXT_memory_budget}
 * @param deviceAddress whether the {@code bufferDeviceAddress} feature is on
 */
public record AllocatorConfig(
        GpuProperties gpu,
        MemoryMode mode,
        boolean priorities,
        boolean budgetExtension,
        boolean deviceAddress,
        Settings settings) {
    boolean canMove() {
        return mode == MemoryMode.MANAGED || mode == MemoryMode.PAGEABLE;
    }
}
