package dev.frontrow.memory;

import dev.frontrow.settings.MemoryMode;

/**
 * What was enabled when a {@code VkDevice} was created. Vulkan cannot be asked afterwards, and an extension can be
 * listed while its feature is off.
 *
 * @param priority {@code VK_EXT_memory_priority} and its {@code memoryPriority} feature
 * @param pageable {@code VK_EXT_pageable_device_local_memory} and its {@code pageableDeviceLocalMemory} feature
 * @param budget {@code VK_EXT_memory_budget}
 * @param deviceAddress the {@code bufferDeviceAddress} feature
 */
public record MemoryFeatures(boolean priority, boolean pageable, boolean budget, boolean deviceAddress) {
    /** A device with none of them. */
    public static final MemoryFeatures NONE = new MemoryFeatures(false, false, false, false);

    /**
     * The mode that an allocator uses on such a device. A wish for {@code PAGEABLE} that it cannot meet counts as {@code
     * AUTO}.
     *
     * @param discrete whether the device is a discrete GPU
     */
    public MemoryMode modeFor(MemoryMode wish, boolean discrete) {
        if (wish != MemoryMode.AUTO && wish != MemoryMode.PAGEABLE) {
            return wish;
        }
        return pageable ? MemoryMode.PAGEABLE : discrete ? MemoryMode.MANAGED : MemoryMode.STATIC;
    }
}
