package dev.frontrow.memory;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.driver.Copy;
import dev.frontrow.memory.driver.Handles;
import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.driver.Shape;
import dev.frontrow.memory.policy.Allowance;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.Ledger;
import dev.frontrow.memory.policy.Regrouping;
import dev.frontrow.memory.policy.Relocation;
import dev.frontrow.memory.policy.Residency;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Carries out the planners' relocations, a resource at a time, under each frame's limit. */
final class Mover {
    private static final int PAUSE_FRAMES = 8;

    private final MemoryMode mode;
    private final BlockStore store;
    private final Ledger ledger;
    private final Budget budget;
    private final Handles handles;
    private final Residency residency = new Residency();
    private final Regrouping regrouping = new Regrouping();
    private final ArrayList<Copy> copies = new ArrayList<>();
    private final ArrayDeque<Allocation> moved = new ArrayDeque<>();
    private @Nullable Relocation current;
    private long nextFrame;

    /** The game's limit on the bytes of one frame, or 0 for ours. */
    long limit;

    long movedBytes;

    Mover(MemoryMode mode, BlockStore store, Budget budget, Handles handles) {
        this.mode = mode;
        this.store = store;
        this.ledger = store.ledger;
        this.budget = budget;
        this.handles = handles;
    }

    /** Records this frame's moves. {@link #tellOwners} must follow, even if this throws. */
    void record(VkCommandBuffer commands) {
        long frame = store.frame;
        if (frame < nextFrame || mode == MemoryMode.STATIC || mode == MemoryMode.OFF) {
            return;
        }
        nextFrame = frame + 1;
        boolean over = mode == MemoryMode.MANAGED && ledger.videoBytes() > budget.bytes();
        long bytesLeft = limit > 0 ? limit : Allowance.bytesAFrame(budget.bytes(), over);
        try {
            while (copies.size() < Allowance.movesAFrame(over)) {
                Relocation relocation = current != null ? current : plan(frame);
                current = relocation;
                if (relocation == null) {
                    break;
                }
                var next = (Allocation) relocation.peek();
                if (next == null) {
                    end(relocation);
                } else if (next.movedFrame == frame || (next.size() > bytesLeft && !copies.isEmpty())) {
                    // The first always goes, or a large one never would. None goes twice: no barrier parts the copies.
                    break;
                } else if (move(next, relocation)) {
                    relocation.advance();
                    next.movedFrame = frame;
                    moved.add(next);
                    bytesLeft -= next.size();
                    movedBytes += next.size();
                } else {
                    end(relocation);
                    nextFrame = frame + PAUSE_FRAMES;
                    break;
                }
            }
        } finally {
            if (!copies.isEmpty()) {
                Copy.record(commands, copies);
                copies.clear();
            }
        }
    }

    /** Runs with no lock. Each owner is told even if another's listener throws, because its old handle is doomed. */
    void tellOwners() {
        Throwable first = null;
        for (Allocation allocation; (allocation = moved.poll()) != null; ) {
            Slot slot = allocation.slot;
            LongConsumer listener = allocation.listener;
            try {
                if (slot != null && listener != null) {
                    listener.accept(slot.handle());
                }
            } catch (RuntimeException | Error e) {
                first = first == null ? e : first;
            }
        }
        if (first instanceof Error error) {
            throw error;
        }
        if (first != null) {
            throw (RuntimeException) first;
        }
    }

    private @Nullable Relocation plan(long frame) {
        boolean managed = mode == MemoryMode.MANAGED;
        boolean mends = ledger.videoBytes() + ledger.hostBytes() > budget.bytes();
        long room = managed ? Allowance.ceiling(budget.bytes()) - ledger.videoBytes() : Long.MAX_VALUE;
        Relocation relocation = mends && room >= gatheringSize() ? regrouping.unmix(ledger.blocks(), frame) : null;
        if (relocation == null && managed) {
            relocation = residency.next(ledger, budget.bytes(), frame);
        }
        return relocation == null && mends ? regrouping.compact(ledger, room, frame) : relocation;
    }

    /** Returns false if memory is short, and leaves the resource where it was. */
    private boolean move(Allocation allocation, Relocation relocation) {
        Shape shape = Objects.requireNonNull(allocation.shape);
        long from = allocation.slot().handle();
        try {
            allocation.unbound = handles.create(shape, null, allocation.tag.name());
            MemoryBlock target =
                    relocation.gathers() ? gathering(allocation, relocation) : target(allocation, relocation);
            if (target == null) {
                return false;
            }
            store.bind(allocation, target);
            copies.add(new Copy(shape, from, allocation.slot().handle(), allocation.layout));
            return true;
        } catch (OutOfGpuMemoryException e) {
            return false;
        } finally {
            store.dropUnbound(allocation);
        }
    }

    private @Nullable MemoryBlock target(Allocation allocation, Relocation relocation) {
        var target = (MemoryBlock) relocation.target();
        if (target == null) {
            Block.Origin origin = relocation.source().origin();
            int level = relocation.source().level(store.frame);
            target = open(relocation, relocation.size(), origin, level, origin == Block.Origin.OWN ? allocation : null);
            if (target != null) {
                relocation.reserve(target);
            }
        }
        return target;
    }

    private @Nullable MemoryBlock gathering(Allocation allocation, Relocation relocation) {
        @Nullable MemoryBlock[] open = ((MemoryBlock) relocation.source()).typedPool.gathering;
        for (int i = open.length - 1; i >= 0; i--) {
            MemoryBlock block = open[i];
            if (block != null && block.isOpen() && block.fits(allocation) && block != relocation.source()) {
                return block;
            }
        }
        long size = Math.max(allocation.footprint(), gatheringSize());
        if (mode == MemoryMode.MANAGED && ledger.videoBytes() + size > budget.bytes()) {
            return null;
        }
        open[1] = open[0];
        open[0] = open(relocation, size, Block.Origin.GATHERED, allocation.level(store.frame), null);
        return open[0];
    }

    private @Nullable MemoryBlock open(
            Relocation relocation, long size, Block.Origin origin, int level, @Nullable Allocation only) {
        TypedPool pool = ((MemoryBlock) relocation.source()).typedPool;
        int type = relocation.toVideo() || pool.hostType == MemoryTypes.NONE ? pool.firstType : pool.hostType;
        MemoryBlock block = store.open(pool, type, size, origin, level, only);
        if (block == null && relocation.toVideo()) {
            budget.poll();
            if (ledger.videoBytes() + size <= budget.bytes()) {
                budget.refused(size);
            }
        }
        return block;
    }

    private long gatheringSize() {
        return Math.min(ledger.blockSize(0), budget.bytes() / 50);
    }

    private void end(Relocation relocation) {
        current = null;
        relocation.end();
        if (relocation.target() instanceof MemoryBlock target) {
            store.dropIfEmpty(target);
        }
    }
}
