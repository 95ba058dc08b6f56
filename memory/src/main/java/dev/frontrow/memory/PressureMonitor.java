package dev.frontrow.memory;

import dev.frontrow.memory.policy.Block;
import dev.frontrow.memory.policy.PressureGauge;
import dev.frontrow.memory.policy.PriorityLevels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Feeds the pressure gauge from the blocks. */
final class PressureMonitor {
    private final PressureGauge gauge = new PressureGauge();

    Pressure pressure() {
        return switch (gauge.grade()) {
            case PressureGauge.NONE -> Pressure.NONE;
            case PressureGauge.HIGH -> Pressure.HIGH;
            default -> Pressure.CRITICAL;
        };
    }

    /** Returns an event if this frame changes the pressure. */
    @Nullable
    PressureEvent update(List<Block> blocks, long budget, long frame) {
        long wanted = 0;
        long needed = 0;
        for (int i = 0; i < blocks.size(); i++) {
            var block = (MemoryBlock) blocks.get(i);
            if (block.isVideo() || !block.typedPool.key.kind().isMapped()) {
                wanted += block.used();
                needed += block.isSeen(frame) || block.level(frame) == PriorityLevels.TOP ? block.used() : 0;
            }
        }
        return gauge.update(wanted, needed, budget) ? new PressureEvent(pressure(), budget, wanted, needed) : null;
    }
}
