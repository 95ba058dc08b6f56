package dev.frontrow.simulator;

import static dev.frontrow.simulator.ResourceCategory.COLOR_IMAGE;
import static dev.frontrow.simulator.ResourceCategory.DEPTH_IMAGE;
import static dev.frontrow.simulator.ResourceCategory.LINEAR;
import static dev.frontrow.simulator.ResourceCategory.TRANSIENT_COLOR_IMAGE;
import static dev.frontrow.simulator.ResourceCategory.TRANSIENT_DEPTH_IMAGE;
import static org.lwjgl.vulkan.AMDDeviceCoherentMemory.VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD;
import static org.lwjgl.vulkan.AMDDeviceCoherentMemory.VK_MEMORY_PROPERTY_DEVICE_UNCACHED_BIT_AMD;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT;

import dev.frontrow.simulator.MemoryLayout.MemoryHeap;
import dev.frontrow.simulator.MemoryLayout.MemoryType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The heaps and memory types of real drivers, each in its driver's order. */
enum MemoryTable {
    /** The least that a discrete GPU has. */
    DISCRETE,
    /** One heap, as Intel's drivers show for an integrated GPU. */
    UNIFIED,
    /** Turing and later. Outside video memory, an optimal image accepts only the type with no flags. */
    NVIDIA,
    /** Older cards, on which buffers and optimal images have separate types in each heap. */
    OLD_NVIDIA,
    /** AMD's Windows driver, and AMDVLK. */
    AMD,
    AMD_INTEGRATED,
    /** As Mesa 25.0 shows an RX 6800. The types that accept nothing here are for descriptor buffers. */
    RADV,
    /** As Mesa 25.0 shows a Steam Deck. Host memory is heap 0. */
    RADV_INTEGRATED,
    NVK,
    /** Metal's private, shared and memoryless storage. */
    APPLE,
    /** Metal's private, shared and managed storage. No optimal image can leave video memory. */
    MOLTENVK_DISCRETE;

    private static final int LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    private static final int MAPPED = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    private static final int CACHED = MAPPED | VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    private static final int CACHED_INCOHERENT = CACHED & ~VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    private static final int LAZY = VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT;
    private static final int AMD_COHERENT =
            VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD | VK_MEMORY_PROPERTY_DEVICE_UNCACHED_BIT_AMD;

    private static final Set<ResourceCategory> ALL = Set.of(ResourceCategory.values());
    private static final Set<ResourceCategory> NOTHING = Set.of();
    private static final Set<ResourceCategory> BUFFERS = Set.of(LINEAR);
    private static final Set<ResourceCategory> COLOR = Set.of(COLOR_IMAGE, TRANSIENT_COLOR_IMAGE);
    private static final Set<ResourceCategory> DEPTH = Set.of(DEPTH_IMAGE, TRANSIENT_DEPTH_IMAGE);
    private static final Set<ResourceCategory> IMAGES =
            Set.of(COLOR_IMAGE, DEPTH_IMAGE, TRANSIENT_COLOR_IMAGE, TRANSIENT_DEPTH_IMAGE);
    private static final Set<ResourceCategory> NO_DEPTH = Set.of(LINEAR, COLOR_IMAGE, TRANSIENT_COLOR_IMAGE);
    private static final Set<ResourceCategory> TRANSIENT = Set.of(TRANSIENT_COLOR_IMAGE, TRANSIENT_DEPTH_IMAGE);

    /** The part of video memory that the CPU can map when the BAR is not resizable. */
    private static final long WINDOW_BYTES = 256L << 20;

    static MemoryTable named(String name) {
        return Arrays.stream(values())
                .filter(table -> table.label().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("The memory types must be " + labels() + ", not " + name));
    }

    static String labels() {
        return Arrays.stream(values()).map(MemoryTable::label).collect(Collectors.joining(", ", "one of ", ""));
    }

    private String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isIntegrated() {
        return this == UNIFIED || this == AMD_INTEGRATED || this == RADV_INTEGRATED || this == APPLE;
    }

    boolean hasOneHeap() {
        return this == UNIFIED || this == APPLE;
    }

