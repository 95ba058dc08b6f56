package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The memory cases of Vulkan's conformance suite, and some that it lacks. Every call reaches the real driver. */
class ConformanceTest {
    @AutoClose
    private final Engine engine = new Engine("native");

    @Test
    void tenObjectsKeepTheirDataAtRisingPrioritiesSetAtAllocation() {
        List<SeededResource> ten = ten(true);
        assertThat(priorities(ten)).isSorted().doesNotHaveDuplicates();
        assertThat(engine.driver.counts().priorityCalls()).isZero();
        SeededResource.fill(engine, ten);
        finish(ten);
    }

    @Test
    void tenObjectsKeepTheirDataAtRisingPrioritiesSetLater() {
        List<SeededResource> ten = ten(false);
        SeededResource.fill(engine, ten);
        for (int i = 0; i < 10; i++) {
            engine.allocator.expect(ten.get(i).resource, i / 10f);
        }
        engine.frames(1);
        assertThat(priorities(ten)).isSorted().doesNotHaveDuplicates();
        finish(ten);
    }

    @Test
    void dataSurvivesRepeatedChangesWhileItIsBeingRead() {
        List<SeededResource> ten = ten(false);
        SeededResource.fill(engine, ten);
        var checks = new ArrayList<Runnable>();
        for (int frame = 0; frame < 20; frame++) {
            boolean pinned = frame % 2 == 0;
            ten.forEach(each -> each.resource.setPinned(pinned));
            engine.frame(commands -> ten.forEach(each -> checks.add(each.download(engine, commands))));
        }
        engine.finish();
        checks.forEach(Runnable::run);
        assertThat(engine.driver.counts().priorityCalls()).isGreaterThanOrEqualTo(200);
        finish(ten);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forward", "reverse", "mixed", "random"})
    void releasingInAnyOrderLeavesNothing(String order) {
        var random = new Random(5);
        var alive = new ArrayList<GpuBuffer>();
        for (int i = 0; i < 200; i++) {
            alive.add(engine.buffer(1 + random.nextLong(i % 20 == 0 ? 3 * MIB : 100 * KIB), Tag.geometry("rock")));
            if (order.equals("mixed") && i % 3 == 2) {
                alive.remove(alive.size() - 2).close();
                engine.frames(1);
            }
        }
        if (order.equals("reverse")) {
            Collections.reverse(alive);
        } else if (order.equals("random")) {
            Collections.shuffle(alive, random);
        }
        while (!alive.isEmpty()) {
            alive.remove(0).close();
            if (alive.size() % 20 == 0) {
                engine.frames(1);
                Invariants.check(engine, alive);
            }
        }
        engine.frames(125);
        assertThat(engine.driver.allocations()).isEmpty();
    }

    private List<SeededResource> ten(boolean expected) {
        return IntStream.range(0, 10)
                .mapToObj(i -> {
                    Tag tag = Tag.texture("object " + i).inGroup("group " + i).expected(expected ? i / 10f : 0);
                    return i % 2 == 0
                            ? SeededResource.of(engine.buffer(4 * KIB, tag))
                            : SeededResource.of(engine.allocator.createImage(SeededResource.imageInfo(16), tag), 16);
                })
                .toList();
    }

    private List<Float> priorities(List<SeededResource> cargo) {
        return cargo.stream().map(each -> engine.priority(each.resource)).toList();
    }

    private void finish(List<SeededResource> cargo) {
        SeededResource.verify(engine, cargo);
        SeededResource.resources(cargo).forEach(GpuResource::close);
    }
}
