package dev.frontrow.memory.driver;

import static org.lwjgl.vulkan.VK10.VK_MEMORY_HEAP_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT;

import dev.frontrow.memory.policy.MemoryLocation;
import java.util.Arrays;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;

/** A device's memory types and heaps, and the choice of a type for each use. */
public final class MemoryTypes {
    /** No type suits. */
    public static final int NONE = -1;

    private static final int LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    private static final int MAPPABLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    private static final int CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;

    private static final int LAZY = VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT;

    private final int[] flags;
    private final int[] heaps;
    private final long[] heapSizes;
    private final int videoHeap;
    private final long largestHeapSize;

    /** Copies the properties. */
    public MemoryTypes(VkPhysicalDeviceMemoryProperties properties) {
        flags = new int[properties.memoryTypeCount()];
        heaps = new int[flags.length];
        for (int type = 0; type < flags.length; type++) {
            flags[type] = properties.memoryTypes(type).propertyFlags();
            heaps[type] = properties.memoryTypes(type).heapIndex();
        }
        heapSizes = new long[properties.memoryHeapCount()];
        int largest = NONE;
        for (int heap = 0; heap < heapSizes.length; heap++) {
            long size = properties.memoryHeaps(heap).size();
            heapSizes[heap] = size < 0 ? Long.MAX_VALUE : size;
            boolean local = (properties.memoryHeaps(heap).flags() & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0;
            if (local && (largest == NONE || heapSizes[heap] > heapSizes[largest])) {
                largest = heap;
            }
        }
        videoHeap = Math.max(largest, 0);
        largestHeapSize = Arrays.stream(heapSizes).max().orElse(0);
    }

    /** The largest device-local heap. */
    public int videoHeap() {
        return videoHeap;
    }

    /** The heap that {@link #host} would use for a resource that takes any type, or {@link #NONE}. */
    public int hostHeap() {
        int type = host(-1);
        return type == NONE ? NONE : heaps[type];
    }

    /** How many heaps there are. */
    public int heapCount() {
        return heapSizes.length;
    }

    /** The heap that a type takes its memory from. */
    public int heapOf(int type) {
        return heaps[type];
    }

    /** A heap's size. */
    public long heapSize(int heap) {
        return heapSizes[heap];
    }

    /** The size of the largest heap, which no resource can exceed. */
    public long largestHeapSize() {
        return largestHeapSize;
    }

    /** Which budget a type counts against. */
    public MemoryLocation locationOf(int type) {
        if ((flags[type] & LAZY) != 0) {
            return MemoryLocation.LAZY;
        }
        if (isVideo(type)) {
            return MemoryLocation.VIDEO;
        }
        return (flags[type] & LOCAL) != 0 ? MemoryLocation.WINDOW : MemoryLocation.HOST;
    }

    /** The lazily allocated type for a transient attachment. */
    public int lazy(int allowed) {
        return best(allowed, LAZY, LOCAL | LAZY);
    }

    /** The type for what the CPU writes straight into device-local memory. */
    public int mappableVideo(int allowed) {
        return best(allowed, LOCAL | MAPPABLE, LOCAL | MAPPABLE);
    }

    /** The type for what only the GPU touches. */
    public int video(int allowed) {
        return best(allowed & typesInVideoHeap(), 0, LOCAL);
    }

    /** The type for the same when it is out of video memory. */
    public int host(int allowed) {
        return best(allowed & ~typesInVideoHeap(), 0, 0);
    }

    /** The type for what the CPU writes or reads: in host memory, not in the small mappable window of video memory. */
    public int mappable(int allowed, boolean read) {
        return best(allowed, MAPPABLE, MAPPABLE | (read ? CACHED : 0));
    }

    private boolean isVideo(int type) {
        return heaps[type] == videoHeap;
    }

    private int typesInVideoHeap() {
        int types = 0;
        for (int type = 0; type < flags.length; type++) {
            types |= isVideo(type) ? 1 << type : 0;
        }
        return types;
    }

    private int best(int allowed, int required, int ideal) {
        int best = NONE;
        int lowest = Integer.MAX_VALUE;
        for (int type = 0; type < flags.length; type++) {
            // Protected and device-coherent types need features that we have not enabled.
            boolean ordinary = (flags[type] & ~(LOCAL | MAPPABLE | CACHED | required)) == 0;
            int wrong = flags[type] ^ ideal;
            int cost = Integer.bitCount(wrong) + ((wrong & LOCAL) != 0 ? 4 : 0);
            if ((allowed >> type & 1) != 0 && ordinary && (flags[type] & required) == required && cost < lowest) {
                lowest = cost;
                best = type;
            }
        }
        return best;
    }
}
