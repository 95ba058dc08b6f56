package dev.frontrow.memory;

import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.vkDeviceWaitIdle;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;

import dev.frontrow.DeviceException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.driver.HeapBudgets;
import dev.frontrow.memory.driver.ResourceFactory;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.memory.driver.VmaMemory;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.PriorityScheduler;
import dev.frontrow.memory.policy.ViewpointPrefetcher;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.Settings;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Struct;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;

/** The parts of a {@link GpuAllocator}, wired together. Nothing here locks: the allocator does. */
final class AllocatorState {
    private static final System.Logger LOG = System.getLogger("dev.frontrow.memory");
    private static final int LEAKS_NAMED = 10;

    final MemoryMode mode;
    final BlockRegistry registry;
    final BudgetTracker budget;
    final BlockStore store;
    final BlockSelector selector;
    final ResourceMover mover;
    final ViewpointPrefetcher viewpoints = new ViewpointPrefetcher();
    /** The resources of batches that are not yet committed. */
    final Set<ResourceAllocation> unplaced = new HashSet<>();

    private final VkDevice device;
    private final boolean deviceAddress;
    private final VmaMemory vma;
    private final HeapBudgets heaps;
    private final ResourceFactory factory;
    private final PriorityScheduler prioritizer = new PriorityScheduler();
    private final PriorityCalls calls;
    private final PressureMonitor pressure = new PressureMonitor();
    private final MemoryJfrEvents jfr = new MemoryJfrEvents();

    AllocatorState(VkDevice device, MemoryFeatures features, Settings settings) {
        if (!device.getCapabilities().Vulkan11) {
            throw new DeviceException("The allocator needs Vulkan 1.1, from both the instance and the device");
        }
        if (features.pageable() && device.getCapabilities().vkSetDeviceMemoryPriorityEXT == 0) {
            throw new IllegalArgumentException(
                    "The features say pageable, but the device was created without VK_EXT_pageable_device_local_memory");
        }
        boolean discrete;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var properties = VkPhysicalDeviceProperties.calloc(stack);
            vkGetPhysicalDeviceProperties(device.getPhysicalDevice(), properties);
            discrete = properties.deviceType() == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
            registry =
                    new BlockRegistry(Integer.toUnsignedLong(properties.limits().maxMemoryAllocationCount()));
        }
        this.device = device;
        deviceAddress = features.deviceAddress();
        mode = features.modeFor(settings.memoryMode(), discrete);
        if (settings.memoryMode() == MemoryMode.PAGEABLE && mode != MemoryMode.PAGEABLE) {
            LOG.log(Level.WARNING, "memory.mode is pageable, which this device lacks; using the best mode it has");
        }
        boolean on = mode != MemoryMode.OFF;
        // First, because nothing after it can fail.
        vma = new VmaMemory(device, on, on && features.priority(), deviceAddress);
        heaps = new HeapBudgets(device.getPhysicalDevice(), features.budget());
        factory = new ResourceFactory(device, settings.debugLabels());
        calls = new PriorityCalls(device);
        budget = new BudgetTracker(heaps, registry, settings.memoryBudget(), !discrete);
        store = new BlockStore(mode, registry, heaps.types(), vma, factory);
        selector = new BlockSelector(mode, store, budget);
        mover = new ResourceMover(mode, store, budget, factory);
    }

    /** Makes a resource that has no memory yet. */
    ResourceAllocation create(ResourceSpec spec, Struct<?> createInfo, Tag tag) {
        if (spec instanceof ResourceSpec.Image image) {
            factory.checkSupported(image, tag.name());
        } else {
            checkSupported((ResourceSpec.Buffer) spec, tag.name());
        }
        long handle = factory.create(spec, createInfo, tag.name());
        VkMemoryRequirements needs = factory.requirements();
        boolean alone = tag.kind == Tag.Kind.RENDER_TARGET || factory.requiresOwnMemory();
        var allocation =
                new ResourceAllocation(tag, spec, needs.size(), needs.alignment(), needs.memoryTypeBits(), alone);
        allocation.unbound = handle;
        allocation.expect(tag.chance, store.frame);
        return allocation;
    }

    private void checkSupported(ResourceSpec.Buffer buffer, String name) {
        if (buffer.needsDeviceAddress() && !deviceAddress) {
            throw new IllegalArgumentException("'" + name + "' needs the feature deviceAddress");
        }
        if (buffer.size() > heaps.types().largestHeapSize()) {
            throw new OutOfGpuMemoryException("Out of GPU memory: '" + name + "' (" + MemoryDump.size(buffer.size())
                    + ") is larger than any heap of this device");
        }
    }

    /** Returns an event if the pressure has changed. */
    @Nullable
    PressureEvent endFrame(long lastFinished) {
        long frame = store.frame;
        store.collect(lastFinished, registry.videoBytes() + registry.hostBytes() > budget.bytes());
        budget.endFrame(frame);
        viewpoints.endFrame(registry.blocks(), frame);
        if (mode == MemoryMode.PAGEABLE) {
            prioritizer.update(registry.blocks(), frame, calls);
        }
        PressureEvent change = pressure.update(registry.blocks(), budget.room(), frame);
        if (change != null) {
            jfr.pressure(change);
        }
        jfr.frame(frame, registry.videoBytes(), registry.hostBytes(), budget.bytes(), calls.count, mover.movedBytes);
        store.frame = frame + 1;
        return change;
    }

    MemoryStatistics statistics() {
        long frame = store.frame;
        int resources = 0;
        long wasted = 0;
        long cold = 0;
        Set<Long> memories = new HashSet<>();
        for (Block block : registry.blocks()) {
            resources += block.members().size();
            wasted += block.size() - block.used();
            cold += block.isSeen(frame) ? block.coldBytes(frame) : 0;
            memories.add(((MemoryBlock) block).range.memory());
        }
        return new MemoryStatistics(
                mode,
                pressure.pressure(),
                budget.bytes(),
                resources,
                memories.size(),
                MemoryDump.bands(registry.blocks(), true, frame),
                MemoryDump.bands(registry.blocks(), false, frame),
                wasted,
                cold,
                calls.count,
                calls.nanos,
                mover.movedBytes);
    }

    void close() {
        int idle = vkDeviceWaitIdle(device);
        if (idle < 0 && idle != VK_ERROR_DEVICE_LOST) {
            LOG.log(Level.WARNING, "The device could not be waited for: " + Results.name(idle));
        }
        List<ResourceAllocation> leaked = new ArrayList<>(unplaced);
        for (Block block : registry.blocks()) {
            block.members().forEach(member -> leaked.add((ResourceAllocation) member));
        }
        leaked.forEach(allocation -> store.release(allocation, true));
        store.clear();
        factory.close();
        heaps.close();
        vma.close();
        if (!leaked.isEmpty()) {
            List<String> names =
                    leaked.stream().limit(LEAKS_NAMED).map(a -> a.tag.name()).toList();
            LOG.log(
                    Level.WARNING,
                    "The allocator closed with " + leaked.size() + " resources alive, among them " + names);
        }
    }
}
