package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.BUFFER_USAGE;
import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MANAGED;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_INDEX_BUFFER_BIT;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.settings.MemoryBudget;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlicesTest {
    private static final int[] STRIDES = {20, 48, 4};

    @ParameterizedTest
    @ValueSource(strings = {"pageable", "managed", "static", "off"})
    void slicesShareOneBufferForEachBlockAndKeepTheirContent(String mode) {
        try (var engine = new Engine(PAGEABLE, "memory.mode=" + mode)) {
            List<SeededResource> meshes = load(engine, 120);
            var byBuffer =
                    meshes.stream().map(mesh -> (GpuBuffer) mesh.resource).collect(groupingBy(GpuBuffer::handle));

            assertThat(byBuffer).hasSizeLessThan(12);
            byBuffer.values()
                    .forEach(slices -> assertThat(slices.stream()
                                    .map(slice -> slice.whereabouts().deviceMemory())
                                    .distinct())
                            .hasSize(1));
            checkStrides(meshes);
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @Test
    void slicesMoveByTheirOwnDemandAndStayAligned() {
        try (var engine = new Engine(MANAGED)) {
            List<SeededResource> meshes = load(engine, 300);
            List<GpuResource> seen = IntStream.range(0, 15)
                    .mapToObj(i -> meshes.get(i * 20).resource)
                    .toList();
            engine.allocator.setBudget(MemoryBudget.ofBytes(4 * MIB));
            engine.frames(250, seen);

            assertThat(engine.held(true)).isLessThanOrEqualTo(4 * MIB);
            assertThat(seen).allMatch(slice -> slice.whereabouts().inVideoHeap());
            assertThat(meshes).filteredOn(mesh -> mesh.moves > 0).hasSizeGreaterThan(150);
            checkStrides(meshes);
            Invariants.check(engine, SeededResource.resources(meshes));
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @Test
    void aSliceThatFitsInABlockCreatesNoVulkanObject() {
        try (var engine = new Engine(MANAGED);
                GpuBuffer first = engine.allocator.createSlice(100, 20, BUFFER_USAGE, Tag.geometry("first"));
                GpuBuffer second = engine.allocator.createSlice(100, 48, BUFFER_USAGE, Tag.geometry("second"))) {
            assertThat(engine.driver.liveObjects()).containsEntry("VkBuffer", 1);
            assertThat(List.of(first.offset(), second.offset())).containsExactly(0L, 144L);
        }
    }

    @Test
    void anotherUsageOrALargeSliceGetsAnotherBuffer() {
        Tag tag = Tag.geometry("mesh");
        try (var engine = new Engine(MANAGED);
                GpuBuffer vertices = engine.allocator.createSlice(100, 4, BUFFER_USAGE, tag);
                GpuBuffer indices = engine.allocator.createSlice(100, 4, VK_BUFFER_USAGE_INDEX_BUFFER_BIT, tag);
                GpuBuffer large = engine.allocator.createSlice(5 * MIB + 1, 20, BUFFER_USAGE, tag);
                GpuBuffer plain = engine.buffer(100, tag);
                GpuBuffer next = engine.buffer(100, tag)) {
            List<GpuBuffer> all = List.of(vertices, indices, large, plain, next);
            assertThat(all).map(GpuBuffer::handle).doesNotHaveDuplicates();
            assertThat(all).map(GpuBuffer::offset).containsOnly(0L);
        }
    }

    @Test
    void aMappedSliceReachesOnlyItsOwnRange() {
        try (var engine = new Engine(MANAGED);
                GpuBuffer first = engine.allocator.createSlice(4, 1, BUFFER_USAGE, Tag.dynamic("first"));
                GpuBuffer second = engine.allocator.createSlice(4, 1, BUFFER_USAGE, Tag.dynamic("second"))) {
            first.map().putInt(1);
            second.map().putInt(2);
            assertThat(second.handle()).isEqualTo(first.handle());
            assertThat(List.of(
                            first.map().getInt(),
                            second.map().getInt(),
                            first.map().capacity()))
                    .containsExactly(1, 2, 4);
        }
    }

    @Test
    void aRefusedBlockLeavesNoSharedBufferBehind() {
        try (var engine = new Engine(MANAGED)) {
            engine.driver.failAllocations(1, 1000);
            assertThatExceptionOfType(OutOfGpuMemoryException.class)
                    .isThrownBy(() -> engine.allocator.createSlice(KIB, 4, BUFFER_USAGE, Tag.geometry("mesh")));
            assertThat(engine.driver.liveObjects()).doesNotContainKey("VkBuffer");
        }
    }

    /** The first half comes in a batch, and the rest one at a time. */
    private static List<SeededResource> load(Engine engine, int count) {
        var random = new Random(1);
        var meshes = new ArrayList<SeededResource>();
        try (Batch batch = engine.allocator.batch()) {
            for (int i = 0; i < count; i++) {
                Tag tag = Tag.geometry("mesh " + i).movable().expected(0);
                long size = 1 + random.nextLong(80 * KIB);
                int stride = STRIDES[i % STRIDES.length];
                meshes.add(SeededResource.of(
                        i < count / 2
                                ? batch.createSlice(size, stride, BUFFER_USAGE, tag)
                                : engine.allocator.createSlice(size, stride, BUFFER_USAGE, tag)));
            }
            batch.commit();
        }
        SeededResource.fill(engine, meshes);
        return meshes;
    }

    private static void checkStrides(List<SeededResource> meshes) {
        for (int i = 0; i < meshes.size(); i++) {
            assertThat(((GpuBuffer) meshes.get(i).resource).offset() % STRIDES[i % STRIDES.length])
                    .isZero();
        }
    }
}
