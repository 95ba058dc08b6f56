package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

class PlacementTest {
    private static final int TOWNS = 8;

    @Test
    void aBatchGivesEachPlaceItsOwnFullBlocks() {
        try (var engine = new Engine(PAGEABLE);
                Batch batch = engine.allocator.batch()) {
            var random = new Random(1);
            List<GpuImage> images = IntStream.range(0, TOWNS * 64)
                    .mapToObj(i -> batch.createImage(Engine.imageInfo(128), inTown(i % TOWNS, random)))
                    .toList();
            batch.commit();

            assertThat(sharers(images, image -> image.tag().name())).allMatch(towns -> towns.size() == 1);
            assertThat(engine.allocator.statistics().wastedBytes()).isZero();
            assertThat(engine.driver.allocations()).hasSize(TOWNS * 2);
            Invariants.check(engine, images);
            images.forEach(GpuResource::close);
        }
    }

    @Test
    void aStreamedResourceJoinsThoseAtItsOwnPlace() {
        try (var engine = new Engine(PAGEABLE);
                Batch batch = engine.allocator.batch()) {
            var random = new Random(2);
            var images = new ArrayList<GpuImage>();
            for (int i = 0; i < TOWNS * 32; i++) {
                images.add(batch.createImage(Engine.imageInfo(128), inTown(i % TOWNS, random)));
            }
            batch.commit();
            for (int i = 0; i < TOWNS * 4; i++) {
                images.remove(0).close();
            }
            engine.frames(3);
            for (int i = 0; i < TOWNS * 4; i++) {
                images.add(engine.image(128, inTown(i * 3 % TOWNS, random)));
            }

            assertThat(sharers(images, image -> image.tag().name()))
                    .hasSizeLessThan(2 * TOWNS)
                    .allMatch(towns -> towns.size() == 1);
            images.forEach(GpuResource::close);
        }
    }

    @Test
    void whatIsUsedEverywhereIsKeptApartFromWhatIsLocal() {
        try (var engine = new Engine(PAGEABLE);
                Batch batch = engine.allocator.batch()) {
            var random = new Random(3);
            Tag everywhere = Tag.texture("everywhere").at(new Vector3f(3500, 0, 0), 9000);
            List<GpuImage> images = IntStream.range(0, 300)
                    .mapToObj(i -> batch.createImage(
                            Engine.imageInfo(128), i % 11 == 0 ? everywhere : inTown(i % TOWNS, random)))
                    .toList();
            batch.commit();

            assertThat(sharers(images, image -> image.tag() == everywhere)).allMatch(kinds -> kinds.size() == 1);
            images.forEach(GpuResource::close);
        }
    }

    @Test
    void groupsNeverShareABlockAndNeitherDoImagesWithBuffers() {
        try (var engine = new Engine(PAGEABLE)) {
            var all = new ArrayList<GpuResource>();
            for (int i = 0; i < 30; i++) {
                String room = "room " + i % 3;
                all.add(engine.image(16, Tag.texture(room).inGroup(room)));
                all.add(engine.buffer(KIB, Tag.texture(room).inGroup(room)));
            }
            assertThat(sharers(all, GpuResource::toString)).hasSize(6).allMatch(names -> names.size() == 1);
            all.forEach(GpuResource::close);
        }
    }

    @Test
    void aResourceAboveHalfABlockHasMemoryOfItsOwnSize() {
        try (var engine = new Engine(PAGEABLE);
                GpuBuffer large = engine.buffer(MIB + 4 * KIB, Tag.geometry("large"))) {
            assertThat(engine.held(true)).isEqualTo(large.size());
        }
    }

    @Test
    void aLowAllocationLimitIsMetWithLargerBlocksAndMergedGroups() {
        try (var engine = new Engine(PAGEABLE + ",allocations=32")) {
            List<GpuBuffer> all = IntStream.range(0, 400)
                    .mapToObj(i -> engine.buffer(
                            i % 10 == 0 ? 1500 * KIB : 100 * KIB,
                            Tag.geometry("rock").inGroup("group " + i)))
                    .toList();
            Invariants.check(engine, all);
            all.forEach(GpuResource::close);
        }
    }

    @Test
    void stagingIsInHostMemory() {
        try (var engine = new Engine(PAGEABLE);
                GpuBuffer upload = engine.buffer(KIB, Tag.upload("up"));
                GpuBuffer readback = engine.buffer(KIB, Tag.readback("down"))) {
            assertThat(List.of(upload, readback)).noneMatch(b -> b.whereabouts().inVideoHeap());
        }
    }

    @Test
    void aReleasedResourceLastsUntilItsFramesHaveFinished() {
        try (var engine = new Engine(PAGEABLE)) {
            GpuBuffer first = engine.buffer(KIB, Tag.geometry("first"));
            long handle = first.handle();
            Whereabouts range = first.whereabouts();
            first.close();
            engine.allocator.endFrame(-1);
            engine.allocator.endFrame(-1);
            try (GpuBuffer second = engine.buffer(KIB, Tag.geometry("second"))) {
                assertThat(second.whereabouts().offset()).isNotEqualTo(range.offset());
                assertThat(engine.driver.allocationOf(handle)).isPresent();
                engine.allocator.endFrame(0);
                assertThat(engine.driver.allocationOf(handle)).isEmpty();
            }
        }
    }

    @Test
    void anEmptyBlockGoesToPriorityZeroAndIsFreedWithNothingPresented() {
        try (var engine = new Engine(PAGEABLE)) {
            engine.buffer(KIB, Tag.geometry("brief")).close();
            engine.allocator.endFrame(0);
            assertThat(engine.driver.allocations()).singleElement().matches(block -> block.priority() == 0);
            for (int i = 0; i < 130; i++) {
                engine.allocator.endFrame(engine.allocator.frame());
            }
            assertThat(engine.driver.allocations()).isEmpty();
            assertThat(engine.driver.counts().idleWaits()).isZero();
        }
    }

    private static Tag inTown(int town, Random random) {
        return Tag.texture("town " + town).at(new Vector3f(town * 1000 + random.nextInt(50), 0, random.nextInt(50)));
    }

    /** For each block, what its members are. */
    private static <T extends GpuResource, K> Collection<Set<K>> sharers(List<T> resources, Function<T, K> what) {
        return resources.stream()
                .collect(groupingBy(resource -> resource.whereabouts().deviceMemory(), mapping(what, toSet())))
                .values();
    }
}
