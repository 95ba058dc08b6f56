package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.simulator.Pager;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The memory tables and habits of real drivers, as the simulator imitates them. */
class DriverTraitsTest {
    @ParameterizedTest
    @ValueSource(strings = {"managed", "static", "off"})
    void hostMemoryIsHeldToItsBudgetWhereTheDriverWouldOvercommit(String mode) {
        try (var engine = new Engine("radv,overcommit=yes,vram=16M,host=32M", "memory.mode=" + mode)) {
            var all = new ArrayList<GpuBuffer>();
            assertThatExceptionOfType(OutOfGpuMemoryException.class).isThrownBy(() -> {
                for (int i = 0; i < 40; i++) {
                    all.add(engine.buffer(2 * MIB, Tag.upload("staging")));
                }
            });
            assertThat(engine.held(false)).isBetween(20 * MIB, 32 * MIB);
            engine.frames(2);
            all.forEach(GpuResource::close);
        }
    }

    @Test
    void evictionStopsBeforeHostMemoryIsFullAndLeavesRoomForStaging() {
        try (var engine = new Engine("radv,overcommit=yes,vram=64M,host=32M")) {
            var all = new ArrayList<GpuBuffer>();
            for (int i = 0; i < 40; i++) {
                all.add(engine.buffer(MIB, Tag.geometry("mesh").movable()));
                all.get(i).allowMoves(handle -> {});
            }
            engine.allocator.setBudget(MemoryBudget.ofBytes(MIB));
            engine.frames(40);
            assertThat(engine.held(false)).isBetween(28 * MIB, 31 * MIB);
            all.add(engine.buffer(MIB, Tag.upload("staging")));
            all.forEach(GpuResource::close);
        }
    }

    @Test
    void aDynamicBufferUsesTheWindowWhileItHasRoomAndThenHostMemory() {
        try (var engine = new Engine(PAGEABLE + ",vram=32M")) {
            List<GpuBuffer> all = IntStream.range(0, 6)
                    .mapToObj(i -> engine.buffer(4 * MIB, Tag.dynamic("constants")))
                    .toList();
            all.forEach(buffer -> buffer.map().putInt(7));
            engine.frames(9);

            assertThat(all).map(DriverTraitsTest::isInside).containsExactly(true, true, true, false, false, false);
            assertThat(engine.allocator.budget())
                    .as("the window is a heap of its own")
                    .isEqualTo(32 * MIB);
            assertThat(engine.allocator.wantedBytes()).isZero();
            Invariants.check(engine, all);
            all.forEach(GpuResource::close);
        }
    }

    @ParameterizedTest
    @CsvSource({"nvidia-pascal,false", "steam-deck,true", "anv,true"})
    void aDynamicBufferIsDeviceLocalWhereTheCpuCanMapThat(String profile, boolean deviceLocal) {
        try (var engine = new Engine(profile);
                GpuBuffer buffer = engine.buffer(KIB, Tag.dynamic("constants"))) {
            buffer.map().putInt(7);
            assertThat(isInside(buffer)).isEqualTo(deviceLocal);
        }
    }

    @ParameterizedTest
    @CsvSource({"moltenvk,false", "radv,true"})
    void aTransientAttachmentCountsAgainstTheBudgetOnlyWhereNoMemoryIsLazy(String profile, boolean counts) {
        var info = Engine.imageInfo(256)
                .usage(VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT);
        try (var engine = new Engine(profile);
                GpuImage image = engine.allocator.createImage(info, Tag.renderTarget("multisampled"))) {
            long bytes = counts ? image.whereabouts().bytes() : 0;
            assertThat(isInside(image)).isTrue();
            assertThat(List.of(
                            engine.allocator.wantedBytes(),
                            engine.allocator.heldBytes(),
                            engine.allocator.statistics().video().total()))
                    .containsOnly(bytes);
        }
    }

    @Test
    void seenGeometryIsInVideoMemoryThoughColdImagesCannotLeaveIt() {
        try (var engine = new Engine("moltenvk-discrete")) {
            List<SeededResource> meshes = SeededResource.meshes(engine, 2, 1200 * KIB);
            List<GpuImage> images = IntStream.range(0, 16)
                    .mapToObj(i -> engine.image(512, Tag.texture("cold")))
                    .toList();
            engine.allocator.setBudget(MemoryBudget.ofBytes(8 * MIB));
            engine.frames(20, meshes.get(0).resource);
            assertThat(meshes).map(mesh -> mesh.moves).containsExactly(0, 1);

            engine.frames(20, SeededResource.resources(meshes));
            assertThat(meshes).map(mesh -> mesh.moves).containsExactly(0, 2);
            images.forEach(GpuResource::close);
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pageable", "managed"})
    void anIntegratedGpuWithATinyVideoHeapMovesNothingWithoutPressure(String mode) {
        try (var engine = new Engine("amd-integrated,vram=8M", "memory.mode=" + mode)) {
            List<SeededResource> meshes = SeededResource.meshes(engine, 100, 200 * KIB);
            engine.frames(250, meshes.get(3).resource, meshes.get(99).resource);
            assertThat(engine.allocator.pressure()).isEqualTo(Pressure.NONE);
            assertThat(engine.allocator.statistics().movedBytes()).isZero();
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDriverThatRoundsToTwoMebibytesAddsNothingToOurBlocks(boolean batched) {
        try (var engine = new Engine("anv");
                Batch batch = engine.allocator.batch()) {
            var random = new Random(1);
            var all = new ArrayList<GpuBuffer>();
            for (int i = 0; i < 300; i++) {
                var info = Engine.bufferInfo(i % 10 == 0 ? 1366 * KIB : KIB * (1 + random.nextInt(340)));
                all.add(
                        batched
                                ? batch.createBuffer(info, Tag.geometry("rock"))
                                : engine.allocator.createBuffer(info, Tag.geometry("rock")));
            }
            batch.commit();
            assertThat(engine.driver.allocations())
                    .allMatch(block -> block.size() < MIB || block.size() % (2 * MIB) == 0);
            assertThat(engine.allocator.heldBytes()).isLessThan(engine.allocator.wantedBytes() * 6 / 5);
            all.forEach(GpuResource::close);
        }
    }

    @Test
    void whatIsSeenGetsNewMemoryOnceAfterTheDriverHasPagedBlindly() {
        try (var engine = new Engine("radv,overcommit=yes,vram=64M")) {
            Pager pager = engine.driver.pager();
            List<SeededResource> meshes = SeededResource.meshes(engine, 48, 1100 * KIB);
            List<SeededResource> seen = meshes.subList(0, 6);
            engine.driver.setBudget(16 * MIB);
            for (int frame = 0; frame < 30; frame++) {
                engine.frames(1, SeededResource.resources(seen));
                pager.step();
            }
            assertThat(seen)
                    .allMatch(mesh -> mesh.moves == 1
                            && pager.isResident(mesh.resource.whereabouts().deviceMemory()));
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    private static boolean isInside(GpuResource resource) {
        return resource.whereabouts().inVideoHeap();
    }
}
