package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.FakeBlocks.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChurnGaugeTest {
    private static final long BUDGET = 64 * MIB;

    private final BlockRegistry registry = new FakeBlocks().registry;

    @Test
    void blocksAreSmallOnlyWhileReleasesGoOnInANearlyFullBudget() {
        assertThat(blockSizeAfter(100, 0, BUDGET)).as("full").isEqualTo(2 * MIB);
        assertThat(blockSizeAfter(100, MIB, BUDGET * 2 / 3)).as("with room").isEqualTo(2 * MIB);
        assertThat(blockSizeAfter(1, MIB, BUDGET)).as("churning").isEqualTo(MIB / 4);
        assertThat(blockSizeAfter(100, 0, BUDGET * 2 / 3)).as("in a lull").isEqualTo(MIB / 4);
        assertThat(blockSizeAfter(1500, 0, BUDGET)).as("at rest").isEqualTo(2 * MIB);
    }

    private long blockSizeAfter(int frames, long releasedEachFrame, long held) {
        for (int frame = 0; frame < frames; frame++) {
            registry.churn().released(releasedEachFrame);
            registry.churn().endFrame(held, BUDGET);
        }
        return registry.blockSize(0);
    }
}
