package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MANAGED;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.frontrow.settings.MemoryBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MovesTest {
    @Test
    void afterAHalvingItIsSoonUnderBudgetWithWhatIsSeenInsideAndAllComesBackLater() {
        try (var engine = new Engine(MANAGED + ",vram=64M")) {
            List<SeededResource> cargo = street(engine, 300);
            List<GpuResource> seen = SeededResource.resources(cargo.subList(100, 140));
            engine.frames(5, seen);
            assertThat(engine.held(true)).isGreaterThan(48 * MIB);

            engine.driver.setBudget(32 * MIB);
            engine.frames(120, seen);
            assertThat(engine.held(true)).isBetween(26 * MIB, 32 * MIB);
            assertThat(seen).allMatch(MovesTest::isInside);

            engine.driver.setBudget(64 * MIB);
            engine.frames(120, seen);
            assertThat(SeededResource.resources(cargo)).allMatch(MovesTest::isInside);
            assertThat(engine.driver.counts().idleWaits()).isZero();
            finish(engine, cargo);
        }
    }

    @Test
    void whatComesIntoViewComesInUnderTheBudgetAndTheLimitAndThenAllIsStill() {
        try (var engine = new Engine(MANAGED, "memory.budget=16M")) {
            List<SeededResource> cargo = street(engine, 200);
            engine.allocator.setMoveLimit(MIB);
            engine.frames(4);
            for (int first : new int[] {0, 170, 80}) {
                List<GpuResource> seen = SeededResource.resources(cargo.subList(first, first + 30));
                for (int frame = 0; frame < 60; frame++) {
                    long before = moved(engine);
                    engine.frames(1, seen);
                    assertThat(moved(engine) - before).isLessThanOrEqualTo(MIB);
                    assertThat(engine.held(true)).isLessThanOrEqualTo(16 * MIB);
                }
                assertThat(seen).allMatch(MovesTest::isInside);
            }
            List<GpuResource> seen = SeededResource.resources(cargo.subList(80, 110));
            engine.frames(500, seen);
            long settled = moved(engine);
            engine.frames(200, seen);
            assertThat(moved(engine)).isEqualTo(settled);
            finish(engine, cargo);
        }
    }

    @Test
    void aResourceLargerThanTheLimitStillMoves() {
        try (var engine = new Engine(MANAGED)) {
            List<SeededResource> cargo =
                    load(engine, 1, 3 * MIB, i -> Tag.geometry("large").movable());
            engine.allocator.setMoveLimit(1);
            engine.allocator.setBudget(MemoryBudget.ofBytes(MIB));
            engine.frames(2);
            assertThat(isInside(cargo.get(0).resource)).isFalse();
            finish(engine, cargo);
        }
    }

    @Test
    void whatIsPinnedOrHasNotOptedInStaysInside() {
        try (var engine = new Engine(MANAGED);
                GpuBuffer waiting =
                        engine.buffer(2 * MIB, Tag.geometry("not yet").movable())) {
            List<SeededResource> cargo = load(
                    engine,
                    3,
                    2 * MIB,
                    i -> i == 0 ? Tag.geometry("fixed") : Tag.geometry("m" + i).movable());
            cargo.get(1).resource.setPinned(true);
            engine.allocator.setBudget(MemoryBudget.ofBytes(MIB));
            engine.frames(20);
            assertThat(cargo.stream().map(each -> each.moves)).containsExactly(0, 0, 1);
            assertThat(isInside(waiting)).isTrue();
            finish(engine, cargo);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {PAGEABLE, MANAGED})
    void underPressureHotResourcesLeaveTheColdOnesThatTheyWereLoadedWith(String profile) {
        try (var engine = new Engine(profile, "memory.budget=16M")) {
            List<SeededResource> cargo = load(
                    engine, 512, 64 * KIB, i -> Tag.geometry("m" + i).movable().expected(0));
            List<GpuResource> seen = IntStream.range(0, 32)
                    .mapToObj(i -> cargo.get(i * 16).resource)
                    .toList();
            seen.forEach(resource -> engine.allocator.seen(resource, 0.1f));
            assertThat(engine.allocator.statistics().coldBytesInHotBlocks()).isGreaterThan(24 * MIB);

            engine.frames(100, seen);
            assertThat(engine.allocator.statistics().coldBytesInHotBlocks()).isLessThan(MIB);
            assertThat(seen).allMatch(MovesTest::isInside);
            finish(engine, cargo);
        }
    }

    @Test
    void halfEmptyBlocksAreCompactedUnderPressureAndOnlyThen() {
        try (var engine = new Engine(PAGEABLE)) {
            List<SeededResource> all = street(engine, 180);
            var kept = new ArrayList<SeededResource>();
            for (int i = 0; i < all.size(); i++) {
                if (i % 3 == 0) {
                    kept.add(all.get(i));
                } else {
                    all.get(i).resource.close();
                }
            }
            engine.frames(60);
            assertThat(moved(engine)).isZero();
            assertThat(engine.held(true)).isGreaterThan(28 * MIB);

            engine.allocator.setBudget(MemoryBudget.ofBytes(8 * MIB));
            engine.frames(60);
            assertThat(engine.held(true)).isLessThan(13 * MIB);
            finish(engine, kept);
        }
    }

    @Test
    void aListenerThatThrowsDoesNotKeepTheOthersFromBeingTold() {
        try (var engine = new Engine(MANAGED);
                GpuBuffer first = engine.buffer(KIB, Tag.geometry("first").movable());
                GpuBuffer second = engine.buffer(KIB, Tag.geometry("second").movable())) {
            var told = new ArrayList<Long>();
            List.of(first, second)
                    .forEach(buffer -> buffer.allowMoves(handle -> {
                        told.add(handle);
                        throw new IllegalStateException("the game's own");
                    }));
            engine.allocator.setBudget(MemoryBudget.ofBytes(KIB));
            assertThatIllegalStateException()
                    .isThrownBy(() -> engine.allocator.recordMoves(engine.begin()))
                    .withMessage("the game's own");
            assertThat(told).containsExactlyInAnyOrder(first.handle(), second.handle());
        }
    }

    /** Images and buffers of about 170 KiB along a line. */
    private static List<SeededResource> street(Engine engine, int count) {
        var cargo = new ArrayList<SeededResource>();
        try (Batch batch = engine.allocator.batch()) {
            for (int i = 0; i < count; i++) {
                Tag tag = Tag.texture("house " + i).at(new Vector3f(i, 0, 0)).movable();
                cargo.add(
                        i % 2 == 0
                                ? SeededResource.of(batch.createImage(SeededResource.imageInfo(128), tag), 128)
                                : SeededResource.of(batch.createBuffer(Engine.bufferInfo(170 * KIB), tag)));
            }
            batch.commit();
        }
        SeededResource.fill(engine, cargo);
        return cargo;
    }

    private static List<SeededResource> load(Engine engine, int count, long size, IntFunction<Tag> tag) {
        List<SeededResource> cargo = IntStream.range(0, count)
                .mapToObj(i -> SeededResource.of(engine.buffer(size, tag.apply(i))))
                .toList();
        SeededResource.fill(engine, cargo);
        return cargo;
    }

    private static void finish(Engine engine, List<SeededResource> cargo) {
        SeededResource.verify(engine, cargo);
        SeededResource.resources(cargo).forEach(GpuResource::close);
    }

    private static long moved(Engine engine) {
        return engine.allocator.statistics().movedBytes();
    }

    private static boolean isInside(GpuResource resource) {
        return resource.whereabouts().inVideoHeap();
    }
}
