package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Picks the real memory type that stands behind a simulated one. It makes no Vulkan call. */
final class RealTypeChoice {
    private static final int LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    private static final int MAPPED = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
    private static final int CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;

    private RealTypeChoice() {}

    /**
     * The real type that is most like the simulated flags, and can be mapped if they say so.
     *
     * @param allowed the real types to choose among, as {@code memoryTypeBits}
     */
    static Optional<Integer> best(MemoryLayout real, int flags, int allowed) {
        boolean mappable = (flags & VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT) != 0;
        // What is mapped goes to host memory, since the real mappable window may be smaller than the simulated one.
        int ideal = mappable ? MAPPED | (flags & CACHED) : flags & LOCAL;
        return IntStream.range(0, real.types().size())
                .filter(type -> (allowed >>> type & 1) != 0)
                .filter(type -> !mappable || real.types().get(type).has(MAPPED))
                .boxed()
                .min(Comparator.comparingInt(
                        type -> distance(real.types().get(type).flags(), ideal)));
    }

    /** Lazily allocated, protected and device-coherent types are the last resort. The wrong heap is the next worst. */
    private static int distance(int flags, int ideal) {
        int wrong = flags ^ ideal;
        boolean special = (flags & ~(LOCAL | MAPPED | CACHED)) != 0;
        return (special ? 16 : 0) + ((wrong & LOCAL) != 0 ? 4 : 0) + Integer.bitCount(wrong);
    }
}
