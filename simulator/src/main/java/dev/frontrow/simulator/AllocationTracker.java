package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_MAX_MEMORY_HEAPS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** The live allocations and the budget. Everything here, and every pager, is guarded by the history's lock. */
final class AllocationTracker {
    /** @param charged what it takes of its heap: more than its size if the driver rounds, and 0 if it is memoryless */
    private record Owned(long device, Allocation allocation, boolean mappable, long charged) {}

    private final CallHistory history;
    private final Map<Long, Owned> live = new LinkedHashMap<>();
    private final long[] heapUsage = new long[VK_MAX_MEMORY_HEAPS];
    private final List<PagerModel> pagers = new ArrayList<>();
    private OptionalLong budget;

    AllocationTracker(ProfileData profile, CallHistory history) {
        this.history = history;
        long first = profile.budgets.getOrDefault(0L, profile.videoMemory);
        budget = first != 0 || profile.budgets.containsKey(0L) ? OptionalLong.of(first) : OptionalLong.empty();
    }

    /** Unsigned, as Vulkan's sizes are. Empty while it is the real driver's. */
    OptionalLong budget() {
        return budget;
    }

    void setBudget(long bytes) {
        budget = OptionalLong.of(bytes);
    }

    long usage(int heap) {
        return heapUsage[heap];
    }

    int count() {
        return live.size();
    }

    List<Allocation> all() {
        return live.values().stream().map(Owned::allocation).toList();
    }

    Optional<Allocation> find(long memory) {
        return Optional.ofNullable(live.get(memory)).map(Owned::allocation);
    }

    boolean isMappable(long memory) {
        Owned owned = live.get(memory);
        return owned != null && owned.mappable;
    }

    void attach(PagerModel pager) {
        pagers.add(pager);
        live.values().stream()
                .filter(owned -> owned.charged > 0)
                .map(Owned::allocation)
                .forEach(pager::allocated);
    }

    /** Adds to a heap's usage, or takes from it. */
    void charge(int heap, long bytes) {
        heapUsage[heap] += bytes;
        history.counts.peakBytes =
                Math.max(history.counts.peakBytes, Arrays.stream(heapUsage).sum());
    }

    void add(long device, Allocation allocation, boolean mappable, long charged) {
        live.put(allocation.memory(), new Owned(device, allocation, mappable, charged));
        charge(allocation.heap(), charged);
        history.counts.peakAllocations = Math.max(history.counts.peakAllocations, live.size());
        history.memory.add(new MemoryEvent(MemoryEvent.Kind.ALLOCATED, allocation));
        if (charged > 0) {
            pagers.forEach(pager -> pager.allocated(allocation));
        }
    }

    void setPriority(long memory, float priority) {
        Owned owned = live.get(memory);
        if (owned != null) {
            Allocation changed = owned.allocation.withPriority(priority);
            live.put(memory, new Owned(owned.device, changed, owned.mappable, owned.charged));
            history.memory.add(new MemoryEvent(MemoryEvent.Kind.PRIORITY_SET, changed));
            pagers.forEach(pager -> pager.prioritySet(memory, priority));
        }
    }

    /** Returns whether the memory was alive. */
    boolean remove(long memory) {
        Owned owned = live.remove(memory);
        if (owned != null) {
            heapUsage[owned.allocation.heap()] -= owned.charged;
            history.memory.add(new MemoryEvent(MemoryEvent.Kind.FREED, owned.allocation));
            pagers.forEach(pager -> pager.freed(memory));
        }
        return owned != null;
    }

    /** Returns how many there were. */
    int removeAllOf(long device) {
        List<Owned> left =
                live.values().stream().filter(owned -> owned.device == device).toList();
        left.forEach(owned -> remove(owned.allocation.memory()));
        return left.size();
    }
}
