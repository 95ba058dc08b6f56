package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MANAGED;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.settings.MemoryBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an engine with its own frame loop asks of the allocator. */
class OwnEngineTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDroppedFrameLosesNothingOnceItsMovesAreCancelled(boolean endsTheFrame) {
        try (var engine = new Engine(MANAGED)) {
            var all = new ArrayList<SeededResource>();
            for (int i = 0; i < 8; i++) {
                Tag tag = Tag.texture("rock " + i).movable();
                all.add(SeededResource.of(engine.allocator.createImage(SeededResource.imageInfo(64), tag), 64));
                all.add(SeededResource.of(engine.allocator.createSlice(9 * KIB, 20, Engine.BUFFER_USAGE, tag)));
                all.add(SeededResource.of(engine.buffer(i == 0 ? 1200 * KIB : 40 * KIB, tag)));
            }
            SeededResource.fill(engine, all);
            engine.allocator.setBudget(MemoryBudget.ofBytes(KIB));
            List<Long> before = memories(all);
            for (int drop = 0; drop < 3; drop++) {
                engine.allocator.recordMoves(engine.begin());
                assertThat(memories(all)).doesNotContainAnyElementsOf(before);
                engine.finish();
                engine.allocator.freeClosedResources();
                all.remove(all.size() - 1).resource.close();
                engine.allocator.cancelMoves();
                if (endsTheFrame) {
                    engine.allocator.endFrame(engine.allocator.frame());
                }
                assertThat(memories(all)).isEqualTo(before.subList(0, all.size()));
            }
            assertThat(engine.allocator.statistics().movedBytes()).isZero();
            engine.frames(5);
            assertThat(engine.held(true)).isZero();
            Invariants.check(engine, SeededResource.resources(all));
            SeededResource.verifyAndClose(engine, all);
        }
    }

    @Test
    void cancellingAfterTheFrameHasEndedThrows() {
        try (var engine = new Engine(MANAGED)) {
            engine.frames(1);
            assertThatIllegalStateException()
                    .isThrownBy(engine.allocator::cancelMoves)
                    .withMessageContaining("before its endFrame");
        }
    }

    @Test
    void stagingCanBeFreedBeforeTheFirstFrameAndTheErrorSaysSo() {
        try (var engine = new Engine(MANAGED + ",host=16M")) {
            for (int i = 0; i < 10; i++) {
                engine.buffer(6 * MIB, Tag.upload("staging")).close();
                engine.allocator.freeClosedResources();
            }
            engine.buffer(12 * MIB, Tag.upload("staging")).close();
            assertThatExceptionOfType(OutOfGpuMemoryException.class)
                    .isThrownBy(() -> engine.buffer(6 * MIB, Tag.upload("staging")))
                    .withMessageContainingAll("12.0 MiB of that is waiting to be freed", "freeClosedResources");
        }
    }

    @Test
    void aResizeReusesTheOldTargetsMemory() {
        try (var engine = new Engine("nvidia-pascal,vram=16M")) {
            engine.buffer(10 * MIB, Tag.renderTarget("old")).close();
            engine.allocator.freeClosedResources();
            try (GpuBuffer target = engine.buffer(10 * MIB, Tag.renderTarget("new"))) {
                assertThat(target.whereabouts().inVideoHeap()).isTrue();
            }
        }
    }

    @Test
    void thousandsOfStorageBuffersShareAFewBlocksAtTheTopPriority() {
        try (var engine = new Engine(PAGEABLE)) {
            List<GpuBuffer> all = IntStream.range(0, 4200)
                    .mapToObj(i -> engine.buffer(8 * KIB, Tag.storage("skinned")))
                    .toList();
            engine.frames(3);
            assertThat(engine.driver.allocations())
                    .hasSizeLessThan(50)
                    .allMatch(block -> block.deviceLocal() && block.priority() == 1);
            all.forEach(GpuResource::close);
        }
    }

    @Test
    void runningOutOfAllocationsDoesNotLowerTheBudget() {
        try (var engine = new Engine(MANAGED + ",vram=64M,allocations=2");
                GpuBuffer first = engine.buffer(KIB, Tag.renderTarget("first"));
                GpuBuffer second = engine.buffer(KIB, Tag.renderTarget("second"))) {
            assertThatExceptionOfType(OutOfGpuMemoryException.class)
                    .isThrownBy(() -> engine.buffer(KIB, Tag.renderTarget("third")))
                    .withMessageContaining("no more allocations");
            assertThat(engine.allocator.budget()).isEqualTo(64 * MIB);
            Invariants.check(engine, List.of(first, second));
        }
    }

    @Test
    void aResourceStaysPutWhileItsMovesAreWithdrawnEvenInTheMiddleOfAPlan() {
        try (var engine = new Engine(MANAGED)) {
            List<SeededResource> meshes = SeededResource.meshes(engine, 3, 64 * KIB);
            engine.allocator.setMoveLimit(1);
            engine.allocator.setBudget(MemoryBudget.ofBytes(KIB));
            engine.frames(1);
            SeededResource last = meshes.get(2);
            ((GpuBuffer) last.resource).disallowMoves();
            engine.frames(10);
            assertThat(meshes).map(mesh -> mesh.moves).containsExactly(1, 1, 0);

            SeededResource.fill(engine, List.of(last));
            engine.frames(2);
            assertThat(last.moves).isOne();
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"managed", "off"})
    void aTagsAlignmentHoldsForBuffersAndSlices(String mode) {
        try (var engine = new Engine(MANAGED, "memory.mode=" + mode)) {
            Tag tag = Tag.geometry("scratch").alignedTo(8 * KIB);
            var all = new ArrayList<GpuBuffer>();
            for (int i = 0; i < 3; i++) {
                all.add(engine.buffer(100, Tag.geometry("in the way")));
                all.add(engine.buffer(100, tag));
                all.add(engine.allocator.createSlice(100, 20, Engine.BUFFER_USAGE, tag));
            }
            assertThat(all)
                    .filteredOn(buffer -> buffer.tag() == tag)
                    .allMatch(buffer -> buffer.whereabouts().offset() % (8 * KIB) == 0 && buffer.offset() % 20 == 0);
            all.forEach(GpuResource::close);
        }
    }

    @Test
    void theGettersFollowEachResourceAndLeaveOutStaging() {
        try (var engine = new Engine(MANAGED, "memory.budget=4M");
                GpuBuffer staging = engine.buffer(8 * MIB, Tag.upload("staging"));
                GpuBuffer small = engine.buffer(64 * KIB, Tag.geometry("small"))) {
            GpuAllocator allocator = engine.allocator;
            GpuBuffer outside = engine.buffer(6 * MIB, Tag.geometry("outside"));
            engine.frames(1, staging);
            assertThat(List.of(allocator.budget(), allocator.wantedBytes(), allocator.heldBytes()))
                    .containsExactly(4 * MIB, 6 * MIB + small.size(), 6 * MIB + 256 * KIB);
            allocator.hidden(outside);
            engine.frames(1);
            assertThat(allocator.pressure()).as("hidden is not needed").isEqualTo(Pressure.HIGH);
            engine.frames(1, outside);
            assertThat(allocator.pressure()).isEqualTo(Pressure.CRITICAL);

            outside.close();
            assertThat(List.of(allocator.wantedBytes(), allocator.heldBytes()))
                    .containsExactly(small.size(), 6 * MIB + 256 * KIB);
            engine.frames(3);
            assertThat(allocator.heldBytes()).isEqualTo(256 * KIB);
        }
    }

    private static List<Long> memories(List<SeededResource> all) {
        return all.stream()
                .map(each -> each.resource.whereabouts().deviceMemory())
                .toList();
    }
}
