package dev.frontrow.memory.policy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Items of one pool that are to move, which may take several frames. */
public final class Relocation {
    private final List<Block> sources;
    private final List<Item> items;
    private final boolean toVideo;
    private final boolean gathers;
    private final long size;
    private @Nullable Block target;
    private int done;

    private Relocation(List<Block> sources, List<Item> items, boolean toVideo, boolean gathers, long size) {
        this.size = size;
        this.sources = sources;
        this.items = items;
        this.toVideo = toVideo;
        this.gathers = gathers;
    }

    /** Takes a block to the other heap. It keeps its size, or each resource that streams in would need a new block. */
    static Relocation across(Block source) {
        List<Item> items = leave(List.of(source));
        long size = source.origin() == Block.Origin.OWN ? source.size() : Math.max(source.size(), Packing.span(items));
        return new Relocation(List.of(source), items, !source.isVideo(), false, size);
    }

    /** Empties blocks of one heap into a new block of just the right size. */
    static Relocation merging(List<Block> sources) {
        List<Item> items = leave(sources);
        return new Relocation(sources, items, sources.get(0).isVideo(), false, Packing.span(items));
    }

    /** Takes the hot members out of a block, to join others that have just been seen. */
    static Relocation gathering(Block source, List<Item> hot) {
        return new Relocation(List.of(source), hot, true, true, 0);
    }

    /** The block that the first item comes from. */
    public Block source() {
        return sources.get(0);
    }

    /** Whether the items go to video memory. */
    public boolean toVideo() {
        return toVideo;
    }

    /** Whether the items go to the block that is gathering, not to one of their own. */
    public boolean gathers() {
        return gathers;
    }

    /** The size of the block to make for the items, unless they gather. */
    public long size() {
        return size;
    }

    /** The block made for the items, if there is one yet. */
    public @Nullable Block target() {
        return target;
    }

    /** Keeps a block for the items. */
    public void reserve(Block block) {
        block.reserved = true;
        block.mayShrink = toVideo != source().isVideo() && source().mayShrink;
        target = block;
    }

    /** The next item that is still alive, or null when all have moved. */
    public @Nullable Item peek() {
        while (done < items.size() && items.get(done).block == null) {
            done++;
        }
        return done < items.size() ? items.get(done) : null;
    }

    /** Notes that the item from {@link #peek} has moved. */
    public void advance() {
        done++;
    }

    /** Ends the relocation, whether or not everything has moved. */
    public void end() {
        for (Block source : sources) {
            source.leaving &= source.members().isEmpty();
            source.mixedSince = -1;
            source.reheat();
        }
        if (target != null) {
            target.reserved = false;
        }
    }

    private static List<Item> leave(List<Block> sources) {
        var items = new ArrayList<Item>();
        for (Block source : sources) {
            source.leaving = true;
            items.addAll(source.members());
        }
        Packing.order(items);
        return items;
    }
}
