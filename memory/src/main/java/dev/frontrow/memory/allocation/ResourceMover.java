package dev.frontrow.memory.allocation;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.driver.MemoryTypes;
import dev.frontrow.memory.driver.ResourceCopy;
import dev.frontrow.memory.driver.ResourceFactory;
import dev.frontrow.memory.driver.ResourceSpec;
import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.BudgetThresholds;
import dev.frontrow.memory.policy.DefragmentationPlanner;
import dev.frontrow.memory.policy.MovePlan;
import dev.frontrow.memory.policy.OverrunRecovery;
import dev.frontrow.memory.policy.PressureGauge;
import dev.frontrow.memory.policy.ResidencyPlanner;
import dev.frontrow.settings.MemoryMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** Carries out the planners' moves, a resource at a time, under each frame's limit. */
final class ResourceMover {
    private static final int PAUSE_FRAMES = 8;

    /** One move of this frame. The old binding is kept until the frame ends, in case the frame is dropped. */
    private record Move(ResourceAllocation allocation, MemoryBinding from) {}

    private final AllocatorConfig config;
    private final PressureMonitor pressure;
    private final BlockStore store;
    private final BlockRegistry registry;
    private final BudgetTracker budget;
    private final ResourceFactory factory;
    private final ResidencyPlanner residency = new ResidencyPlanner();
    private final OverrunRecovery recovery = new OverrunRecovery();
    private final DefragmentationPlanner defragmentation = new DefragmentationPlanner();
    private final ArrayList<ResourceCopy> copies = new ArrayList<>();
    private final ArrayDeque<ResourceAllocation> moved = new ArrayDeque<>();
    private final ArrayList<Move> moves = new ArrayList<>();
    private @Nullable MovePlan current;
    private long recordedFrame = -1;
    private long nextFrame;
    private long peakExcess;

    /** The game's limit on the bytes of one frame, or 0 for ours. */
    long limit;

    long movedBytes;

    ResourceMover(
            AllocatorConfig config,
            BlockStore store,
            BudgetTracker budget,
            PressureMonitor pressure,
            ResourceFactory factory) {
        this.config = config;
        this.pressure = pressure;
        this.store = store;
        this.registry = store.registry;
        this.budget = budget;
        this.factory = factory;
    }

    /** Records this frame's moves. {@link #tellOwners} must follow, even if this throws. */
    void record(VkCommandBuffer commands) {
        long frame = store.frame;
        recordedFrame = frame;
        if (frame < nextFrame || !config.canMove()) {
            return;
        }
        nextFrame = frame + 1;
        boolean over = registry.videoBytes() > budget.moveLimit();
        peakExcess =
                over || recovery.backlog() > 0 ? Math.max(peakExcess, registry.videoBytes() - budget.moveLimit()) : 0;
        long bytesLeft = limit > 0 ? limit : BudgetThresholds.bytesAFrame(budget.bytes(), peakExcess);
        try {
            while (copies.size() < BudgetThresholds.movesAFrame(over)) {
                MovePlan plan = current != null ? current : plan(frame);
                current = plan;
                if (plan == null) {
                    break;
                }
                var next = (ResourceAllocation) plan.peek();
                if (next == null) {
                    end(plan);
                } else if (next.movedFrame == frame || (next.size() > bytesLeft && !copies.isEmpty())) {
                    // The first always goes, or a large one never would. None goes twice: no barrier parts the copies.
                    break;
                } else if (move(next, plan)) {
                    plan.advance();
                    next.movedFrame = frame;
                    moved.add(next);
                    bytesLeft -= next.size();
                    movedBytes += next.size();
                } else {
                    end(plan);
                    // A refusal of video memory is no reason to stop giving it back.
                    nextFrame = frame + (over && plan.toVideo() ? 1 : PAUSE_FRAMES);
                    break;
                }
            }
        } finally {
            if (!copies.isEmpty()) {
                ResourceCopy.record(commands, copies);
                copies.clear();
            }
        }
    }

    /** Takes back this frame's moves, whose copies will never run. {@link #tellOwners} must follow. */
    void cancel() {
        if (recordedFrame != store.frame) {
            throw new IllegalStateException(
                    "cancelMoves must come after this frame's recordMoves, and before its endFrame");
        }
        for (Move move : moves) {
            ResourceAllocation allocation = move.allocation;
            MemoryBinding unfilled = allocation.binding;
            movedBytes -= allocation.size();
            // The owner may have made views of the new object, which it retires by frames.
            store.retire(unfilled == null ? move.from : unfilled);
            if (unfilled != null) {
                store.enter(allocation, move.from);
                move.from.block().stay();
                allocation.movedFrame = -1;
                moved.add(allocation);
            }
        }
        moves.clear();
        if (current != null) {
            end(current);
        }
        nextFrame = store.frame;
    }

    /** Makes this frame's moves final. */
    void endFrame() {
        for (int i = 0; i < moves.size(); i++) {
            store.retire(moves.get(i).from);
        }
        moves.clear();
    }