    MemoryLayout layout(long videoBytes, long hostBytes) {
        var video = new MemoryHeap(videoBytes, true);
        var host = new MemoryHeap(hostBytes, false);
        // However small a test makes video memory, it stays the largest device-local heap.
        var window = new MemoryHeap(Math.min(WINDOW_BYTES, videoBytes / 2), true);
        List<MemoryHeap> heaps =
                switch (this) {
                    case UNIFIED, APPLE -> List.of(video);
                    case DISCRETE, OLD_NVIDIA, MOLTENVK_DISCRETE -> List.of(video, host);
                    case NVIDIA, AMD, AMD_INTEGRATED, RADV -> List.of(video, host, window);
                    case RADV_INTEGRATED -> List.of(host, video);
                    case NVK -> List.of(video, window, host);
                };
        return new MemoryLayout(heaps, types());
    }

    private List<MemoryType> types() {
        return switch (this) {
            case DISCRETE ->
                List.of(new MemoryType(0, LOCAL, ALL), new MemoryType(1, MAPPED, ALL), new MemoryType(1, CACHED, ALL));
            case UNIFIED ->
                List.of(
                        new MemoryType(0, LOCAL, ALL),
                        new MemoryType(0, LOCAL | MAPPED, ALL),
                        new MemoryType(0, LOCAL | CACHED, ALL));
            case NVIDIA ->
                List.of(
                        new MemoryType(1, 0, ALL),
                        new MemoryType(0, LOCAL, ALL),
                        new MemoryType(1, MAPPED, BUFFERS),
                        new MemoryType(1, CACHED, BUFFERS),
                        new MemoryType(2, LOCAL | MAPPED, BUFFERS));
            case OLD_NVIDIA ->
                List.of(
                        new MemoryType(1, 0, BUFFERS),
                        new MemoryType(1, 0, COLOR),
                        // The driver spreads the depth formats over this type and the next few.
                        new MemoryType(1, 0, DEPTH),
                        new MemoryType(1, 0, NOTHING),
                        new MemoryType(1, 0, NOTHING),
                        new MemoryType(1, 0, NOTHING),
                        new MemoryType(1, 0, NOTHING),
                        new MemoryType(0, LOCAL, BUFFERS),
                        new MemoryType(0, LOCAL, IMAGES),
                        new MemoryType(1, MAPPED, BUFFERS),
                        new MemoryType(1, CACHED, BUFFERS));
            case AMD, AMD_INTEGRATED ->
                List.of(
                        new MemoryType(0, LOCAL, ALL),
                        new MemoryType(1, MAPPED, ALL),
                        new MemoryType(2, LOCAL | MAPPED, ALL),
                        new MemoryType(1, CACHED, ALL),
                        new MemoryType(0, LOCAL | AMD_COHERENT, ALL),
                        new MemoryType(1, MAPPED | AMD_COHERENT, ALL),
                        new MemoryType(2, LOCAL | MAPPED | AMD_COHERENT, ALL),
                        new MemoryType(1, CACHED | AMD_COHERENT, ALL));
            case RADV -> radv(0, 1, 2);
            case RADV_INTEGRATED -> radv(1, 0, 1);
            case NVK ->
                List.of(
                        new MemoryType(0, LOCAL, ALL),
                        new MemoryType(1, LOCAL | MAPPED, ALL),
                        new MemoryType(2, CACHED, ALL));
            case APPLE ->
                List.of(
                        new MemoryType(0, LOCAL, ALL),
                        new MemoryType(0, LOCAL | CACHED, NO_DEPTH),
                        new MemoryType(0, LOCAL | LAZY, TRANSIENT));
            case MOLTENVK_DISCRETE ->
                List.of(
                        new MemoryType(0, LOCAL, ALL),
                        new MemoryType(1, CACHED, BUFFERS),
                        new MemoryType(0, LOCAL | CACHED_INCOHERENT, NO_DEPTH));
        };
    }

    private static List<MemoryType> radv(int video, int host, int window) {
        return List.of(
                new MemoryType(video, LOCAL, ALL),
                new MemoryType(video, LOCAL, NOTHING),
                new MemoryType(host, MAPPED, ALL),
                new MemoryType(window, LOCAL | MAPPED, ALL),
                new MemoryType(window, LOCAL | MAPPED, NOTHING),
                new MemoryType(host, CACHED, ALL),
                new MemoryType(host, CACHED, NOTHING),
                new MemoryType(video, LOCAL | AMD_COHERENT, ALL),
                new MemoryType(host, MAPPED | AMD_COHERENT, ALL),
                new MemoryType(window, LOCAL | MAPPED | AMD_COHERENT, ALL),
                new MemoryType(host, CACHED | AMD_COHERENT, ALL));
    }
}
