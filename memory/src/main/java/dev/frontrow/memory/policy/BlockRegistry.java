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
    /** Intel's Linux driver may round an allocation of half this size or more up to a multiple of it. */
    private static final long LARGE_PAGE = 2 * MIB;

    private final ArrayList<Block> blocks = new ArrayList<>();
    private final ChurnGauge churn = new ChurnGauge();
    private final long allocationLimit;
    private final long blocksWanted;
    private final boolean largePages;
    private long videoBytes;
    private long hostBytes;
    private long heldBytes;
    private int pendingBlocks;

    long wantedBytes;

    /**
     * Creates a registry with no blocks.
     *
     * @param allocationLimit the device's {@code maxMemoryAllocationCount}
     * @param largePages whether to size blocks for a driver that rounds allocations up to 2 MiB
     */
    public BlockRegistry(long allocationLimit, boolean largePages) {
        this.allocationLimit = allocationLimit;
        this.largePages = largePages;
        blocksWanted = Math.max(1, Math.min(BLOCKS_WANTED, allocationLimit / 8));
    }

    /** The blocks, not to be changed through this list. */
    public List<Block> blocks() {
        return blocks;
    }

    /** The bytes of the blocks in video memory, with those that are being allocated. */
    public long videoBytes() {
        return videoBytes;
    }

    /** The bytes of the blocks in host memory, with those that are being allocated. */
    public long hostBytes() {
        return hostBytes;
    }

    /** The bytes of the live resources that want video memory, wherever they are. */
    public long wantedBytes() {
        return wantedBytes;
    }

    /** The bytes of the blocks that want video memory, wherever they are. */
    public long heldBytes() {
        return heldBytes;
    }

    /** Whether the device allows no further allocation. */
    public boolean isFull() {
        return blocks.size() + pendingBlocks >= allocationLimit;
    }

    /** What decides whether blocks are kept small and full. */
    public ChurnGauge churn() {
        return churn;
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

    /**
     * The unused bytes up to which a pool opens a block for an item, and does not put it in one far from its place. It is
     * 0 where allocations are scarce.
     */
    public long allowedWaste(BlockPool pool, Suballocation item) {
        return isCrowded() ? 0 : pool.used / (churn.isChurning() ? 32 : 8) + nextBlockSize(pool, item) / 2;
    }

    /** The bytes of a batch's like resources below which they fill gaps near their neighbours, and get no new block. */
    public long smallestPartition(long blockSize) {
        return churn.isChurning() ? 16 * blockSize : blockSize / 2;
    }

    /** The size to allocate for a shared block of at least {@code size} bytes, so that the driver adds nothing. */
    public long roundUp(long size) {
        return largePages && size >= LARGE_PAGE / 2 ? FreeList.alignUp(size, LARGE_PAGE) : size;
    }

    /** Counts a block that the driver is allocating, with a sign of 1, or stops counting it, with -1. */
    public void countPending(MemoryLocation location, long size, int sign) {
        pendingBlocks += sign;
        count(location, sign * size);
    }

    /** Records a new block. */
    public void add(Block block) {
        block.registry = this;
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
        // Under churn, small blocks give more resources memory of their own, which leaves no gap when they go.
        // Rounding to large pages wastes half of one on average, which must stay a small part of a block.
        long size = Math.max(churn.isChurning() ? FIRST_BLOCK : largePages ? 4 * least : least, share & -FIRST_BLOCK);
        return Math.min(size * (isCrowded() ? 4 : 1), LARGEST_BLOCK);
    }

    private void count(Block block, int sign) {
        count(block.location(), sign * block.size());
        heldBytes += block.wantsVideo() ? sign * block.size() : 0;
    }

    private void count(MemoryLocation location, long bytes) {
        videoBytes += location == MemoryLocation.VIDEO ? bytes : 0;
        hostBytes += location == MemoryLocation.HOST ? bytes : 0;
    }
}
