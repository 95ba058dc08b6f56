package dev.frontrow.memory;

import dev.frontrow.settings.MemoryMode;

/**
 * The memory features that were enabled when a {@code VkDevice} was created. The allocator has to be told, because
 * Vulkan has no query for them, and a device can list an extension while its feature is off.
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
     * Returns the mode that an allocator would use on a device with these features.
     *
     * @param wish the requested mode; {@code PAGEABLE} counts as {@code AUTO} if the device is not pageable
     * @param discrete whether the device is a discrete GPU
     */
    public MemoryMode modeFor(MemoryMode wish, boolean discrete) {
        if (wish != MemoryMode.AUTO && wish != MemoryMode.PAGEABLE) {
            return wish;
        }
        return pageable ? MemoryMode.PAGEABLE : discrete ? MemoryMode.MANAGED : MemoryMode.STATIC;
    }
}
