package dev.frontrow.memory.policy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Items of one pool that are to move, which may take several frames. */
public final class MovePlan {
    private final List<Block> sources;
    private final List<Suballocation> items;
    private final boolean toVideo;
    private final boolean gathers;
    private final long size;
    private @Nullable Block target;
    private int done;

    private MovePlan(List<Block> sources, List<Suballocation> items, boolean toVideo, boolean gathers, long size) {
        this.size = size;
        this.sources = sources;
        this.items = items;
        this.toVideo = toVideo;
        this.gathers = gathers;
    }

    /**
     * Takes a block to the other heap. It keeps its size, or each resource that streams in would need a new block. Under
     * churn there are gaps enough, so it leaves its own behind.
     */
    static MovePlan across(Block source) {
        return whole(source, !source.isVideo());
    }

    /** Takes a block in video memory to a new allocation there. */
    static MovePlan renewing(Block source) {
        return whole(source, true);
    }

    /** Empties blocks of one heap into a new block of just the right size. */
    static MovePlan merging(List<Block> sources) {
        List<Suballocation> items = leave(sources);
        return new MovePlan(sources, items, sources.get(0).isVideo(), false, BatchPartitioner.span(items));
    }

    /** Takes the hot members out of a block, to join others that have just been seen. */
    static MovePlan gathering(Block source, List<Suballocation> hot) {
        return new MovePlan(List.of(source), hot, true, true, 0);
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

    /** The next item that is still alive and may still move, or null when all have moved. */
    public @Nullable Suballocation peek() {
        while (done < items.size() && (items.get(done).block == null || !items.get(done).canMove)) {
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
            source.recomputeDemand();
        }
        if (target != null) {
            target.reserved = false;
        }
    }

    private static MovePlan whole(Block source, boolean toVideo) {
        List<Suballocation> items = leave(List.of(source));
        long size = source.origin() == Block.Origin.OWN
                ? source.size()
                : Math.max(source.isUnderChurn() ? 0 : source.size(), BatchPartitioner.span(items));
        return new MovePlan(List.of(source), items, toVideo, false, size);
    }

    private static List<Suballocation> leave(List<Block> sources) {
        var items = new ArrayList<Suballocation>();
        for (Block source : sources) {
            source.leaving = true;
            items.addAll(source.members());
        }
        BatchPartitioner.order(items);
        return items;
    }
}
