package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.MANAGED;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.settings.MemoryBudget;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class BudgetTest {
    @Test
    void theBudgetFollowsTheDriverWithinItsHeapAndUnderTheCap() {
        try (var engine = new Engine(PAGEABLE + ",vram=100M", "memory.budget=50%")) {
            assertThat(budgetAfter(engine, 80 * MIB)).isEqualTo(40 * MIB);
            engine.allocator.setBudget(MemoryBudget.DRIVER);
            assertThat(budgetAfter(engine, -1)).as("16 EiB").isEqualTo(100 * MIB);
            assertThat(budgetAfter(engine, 500 * MIB)).isEqualTo(100 * MIB);
            assertThat(budgetAfter(engine, 0)).isEqualTo(80 * MIB);
        }
    }

    @Test
    void withoutTheExtensionTheBudgetIsFourFifthsOfTheHeap() {
        try (var engine = new Engine(MANAGED + ",vram=100M,budget-extension=no")) {
            assertThat(engine.allocator.statistics().budget()).isEqualTo(80 * MIB);
        }
    }

    @Test
    void whatTheRestOfTheProcessHoldsIsNotOursToUse() {
        try (var engine = new Engine(MANAGED + ",vram=100M");
                var other = GpuAllocator.create(engine.gpu.device, engine.gpu.features, Engine.settings());
                GpuBuffer theirs = other.createBuffer(Engine.bufferInfo(30 * MIB), Tag.geometry("theirs"))) {
            assertThat(budgetAfter(engine, 100 * MIB)).isEqualTo(100 * MIB - theirs.size());
        }
    }

    @Test
    void pressureRisesAtOnceIgnoresASwingingBudgetAndFallsAfterACalm() {
        try (var engine = new Engine(PAGEABLE + ",vram=100M");
                GpuBuffer buffer = engine.buffer(20 * MIB, Tag.geometry("all there is"))) {
            var events = new ArrayList<PressureEvent>();
            engine.allocator.onPressure(events::add);
            for (int swing = 0; swing < 10; swing++) {
                budgetAfter(engine, 100 * MIB);
                budgetAfter(engine, 16 * MIB);
            }
            assertThat(events).containsExactly(new PressureEvent(Pressure.HIGH, 16 * MIB, 20 * MIB, 0));

            engine.frames(1, buffer);
            engine.driver.setBudget(100 * MIB);
            engine.frames(50, buffer);
            assertThat(engine.allocator.statistics().pressure()).isEqualTo(Pressure.CRITICAL);
            engine.frames(30, buffer);
            assertThat(events.stream().map(PressureEvent::pressure))
                    .containsExactly(Pressure.HIGH, Pressure.CRITICAL, Pressure.NONE);
        }
    }

    private static long budgetAfter(Engine engine, long reported) {
        engine.driver.setBudget(reported);
        engine.frames(8);
        return engine.allocator.statistics().budget();
    }
}
