package dev.frontrow.memory.policy;

import java.util.List;

/** Blocks with no memory behind them. */
final class FakeBlocks {
    static final long KIB = 1 << 10;
    static final long MIB = 1 << 20;

    final BlockRegistry registry = new BlockRegistry(4096, false);
    final BlockPool pool = new BlockPool(true, true);

    static Suballocation item(long size, UsageSphere place) {
        var item = new Suballocation(size, 256, place);
        item.setCanMove(true);
        return item;
    }

    Block block(long size, boolean video, List<Suballocation> members) {
        var block = new Block(
                pool,
                size,
                video ? MemoryLocation.VIDEO : MemoryLocation.HOST,
                Block.Origin.PLACED,
                PriorityLevels.COLDEST);
        registry.add(block);
        members.forEach(member -> put(block, member));
        return block;
    }

    /** A block of 1 MiB, filled by one item that has this chance in frame 0. */
    Block full(boolean video, float chance) {
        Suballocation item = item(MIB, null);
        item.expect(chance, 0);
        return block(MIB, video, List.of(item));
    }

    static void put(Block block, Suballocation item) {
        block.take(item);
        block.add(item, 0);
    }
}
