package dev.frontrow.memory.allocation;

import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.BlockRegistry;
import dev.frontrow.memory.policy.PressureGauge;
import dev.frontrow.memory.policy.PriorityLevels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds the pressure gauge from the blocks. */
public final class PressureMonitor {
    /**
     * A change of pressure.
     *
     * @param grade one of {@link PressureGauge}'s
     */
    public record Change(int grade, long budget, long wantedBytes, long neededBytes) {}

    private final PressureGauge gauge = new PressureGauge();
    private volatile int grade;

    PressureMonitor() {}

    /** Needs no lock. */
    int grade() {
        return grade;
    }

    /** Returns null unless this frame changes the pressure. */
    @Nullable
    Change update(BlockRegistry registry, long budget, long frame) {
        List<Block> blocks = registry.blocks();
        long needed = 0;
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (block.wantsVideo() && (block.isSeen(frame) || block.level(frame) == PriorityLevels.TOP)) {
                needed += block.used();
            }
        }
        if (!gauge.update(registry.wantedBytes(), needed, budget)) {
            return null;
        }
        grade = gauge.grade();
        return new Change(grade, budget, registry.wantedBytes(), needed);
    }
}
