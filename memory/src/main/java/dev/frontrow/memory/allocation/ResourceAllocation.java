package dev.frontrow.memory.allocation;

import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.policy.Suballocation;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The state of one buffer, slice, image or adopted memory. The allocator's lock guards every change. */
public final class ResourceAllocation extends Suballocation {
    final AllocationHints hints;
    /** Null for adopted memory. */
    final @Nullable ResourceSpec spec;

    final int memoryTypes;
    /** Whether the driver forbids it to share its memory. */
    final boolean dedicated;

    /** The object while it has no memory: at first, and for a moment during each move. 0 for a slice. */
    long unbound;
    /** A thread is finding it memory without the lock, and will destroy {@link #unbound} if it is released meanwhile. */
    boolean placing;

    volatile @Nullable MemoryBinding binding;
    volatile boolean released;
    volatile @Nullable LongConsumer listener;

    int layout;
    long movedFrame = -1;

    ResourceAllocation(
            AllocationHints hints,
            @Nullable ResourceSpec spec,
            long size,
            long alignment,
            int memoryTypes,
            boolean dedicated) {
        super(size, alignment, hints.kind().followsVisibility() ? hints.place() : null);
        this.hints = hints;
        this.spec = spec;
        this.memoryTypes = memoryTypes;
        this.dedicated = dedicated;
        setPinned(!hints.kind().followsVisibility());
    }

    /** What its owner said of it. */
    public AllocationHints hints() {
        return hints;
    }

    /** Where it is now. This needs no lock, and throws if it has no memory. */
    public MemoryBinding binding() {
        MemoryBinding current = binding;
        if (current == null) {
            checkAlive();
            throw new IllegalStateException("'" + hints.name() + "' has no memory until its batch is committed");
        }
        return current;
    }

    /** Throws if it has been released. */
    public void checkAlive() {
        if (released) {
            throw new IllegalStateException("'" + hints.name() + "' has been released");
        }
    }

    /** Lets it move. The layout is that of an image between frames. */
    public void allowMoves(int restingLayout, LongConsumer owner) {
        Objects.requireNonNull(owner, "listener");
        Objects.requireNonNull(binding());
        if (!hints.movable()) {
            throw new IllegalStateException("'" + hints.name() + "' can move only if its tag is movable()");
        }
        layout = restingLayout;
        listener = owner;
        setCanMove(true);
    }

    /** Marks it released, and returns the binding that it had. A copy to or from its mapped memory ends first. */
    @Nullable
    MemoryBinding end() {
        MemoryBinding last = binding;
        released = true;
        if (hints.kind().isMapped()) {
            synchronized (this) {
                binding = null;
            }
        } else {
            binding = null;
        }
        return last;
    }
}