    /** Runs with no lock. Each owner is told even if another's listener throws, because its old handle is doomed. */
    void tellOwners() {
        Throwable first = null;
        for (ResourceAllocation allocation; (allocation = moved.poll()) != null; ) {
            MemoryBinding binding = allocation.binding;
            LongConsumer listener = allocation.listener;
            try {
                if (binding != null && listener != null) {
                    listener.accept(binding.handle());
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

    private @Nullable MovePlan plan(long frame) {
        long held = registry.heldBytes();
        boolean over = held > budget.room();
        // On an integrated GPU one heap is as fast as another, so a move gains nothing until memory is short.
        if (config.gpu().isIntegrated() && !over && pressure.grade() == PressureGauge.NONE && !budget.keepsRoom()) {
            return null;
        }
        long room = BudgetThresholds.ceiling(budget.moveLimit()) - registry.videoBytes();
        MovePlan plan =
                config.mode() == MemoryMode.MANAGED ? recovery.next(registry, budget.available(), room, frame) : null;
        // Where all would fit but for the gaps, closing them takes turns with the moves that they cause.
        if (plan == null
                && frame % 2 == 0
                && registry.churn().isChurning()
                && registry.wantedBytes() <= BudgetThresholds.resting(budget.room())) {
            plan = defragmentation.compact(registry, room, frame);
        }
        if (plan == null && over && room >= gatheringSize()) {
            plan = defragmentation.unmix(registry.blocks(), frame);
        }
        if (plan == null) {
            // Each renewed block needs room while its old copy waits to be freed.
            residency.setHeadroom(Math.max(budget.headroom(), Math.min(recovery.backlog(), budget.bytes() / 4)));
            plan = residency.next(registry, budget.moveLimit(), budget.keepsRoom(), frame);
        }
        return plan == null && held > BudgetThresholds.compactionStart(budget.room())
                ? defragmentation.compact(registry, room, frame)
                : plan;
    }

    /** Returns false if memory is short, and leaves the resource where it was. */
    private boolean move(ResourceAllocation allocation, MovePlan plan) {
        ResourceSpec spec = Objects.requireNonNull(allocation.spec);
        MemoryBinding from = allocation.binding();
        try {
            if (!(spec instanceof ResourceSpec.Slice)) {
                allocation.unbound = factory.create(spec, null, allocation.hints.name());
            }
            MemoryBlock target = plan.gathers() ? gathering(allocation, plan) : target(allocation, plan);
            if (target == null) {
                return false;
            }
            store.bind(allocation, target);
            MemoryBinding to = allocation.binding();
            moves.add(new Move(allocation, from));
            copies.add(new ResourceCopy(
                    spec, from.handle(), from.bufferOffset(), to.handle(), to.bufferOffset(), allocation.layout));
            return true;
        } catch (OutOfGpuMemoryException e) {
            return false;
        } finally {
            store.dropUnbound(allocation);
        }
    }

    private @Nullable MemoryBlock target(ResourceAllocation allocation, MovePlan plan) {
        var target = (MemoryBlock) plan.target();
        if (target == null) {
            Block.Origin origin = plan.source().origin();
            int level = plan.source().level(store.frame);
            target = open(plan, plan.size(), origin, level, origin == Block.Origin.OWN ? allocation : null);
            if (target != null) {
                plan.reserve(target);
            }
        }
        return target;
    }

    private @Nullable MemoryBlock gathering(ResourceAllocation allocation, MovePlan plan) {
        @Nullable MemoryBlock[] open = ((MemoryBlock) plan.source()).typedPool.gathering;
        for (int i = open.length - 1; i >= 0; i--) {
            MemoryBlock block = open[i];
            if (block != null && block.isOpen() && block.fits(allocation) && block != plan.source()) {
                return block;
            }
        }
        long size = Math.max(allocation.footprint(), gatheringSize());
        if (registry.videoBytes() + size > budget.moveLimit()) {
            return null;
        }
        open[1] = open[0];
        open[0] = open(plan, size, Block.Origin.GATHERED, allocation.level(store.frame), null);
        return open[0];
    }

    private @Nullable MemoryBlock open(
            MovePlan plan, long size, Block.Origin origin, int level, @Nullable ResourceAllocation only) {
        MemoryTypePool pool = ((MemoryBlock) plan.source()).typedPool;
        int type = plan.toVideo() || pool.hostType == MemoryTypes.NONE ? pool.firstType : pool.hostType;
        MemoryBlock block = store.open(new BlockRequest(pool, type, size, origin, level, only), List.of());
        if (block == null && plan.toVideo() && !store.allocator.isOutOfAllocations()) {
            budget.refused(size);
            residency.keepToBudgetUntil(store.frame + BudgetTracker.REMEMBERED_FRAMES);
            recovery.keepToBudgetUntil(store.frame + BudgetTracker.REMEMBERED_FRAMES);
        }
        return block;
    }

    private long gatheringSize() {
        return Math.min(registry.blockSize(0), budget.bytes() / 50);
    }

    private void end(MovePlan plan) {
        current = null;
        plan.end();
        if (plan.target() instanceof MemoryBlock target) {
            store.dropIfEmpty(target);
        }
    }
}
