package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Room in video memory for what was refused it. Each driver here refuses to go over its budget. */
class RoomTest {
    @ParameterizedTest
    @ValueSource(strings = {"pageable", "managed"})
    void makeRoomEvictsTheColdestAndRepeatsDoNotAddUp(String mode) {
        try (var engine = refusing(mode)) {
            List<SeededResource> meshes = SeededResource.meshes(engine, 28, MIB);
            List<GpuResource> seen = SeededResource.resources(meshes.subList(0, 4));
            for (int frame = 0; frame < 100; frame++) {
                engine.allocator.makeRoom(10 * MIB);
                engine.frames(1, seen);
            }
            assertThat(engine.held(true)).isBetween(14 * MIB, 18 * MIB);
            assertThat(seen).allMatch(RoomTest::isInside);

            try (GpuBuffer newcomer =
                    engine.buffer(4 * MIB, Tag.geometry("newcomer").movable().expected(1))) {
                assertThat(isInside(newcomer)).as("the room is not for others").isFalse();
            }
            engine.allocator.makeRoom(0);
            engine.frames(30, seen);
            assertThat(SeededResource.resources(meshes)).allMatch(RoomTest::isInside);
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @Test
    void oneRequestIsMetWithNothingDrawnAndThenRunsOut() {
        try (var engine = refusing("pageable")) {
            List<SeededResource> meshes = SeededResource.meshes(engine, 28, MIB);
            engine.allocator.makeRoom(10 * MIB);
            engine.frames(20);
            assertThat(engine.held(true)).isLessThanOrEqualTo(18 * MIB);
            engine.frames(270);
            assertThat(engine.held(true)).isLessThanOrEqualTo(18 * MIB);
            engine.frames(30);
            assertThat(SeededResource.resources(meshes)).allMatch(RoomTest::isInside);
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pageable", "managed"})
    void roomIsKeptForAsLongAsARenderTargetIsInHostMemory(String mode) {
        try (var engine = refusing(mode)) {
            List<SeededResource> meshes = SeededResource.meshes(engine, 28, MIB);
            List<GpuResource> seen = SeededResource.resources(meshes);
            try (GpuBuffer target = engine.buffer(10 * MIB, Tag.renderTarget("target"))) {
                assertThat(isInside(target)).isFalse();
                engine.frames(700, seen);
            }
            try (GpuBuffer target = engine.buffer(10 * MIB, Tag.renderTarget("target"))) {
                assertThat(isInside(target)).isTrue();
                assertThat(engine.allocator.budget()).isEqualTo(32 * MIB);
            }
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pageable", "managed"})
    void aRenderTargetReturnsAtTheFirstTryAfterALongShortage(String mode) {
        try (var engine = refusing(mode)) {
            List<SeededResource> meshes = SeededResource.meshes(engine, 4, MIB);
            engine.driver.setBudget(6 * MIB);
            for (int attempt = 0; attempt < 8; attempt++) {
                try (GpuBuffer target = engine.buffer(10 * MIB, Tag.renderTarget("target"))) {
                    engine.frames(60, SeededResource.resources(meshes));
                    assertThat(isInside(target)).isFalse();
                }
            }
            assertThat(meshes).as("evicting could not have helped").allMatch(mesh -> mesh.moves == 0);
            engine.driver.setBudget(32 * MIB);
            try (GpuBuffer target = engine.buffer(10 * MIB, Tag.renderTarget("target"))) {
                assertThat(isInside(target)).isTrue();
            }
            SeededResource.verifyAndClose(engine, meshes);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pageable", "managed"})
    void whatFellBackToHostMemoryComesInWhenSeenAndWhenThereIsRoom(String mode) {
        try (var engine = refusing(mode)) {
            List<SeededResource> old = SeededResource.meshes(engine, 24, MIB);
            List<SeededResource> next = SeededResource.meshes(engine, 20, MIB);
            List<GpuResource> seen = SeededResource.resources(next.subList(14, 20));
            assertThat(seen).noneMatch(RoomTest::isInside);
            engine.frames(30, seen);
            assertThat(seen).allMatch(RoomTest::isInside);

            SeededResource.verifyAndClose(engine, old);
            engine.frames(30, seen);
            assertThat(SeededResource.resources(next)).allMatch(RoomTest::isInside);
            SeededResource.verifyAndClose(engine, next);
        }
    }

    private static Engine refusing(String mode) {
        return new Engine("nvidia-windows,strict-budget=yes,vram=32M", "memory.mode=" + mode);
    }

    private static boolean isInside(GpuResource resource) {
        return resource.whereabouts().inVideoHeap();
    }
}
