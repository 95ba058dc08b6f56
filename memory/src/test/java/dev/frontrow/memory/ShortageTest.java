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
import dev.frontrow.simulator.MemoryEvent;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortageTest {
    private static final long FOR_GOOD = 1_000_000;

    @Test
    void aRefusalIsTriedAgainThenSmallerThenInHostMemory() {
        try (var engine = new Engine(MANAGED)) {
            engine.driver.failAllocations(1, 4);
            try (GpuBuffer buffer = engine.buffer(64 * KIB, Tag.geometry("rock"))) {
                assertThat(engine.driver.memoryEvents().stream()
                                .map(e -> e.allocation().size() / KIB + " KiB of heap "
                                        + e.allocation().heap()))
                        .containsExactly(
                                "256 KiB of heap 0",
                                "256 KiB of heap 0",
                                "64 KiB of heap 0",
                                "64 KiB of heap 0",
                                "256 KiB of heap 1");
                assertThat(buffer.whereabouts().inVideoHeap()).isFalse();
            }
        }
    }

    @Test
    void theRefusalOfSomethingLargeDoesNotKeepSmallThingsOut() {
        try (var engine = new Engine(MANAGED)) {
            engine.driver.failAllocations(1, 2);
            try (GpuBuffer large = engine.buffer(64 * MIB, Tag.geometry("large"));
                    GpuBuffer small = engine.buffer(KIB, Tag.texture("small"))) {
                assertThat(large.whereabouts().inVideoHeap()).isFalse();
                assertThat(small.whereabouts().inVideoHeap()).isTrue();
            }
        }
    }

    @Test
    void spareBlocksAreFreedToMakeRoom() {
        try (var engine = new Engine(MANAGED + ",vram=4M")) {
            engine.buffer(MIB, Tag.geometry("gone")).close();
            engine.frames(3);
            try (GpuBuffer target = engine.buffer(3 * MIB + MIB / 2, Tag.renderTarget("target"))) {
                assertThat(target.whereabouts().inVideoHeap()).isTrue();
                assertThat(engine.driver.memoryEvents().stream()
                                .map(event -> event.kind().name()))
                        .containsExactly("ALLOCATED", "REFUSED", "FREED", "ALLOCATED");
            }
        }
    }

    @Test
    void aLastingShortageNamesTheResourceAndLeavesTheAllocatorUsable() {
        try (var engine = new Engine(PAGEABLE)) {
            engine.driver.failAllocations(1, FOR_GOOD);
            assertThatExceptionOfType(OutOfGpuMemoryException.class)
                    .isThrownBy(() -> engine.image(64, Tag.texture("cliff")))
                    .withMessageContainingAll("'cliff'", "16.0 KiB", "VK_ERROR_OUT_OF_DEVICE_MEMORY");
            assertThat(engine.driver.liveObjects()).doesNotContainKey("VkImage");

            engine.driver.failAllocations(1, 0);
            try (GpuImage image = engine.image(64, Tag.texture("cliff"))) {
                assertThat(image.whereabouts().inVideoHeap()).isTrue();
            }
        }
    }

    @Test
    void aBatchThatCannotBePlacedWholeIsReleasedWhole() {
        try (var engine = new Engine(MANAGED + ",vram=4M,host=4M");
                Batch batch = engine.allocator.batch()) {
            var buffers = new ArrayList<GpuBuffer>();
            for (int i = 0; i < 40; i++) {
                buffers.add(batch.createBuffer(Engine.bufferInfo(256 * KIB), Tag.geometry("rock")));
            }
            assertThatExceptionOfType(OutOfGpuMemoryException.class).isThrownBy(batch::commit);
            assertThat(engine.driver.liveObjects()).doesNotContainKey("VkBuffer");
            assertThatIllegalStateException().isThrownBy(buffers.get(0)::handle);
            Invariants.check(engine, List.of());
        }
    }

    @Test
    void whatARefusalSentToHostMemoryComesInOnceTheDriverRelents() {
        try (var engine = new Engine(MANAGED)) {
            engine.driver.failAllocations(1, 2);
            SeededResource cargo = SeededResource.of(
                    engine.buffer(2 * MIB, Tag.geometry("rock").movable()));
            SeededResource.fill(engine, List.of(cargo));
            assertThat(cargo.resource.whereabouts().inVideoHeap()).isFalse();
            engine.frames(310, cargo.resource);
            assertThat(cargo.resource.whereabouts().inVideoHeap()).isTrue();
            cargo.resource.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"nvidia-windows,1", "nvidia-windows,3", "radv,1", "radv,2", "radv,7", "radv,1000000", "anv,1000000"})
    void failingEachAllocationInTurnRecoversOrThrowsAndLosesNothing(String profile, long failures) {
        try (var engine = new Engine(profile)) {
            int nth = 0;
            do {
                engine.driver.clearHistory();
                engine.driver.failAllocations(++nth, failures);
                liveALife(engine, failures == 1);
            } while (engine.driver.memoryEvents().stream().anyMatch(e -> e.kind() == MemoryEvent.Kind.REFUSED));
            assertThat(nth).isGreaterThan(3);
        }
    }

    @Test
    void closingWorksAfterTheDeviceIsLost() {
        try (var engine = new Engine(PAGEABLE)) {
            GpuImage image = engine.image(64, Tag.texture("rock"));
            engine.frames(3, image);
            engine.finish();
            engine.driver.loseDevice();
            image.close();
            engine.allocator.close();
            assertThat(engine.driver.allocations()).isEmpty();
        }
    }

    /** A batch, a streamed resource, uploads, and moves out and in; then nothing is left. */
    private static void liveALife(Engine engine, boolean mustSurvive) {
        var cargo = new ArrayList<SeededResource>();
        var filled = new ArrayList<SeededResource>();
        engine.allocator.setBudget(MemoryBudget.DRIVER);
        try (Batch batch = engine.allocator.batch()) {
            var batched = new ArrayList<SeededResource>();
            for (int i = 0; i < 4; i++) {
                Tag tag = Tag.geometry("mesh " + i).movable();
                batched.add(SeededResource.of(batch.createBuffer(Engine.bufferInfo(300 * KIB), tag)));
            }
            batch.commit();
            cargo.addAll(batched);
            Tag tag = Tag.texture("image").movable();
            cargo.add(SeededResource.of(engine.allocator.createImage(SeededResource.imageInfo(32), tag), 32));
        } catch (OutOfGpuMemoryException e) {
            assertThat(mustSurvive).as(e.getMessage()).isFalse();
        }
        engine.frame(commands -> {
            try {
                for (SeededResource each : cargo) {
                    each.upload(engine, commands);
                    filled.add(each);
                }
            } catch (OutOfGpuMemoryException e) {
                assertThat(mustSurvive).as(e.getMessage()).isFalse();
            }
        });
        engine.allocator.setBudget(MemoryBudget.ofBytes(KIB));
        engine.frames(4);
        engine.allocator.setBudget(MemoryBudget.DRIVER);
        engine.frames(4, SeededResource.resources(cargo));
        engine.driver.failAllocations(1, 0);
        SeededResource.verify(engine, filled);
        Invariants.check(engine, SeededResource.resources(cargo));
        SeededResource.resources(cargo).forEach(GpuResource::close);
        // Long enough for spare blocks to go and for refusals to be forgotten.
        for (int i = 0; i < 304; i++) {
            engine.allocator.endFrame(engine.allocator.frame());
        }
        assertThat(engine.driver.allocations()).isEmpty();
    }
}
