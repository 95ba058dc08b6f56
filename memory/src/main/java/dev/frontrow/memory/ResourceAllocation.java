package dev.frontrow.memory;

import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.policy.Suballocation;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The state behind a {@link GpuResource}. The allocator's lock guards every change. */
final class ResourceAllocation extends Suballocation {
    final Tag tag;
    /** Null for adopted memory. */
    final @Nullable ResourceSpec spec;

    final int memoryTypes;
    /** Whether it must have a block to itself, whatever its size. */
    final boolean alone;

    /** The object while it has no memory: at first, and for a moment during each move. */
    long unbound;

    volatile @Nullable MemoryBinding binding;
    volatile boolean released;

    @Nullable
    LongConsumer listener;

    int layout;
    long movedFrame = -1;

    ResourceAllocation(
            Tag tag, @Nullable ResourceSpec spec, long size, long alignment, int memoryTypes, boolean alone) {
        super(size, alignment, tag.kind.followsVisibility() ? tag.place : null);
        this.tag = tag;
        this.spec = spec;
        this.memoryTypes = memoryTypes;
        this.alone = alone;
        setPinned(!tag.kind.followsVisibility());
    }

    MemoryBinding binding() {
        MemoryBinding current = binding;
        checkAlive();
        if (current == null) {
            throw new IllegalStateException("'" + tag.name() + "' has no memory until its batch is committed");
        }
        return current;
    }

    /** Marks it released, and returns the binding that it had. A copy to or from its mapped memory ends first. */
    @Nullable
    MemoryBinding end() {
        MemoryBinding last = binding;
        released = true;
        if (tag.kind.isMapped()) {
            synchronized (this) {
                binding = null;
            }
        } else {
            binding = null;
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
        Objects.requireNonNull(binding());
        if (!tag.movable) {
            throw new IllegalStateException("'" + tag.name() + "' can move only if its tag is movable()");
        }
        layout = restingLayout;
        listener = owner;
        allowMoves();
    }
}
