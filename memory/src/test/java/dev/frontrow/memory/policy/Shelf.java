package dev.frontrow.memory.policy;

import java.util.List;

/** Blocks with no memory behind them. */
final class Shelf {
    static final long KIB = 1 << 10;
    static final long MIB = 1 << 20;

    final Ledger ledger = new Ledger(4096);
    final Pool pool = new Pool(true);

    static Item item(long size, Place place) {
        var item = new Item(size, 256, place);
        item.allowMoves();
        return item;
    }

    Block block(long size, boolean video, List<Item> members) {
        var block = new Block(pool, size, video, Block.Origin.PLACED, Levels.COLDEST);
        ledger.add(block);
        members.forEach(member -> put(block, member));
        return block;
    }

    /** A block of 1 MiB, filled by one item that has this chance in frame 0. */
    Block full(boolean video, float chance) {
        Item item = item(MIB, null);
        item.expect(chance, 0);
        return block(MIB, video, List.of(item));
    }

    static void put(Block block, Item item) {
        block.take(item);
        block.add(item, 0);
    }
}
