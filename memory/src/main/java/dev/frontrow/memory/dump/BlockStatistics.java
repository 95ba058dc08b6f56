package dev.frontrow.memory.dump;

import dev.frontrow.memory.allocation.MemoryBlock;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.MemoryLocation;
import dev.frontrow.memory.policy.PriorityLevels;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sums over all blocks at one moment. */
public final class BlockStatistics {
    /** The bands of demand that bytes are counted in. */
    public enum Band {
        PINNED,
        SEEN,
        EXPECTED,
        COLD,
        EMPTY;

        static Band of(int level) {
            if (level >= PriorityLevels.SEEN) {
                return level == PriorityLevels.TOP ? PINNED : SEEN;
            }
            return level >= PriorityLevels.EXPECTED ? EXPECTED : level > PriorityLevels.EMPTY ? COLD : EMPTY;
        }
    }

    private final Map<Band, Long> video = new EnumMap<>(Band.class);
    private final Map<Band, Long> host = new EnumMap<>(Band.class);
    private final Set<Long> memories = new HashSet<>();
    private int resources;
    private long wastedBytes;
    private long coldBytesInHotBlocks;

    /** Visits every block. */
    public BlockStatistics(List<Block> blocks, long frame) {
        for (Block block : blocks) {
            resources += block.members().size();
            memories.add(((MemoryBlock) block).deviceMemory());
            if (block.location() != MemoryLocation.LAZY) {
                wastedBytes += block.size() - block.used();
                coldBytesInHotBlocks += block.isSeen(frame) ? block.coldBytes(frame) : 0;
                (block.isDeviceLocal() ? video : host).merge(Band.of(block.level(frame)), block.size(), Long::sum);
            }
        }
    }

    /** The bytes of one band's blocks, in device-local memory or outside it. */
    public long bytes(boolean deviceLocal, Band band) {
        return (deviceLocal ? video : host).getOrDefault(band, 0L);
    }

    /** The live resources. */
    public int resources() {
        return resources;
    }

    /** The live {@code VkDeviceMemory} objects. */
    public int allocations() {
        return memories.size();
    }

    /** The part of the blocks that no live resource takes. */
    public long wastedBytes() {
        return wastedBytes;
    }

    /** Resources that nothing wants, in blocks that are seen. */
    public long coldBytesInHotBlocks() {
        return coldBytesInHotBlocks;
    }
}
