package dev.frontrow.memory;

import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.vkDeviceWaitIdle;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;

import dev.frontrow.DeviceException;
import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.driver.Handles;
import dev.frontrow.memory.driver.HeapBudgets;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.memory.driver.Shape;
import dev.frontrow.memory.driver.VmaHeap;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.Ledger;
import dev.frontrow.memory.policy.Prioritizer;
import dev.frontrow.memory.policy.Viewpoints;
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
final class Inventory {
    private static final System.Logger LOG = System.getLogger("dev.frontrow.memory");
    private static final int LEAKS_NAMED = 10;

    final MemoryMode mode;
    final Ledger ledger;
    final Budget budget;
    final BlockStore store;
    final Placer placer;
    final Mover mover;
    final Viewpoints viewpoints = new Viewpoints();
    /** The resources of batches that are not yet committed. */
    final Set<Allocation> unplaced = new HashSet<>();

    private final VkDevice device;
    private final boolean deviceAddress;
    private final VmaHeap vma;
    private final HeapBudgets heaps;
    private final Handles handles;
    private final Prioritizer prioritizer = new Prioritizer();
    private final PriorityCalls calls;
    private final PressureWatch pressure = new PressureWatch();
    private final Recordings recordings = new Recordings();

    Inventory(VkDevice device, MemoryFeatures features, Settings settings) {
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
            ledger = new Ledger(Integer.toUnsignedLong(properties.limits().maxMemoryAllocationCount()));
        }
        this.device = device;
        deviceAddress = features.deviceAddress();
        mode = features.modeFor(settings.memoryMode(), discrete);
        if (settings.memoryMode() == MemoryMode.PAGEABLE && mode != MemoryMode.PAGEABLE) {
            LOG.log(Level.WARNING, "memory.mode is pageable, which this device lacks; using the best mode it has");
        }
        boolean on = mode != MemoryMode.OFF;
        // First, because nothing after it can fail.
        vma = new VmaHeap(device, on, on && features.priority(), deviceAddress);
        heaps = new HeapBudgets(device.getPhysicalDevice(), features.budget());
        handles = new Handles(device, settings.debugLabels());
        calls = new PriorityCalls(device);
        budget = new Budget(heaps, ledger, settings.memoryBudget(), !discrete);
        store = new BlockStore(mode, ledger, heaps.types(), vma, handles);
        placer = new Placer(mode, store, budget);
        mover = new Mover(mode, store, budget, handles);
    }

    /** Makes a resource that has no memory yet. */
    Allocation create(Shape shape, Struct<?> createInfo, Tag tag) {
        if (shape instanceof Shape.Image image) {
            handles.checkSupported(image, tag.name());
        } else {
            checkSupported((Shape.Buffer) shape, tag.name());
        }
        long handle = handles.create(shape, createInfo, tag.name());
        VkMemoryRequirements needs = handles.requirements();
        boolean alone = tag.kind == Tag.Kind.RENDER_TARGET || handles.requiresOwnMemory();
        var allocation = new Allocation(tag, shape, needs.size(), needs.alignment(), needs.memoryTypeBits(), alone);
        allocation.unbound = handle;
        allocation.expect(tag.chance, store.frame);
        return allocation;
    }

    private void checkSupported(Shape.Buffer buffer, String name) {
        if (buffer.needsDeviceAddress() && !deviceAddress) {
            throw new IllegalArgumentException("'" + name + "' needs the feature deviceAddress");
        }
        if (buffer.size() > heaps.types().largestHeapSize()) {
            throw new OutOfGpuMemoryException("Out of GPU memory: '" + name + "' (" + Insight.size(buffer.size())
                    + ") is larger than any heap of this device");
        }
    }

    /** Returns an event if the pressure has changed. */
    @Nullable
    PressureEvent endFrame(long lastFinished) {
        long frame = store.frame;
        store.collect(lastFinished, ledger.videoBytes() + ledger.hostBytes() > budget.bytes());
        budget.endFrame(frame);
        viewpoints.endFrame(ledger.blocks(), frame);
        if (mode == MemoryMode.PAGEABLE) {
            prioritizer.update(ledger.blocks(), frame, calls);
        }
        PressureEvent change = pressure.update(ledger.blocks(), budget.room(), frame);
        if (change != null) {
            recordings.pressure(change);
        }
        recordings.frame(frame, ledger.videoBytes(), ledger.hostBytes(), budget.bytes(), calls.count, mover.movedBytes);
        store.frame = frame + 1;
        return change;
    }

    MemoryStatistics statistics() {
        long frame = store.frame;
        int resources = 0;
        long wasted = 0;
        long cold = 0;
        Set<Long> memories = new HashSet<>();
        for (Block block : ledger.blocks()) {
            resources += block.members().size();
            wasted += block.size() - block.used();
            cold += block.isSeen(frame) ? block.coldBytes(frame) : 0;
            memories.add(((MemoryBlock) block).grant.memory());
        }
        return new MemoryStatistics(
                mode,
                pressure.pressure(),
                budget.bytes(),
                resources,
                memories.size(),
                Insight.bands(ledger.blocks(), true, frame),
                Insight.bands(ledger.blocks(), false, frame),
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
        List<Allocation> leaked = new ArrayList<>(unplaced);
        for (Block block : ledger.blocks()) {
            block.members().forEach(member -> leaked.add((Allocation) member));
        }
        leaked.forEach(allocation -> store.release(allocation, true));
        store.clear();
        handles.close();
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
