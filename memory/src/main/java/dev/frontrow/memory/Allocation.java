package dev.frontrow.memory;

import dev.frontrow.memory.driver.Shape;
import dev.frontrow.memory.policy.Item;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The state behind a {@link GpuResource}. The allocator's lock guards every change. */
final class Allocation extends Item {
    final Tag tag;
    /** Null for adopted memory. */
    final @Nullable Shape shape;

    final int memoryTypes;
    /** Whether it must have a block to itself, whatever its size. */
    final boolean alone;

    /** The object while it has no memory: at first, and for a moment during each move. */
    long unbound;

    volatile @Nullable Slot slot;
    volatile boolean released;

    @Nullable
    LongConsumer listener;

    int layout;
    long movedFrame = -1;

    Allocation(Tag tag, @Nullable Shape shape, long size, long alignment, int memoryTypes, boolean alone) {
        super(size, alignment, tag.kind.followsVisibility() ? tag.place : null);
        this.tag = tag;
        this.shape = shape;
        this.memoryTypes = memoryTypes;
        this.alone = alone;
        setPinned(!tag.kind.followsVisibility());
    }

    Slot slot() {
        Slot current = slot;
        checkAlive();
        if (current == null) {
            throw new IllegalStateException("'" + tag.name() + "' has no memory until its batch is committed");
        }
        return current;
    }

    /** Marks it released, and returns the slot that it had. A copy to or from its mapped memory ends first. */
    @Nullable
    Slot end() {
        Slot last = slot;
        released = true;
        if (tag.kind.isMapped()) {
            synchronized (this) {
                slot = null;
            }
        } else {
            slot = null;
        }
        return last;
    }

    void checkAlive() {
        if (released) {
            throw new IllegalStateException("'" + tag.name() + "' has been released");
        }
    }

    void allowMoves(int restingLayout, LongConsumer owner) {
        Objects.requireNonNull(owner, "listener");
        Objects.requireNonNull(slot());
        if (!tag.movable) {
            throw new IllegalStateException("'" + tag.name() + "' can move only if its tag is movable()");
        }
        layout = restingLayout;
        listener = owner;
        allowMoves();
    }
}
