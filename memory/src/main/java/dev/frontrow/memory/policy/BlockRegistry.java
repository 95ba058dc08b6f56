package dev.frontrow.memory.policy;

import java.util.ArrayList;
import java.util.List;

/** Every block of one allocator, and the size that the next should have. */
public final class BlockRegistry {
    private static final long MIB = 1 << 20;
    private static final long SMALLEST_BLOCK = 2 * MIB;
    private static final long LARGEST_BLOCK = 64 * MIB;
    private static final long FIRST_BLOCK = MIB / 4;
    private static final int BLOCKS_WANTED = 512;

    private final ArrayList<Block> blocks = new ArrayList<>();
    private final long allocationLimit;
    private final long blocksWanted;
    private long videoBytes;
    private long hostBytes;

    /** The limit is the device's {@code maxMemoryAllocationCount}. */
    public BlockRegistry(long allocationLimit) {
        this.allocationLimit = allocationLimit;
        blocksWanted = Math.max(1, Math.min(BLOCKS_WANTED, allocationLimit / 8));
    }

    /** The blocks, not to be changed through this list. */
    public List<Block> blocks() {
        return blocks;
    }

    /** The bytes of the blocks in video memory. */
    public long videoBytes() {
        return videoBytes;
    }

    /** The bytes of all other blocks. */
    public long hostBytes() {
        return hostBytes;
    }

    /** Whether the device allows no further allocation. */
    public boolean isFull() {
        return blocks.size() >= allocationLimit;
    }

    /** Whether allocations are getting scarce, so that fewer blocks matter more than good ones. */
    public boolean isCrowded() {
        return blocks.size() >= allocationLimit / 2;
    }

    /**
     * The size of a full block. It follows the bytes held, not the heap, because the budget can fall at any moment.
     *
     * @param arriving bytes that are about to be added
     */
    public long blockSize(long arriving) {
        return sizeFor(arriving, SMALLEST_BLOCK);
    }

    /**
     * The size of a pool's next block, for resources that come one at a time. Those cannot be sorted, so a block must be
     * smaller to be as compact. A small pool starts smaller still, so that many groups cost little.
     */
    public long nextBlockSize(BlockPool pool, Suballocation item) {
        long full = sizeFor(0, SMALLEST_BLOCK / 2);
        long size = isCrowded() ? full : Math.min(full, Math.max(FIRST_BLOCK, Long.highestOneBit(pool.used) * 2));
        return Math.max(size, item.footprint());
    }

    /** Records a new block. */
    public void add(Block block) {
        block.indexInRegistry = blocks.size();
        blocks.add(block);
        block.pool().add(block);
        count(block, 1);
    }

    /** Forgets a block that has been freed. */
    public void remove(Block block) {
        Block last = blocks.remove(blocks.size() - 1);
        if (last != block) {
            blocks.set(block.indexInRegistry, last);
            last.indexInRegistry = block.indexInRegistry;
        }
        block.indexInRegistry = -1;
        block.pool().remove(block);
        count(block, -1);
    }

    private long sizeFor(long arriving, long least) {
        long share = (videoBytes + hostBytes + arriving) / blocksWanted;
        return Math.min(Math.max(least, share & -FIRST_BLOCK) * (isCrowded() ? 4 : 1), LARGEST_BLOCK);
    }

    private void count(Block block, int sign) {
        if (block.isVideo()) {
            videoBytes += sign * block.size();
        } else {
            hostBytes += sign * block.size();
        }
    }
}
