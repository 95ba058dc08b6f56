package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static dev.frontrow.memory.TestDevice.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkFreeMemory;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;

/** The values that reach the driver in the pageable mode. */
class PriorityTest {
    private static final Vector3f EAST = new Vector3f(1, 0, 0);

    @AutoClose
    private final Engine engine = new Engine(PAGEABLE);

    private final GpuAllocator allocator = engine.allocator;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aResourceRisesInTheFrameItIsSeenAndSinksSlowlyAfterwards(boolean image) {
        try (GpuResource resource = image
                ? engine.image(64, Tag.texture("rock").expected(0))
                : engine.buffer(KIB, Tag.geometry("rock").expected(0))) {
            engine.frames(3);
            assertThat(engine.priority(resource)).isEqualTo(1 / 32f);

            allocator.seen(resource, 0.5f);
            engine.frames(1);
            assertThat(engine.priority(resource)).isEqualTo(30 / 32f);

            engine.frames(10);
            assertThat(engine.priority(resource)).isEqualTo(22 / 32f);
            engine.frames(400);
            assertThat(engine.driver.priorities(resource.whereabouts().deviceMemory()).stream()
                            .map(priority -> (int) (priority * 32)))
                    .containsExactly(1, 30, 22, 10, 8, 6, 4);
        }
    }

    @Test
    void theLargestCoverageOfAFrameCountsAndASteadyViewMakesNoCalls() {
        try (GpuBuffer speck = alone("speck");
                GpuBuffer wall = alone("wall")) {
            for (int frame = 0; frame < 50; frame++) {
                allocator.seen(speck, 0);
                allocator.seen(wall, 7);
                allocator.seen(wall, 1e-6f);
                engine.frames(1);
            }
            assertThat(engine.priority(speck)).isEqualTo(23 / 32f);
            assertThat(engine.priority(wall)).isEqualTo(30 / 32f);
            assertThat(engine.driver.counts().priorityCalls()).isEqualTo(2);
        }
    }

    @Test
    void aRenderTargetHasItsOwnMemoryAtTheTopWhateverIsSeen() {
        try (GpuImage color = engine.image(16, Tag.renderTarget("color"));
                GpuImage depth = engine.image(16, Tag.renderTarget("depth"))) {
            color.setPinned(false);
            engine.frames(40);
            assertThat(engine.driver.priorities(color.whereabouts().deviceMemory()))
                    .containsExactly(1f);
            assertThat(color.whereabouts().deviceMemory())
                    .isNotEqualTo(depth.whereabouts().deviceMemory());
        }
    }

    @Test
    void aPinHoldsTheTopUntilItIsLifted() {
        try (GpuBuffer hero = alone("hero")) {
            hero.setPinned(true);
            engine.frames(5);
            assertThat(engine.priority(hero)).isEqualTo(1);
            hero.setPinned(false);
            engine.frames(1);
            assertThat(engine.priority(hero)).isEqualTo(1 / 32f);
        }
    }

    @Test
    void aBiasShiftsAPriorityButNeverPins() {
        try (GpuBuffer low = alone("low");
                GpuBuffer plain = alone("plain");
                GpuBuffer high = alone("high")) {
            low.setBias(-0.25f);
            high.setBias(1);
            engine.frames(2, low, plain, high);
            assertThat(engine.priority(low)).isEqualTo(engine.priority(plain) - 0.25f);
            assertThat(engine.priority(high)).isEqualTo(31 / 32f);
        }
    }

    @Test
    void aViewpointRaisesWhatIsNearAndWhatLiesAheadOfItsTravel() {
        try (GpuBuffer near = at("near", 0, 20);
                GpuBuffer ahead = at("ahead", 220, 0);
                GpuBuffer aside = at("aside", 60, 160)) {
            for (int frame = 0; frame < 32; frame++) {
                allocator.viewpoint(new Vector3f(2 * frame, 0, 0), EAST, 100);
                engine.frames(1);
            }
            assertThat(engine.priority(near)).isBetween(0.5f, 0.7f);
            assertThat(engine.priority(ahead)).isBetween(0.25f, 0.7f);
            assertThat(engine.priority(aside)).isEqualTo(1 / 32f);
        }
    }

    @Test
    void severalViewpointsCombine() {
        try (GpuBuffer west = at("west", -1000, 0);
                GpuBuffer east = at("east", 1000, 0);
                GpuBuffer between = at("between", 0, 0)) {
            for (int frame = 0; frame < 20; frame++) {
                allocator.viewpoint(new Vector3f(-1000, 0, 0), EAST, 100);
                allocator.viewpoint(new Vector3f(1000, 0, 0), EAST, 100);
                engine.frames(1);
            }
            assertThat(List.of(engine.priority(west), engine.priority(east), engine.priority(between)))
                    .containsExactly(22 / 32f, 22 / 32f, 1 / 32f);
        }
    }

    @Test
    void anAnnouncedPlaceRisesAtOnceAndIsForgottenInTime() {
        try (GpuBuffer there = at("there", 5000, 0)) {
            allocator.announce(new Vector3f(5000, 0, 0), 100);
            engine.frames(1);
            assertThat(engine.priority(there)).isEqualTo(22 / 32f);
            engine.frames(290);
            assertThat(engine.priority(there)).isEqualTo(22 / 32f);
            engine.frames(100);
            assertThat(engine.priority(there)).isLessThan(20 / 32f);
        }
    }

    @Test
    void aFrameMakesAtMost128CallsAndTheNextMakesTheRest() {
        List<GpuBuffer> all =
                IntStream.range(0, 200).mapToObj(i -> alone("rock " + i)).toList();
        engine.frames(1, all);
        assertThat(engine.driver.counts().priorityCalls()).isEqualTo(128);
        engine.frames(1, all);
        assertThat(engine.driver.counts().priorityCalls()).isEqualTo(200);
        Invariants.check(engine, all);
        all.forEach(GpuResource::close);
    }

    @Test
    void adoptedMemoryFollowsVisibilityAndIsLeftAloneOnceClosed() {
        long[] memory = {0};
        ok(vkAllocateMemory(
                engine.gpu.device, VkMemoryAllocateInfo.create().sType$Default().allocationSize(MIB), null, memory));
        AdoptedMemory adopted = allocator.adopt(memory[0], MIB, Tag.texture("theirs"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> allocator.adopt(memory[0], MIB, Tag.texture("twice")))
                .withMessageContaining("theirs");
        allocator.seen(adopted, 1);
        engine.frames(1);
        adopted.close();
        engine.frames(40);

        assertThat(engine.driver.priorities(memory[0])).containsExactly(0.5f, 30 / 32f);
        assertThat(allocator.statistics().allocations()).isZero();
        vkFreeMemory(engine.gpu.device, memory[0], null);
    }

    private GpuBuffer alone(String name) {
        return engine.buffer(KIB, Tag.geometry(name).inGroup(name).expected(0));
    }

    private GpuBuffer at(String name, float x, float z) {
        return engine.buffer(KIB, Tag.geometry(name).inGroup(name).expected(0).at(new Vector3f(x, 0, z)));
    }
}
