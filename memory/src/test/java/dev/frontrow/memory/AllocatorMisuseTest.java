package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MANAGED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_CREATE_SPARSE_BINDING_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_CONCURRENT;
import static org.lwjgl.vulkan.VK12.VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;

import dev.frontrow.DeviceException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Logger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.lwjgl.vulkan.VkExternalMemoryImageCreateInfo;

class AllocatorMisuseTest {
    private static final Tag ROCK = Tag.texture("rock");

    @AutoClose
    private final Engine engine = new Engine(MANAGED);

    private final GpuAllocator allocator = engine.allocator;

    @Test
    void aReleasedResourceThrowsButMayBeClosedAgainOrSeen() {
        GpuBuffer buffer = engine.buffer(KIB, Tag.upload("gone"));
        buffer.close();
        buffer.close();
        engine.frames(3, buffer);
        eachThrows(
                IllegalStateException.class,
                "'gone' has been released",
                buffer::handle,
                buffer::map,
                buffer::offset,
                buffer::disallowMoves,
                buffer::whereabouts,
                () -> buffer.write(0, ByteBuffer.allocate(1)),
                () -> buffer.setPinned(true),
                () -> buffer.setBias(0),
                () -> buffer.allowMoves(handle -> {}));
    }

    @Test
    void aWriteThatRacesWithTheFreeingOfItsMemoryEndsWholeOrThrows() throws InterruptedException {
        ByteBuffer bytes = ByteBuffer.allocate(8 << 20);
        GpuBuffer upload = engine.buffer(bytes.capacity(), Tag.upload("contested"));
        var writing = new CountDownLatch(2);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            while (true) {
                writing.countDown();
                upload.write(0, bytes.clear());
            }
        });
        writing.await();
        upload.close();
        allocator.endFrame(0);
        assertThat(engine.driver.allocations()).isEmpty();
        assertThatThrownBy(writer::join).hasMessageContaining("'contested' has been released");
    }

    @Test
    void closingTheAllocatorNamesAndReleasesWhatIsLeft() {
        GpuImage image = engine.image(8, Tag.texture("forgotten"));
        Batch batch = allocator.batch();
        batch.createBuffer(Engine.bufferInfo(KIB), Tag.geometry("uncommitted"));
        var logged = new ArrayList<String>();
        Logger log = Logger.getLogger("dev.frontrow.memory");
        log.setFilter(entry -> !logged.add(entry.getMessage()));
        allocator.close();
        allocator.close();
        log.setFilter(null);

        assertThat(logged).singleElement().asString().contains("2 resources", "forgotten", "uncommitted");
        assertThat(engine.driver.liveObjects()).doesNotContainKeys("VkImage", "VkBuffer", "VkDeviceMemory");
        eachThrows(IllegalStateException.class, "released", image::handle);
        eachThrows(
                IllegalStateException.class,
                "closed",
                batch::commit,
                allocator::batch,
                allocator::budget,
                allocator::wantedBytes,
                allocator::freeClosedResources,
                allocator::cancelMoves,
                allocator::statistics,
                allocator::dumpJson,
                allocator::dumpSvg,
                () -> engine.image(8, ROCK),
                () -> allocator.seen(image, 1),
                () -> allocator.endFrame(0));
        image.close();
    }

    @Test
    void anotherAllocatorsResourceIsRefused() {
        try (var other = GpuAllocator.create(engine.gpu.device, engine.gpu.features, Engine.settings());
                GpuImage theirs = other.createImage(Engine.imageInfo(8), ROCK)) {
            eachThrows(
                    IllegalArgumentException.class,
                    "another allocator",
                    () -> allocator.seen(theirs, 1),
                    () -> allocator.hidden(theirs),
                    () -> allocator.expect(theirs, 1));
        }
    }

    @Test
    void numbersThatMakeNoSenseAreRefused() {
        var nowhere = new Vector3f(Float.NaN);
        var origin = new Vector3f();
        try (GpuImage image = engine.image(8, ROCK)) {
            eachThrows(
                    IllegalArgumentException.class,
                    "NaN",
                    () -> allocator.seen(image, Float.NaN),
                    () -> allocator.expect(image, Float.NaN),
                    () -> image.setBias(Float.NaN),
                    () -> ROCK.expected(Float.NaN),
                    () -> ROCK.at(origin, Float.NaN));
            eachThrows(
                    IllegalArgumentException.class,
                    "finite",
                    () -> ROCK.at(nowhere),
                    () -> allocator.viewpoint(nowhere, origin, 1),
                    () -> allocator.viewpoint(origin, origin, 0),
                    () -> allocator.announce(nowhere, 1));
            eachThrows(IllegalArgumentException.class, "cannot have finished", () -> allocator.endFrame(1));
            eachThrows(
                    IllegalArgumentException.class,
                    "negative",
                    () -> allocator.setMoveLimit(-1),
                    () -> allocator.makeRoom(-1));
        }
    }

    @Test
    void aCreateInfoThatCouldCrashADriverIsRefusedByName() {
        eachThrows(
                IllegalArgumentException.class,
                "'rock'",
                () -> engine.buffer(0, ROCK),
                () -> engine.image(0, ROCK),
                () -> engine.image(8, Tag.upload("rock")),
                () -> allocator.createImage(Engine.imageInfo(8).mipLevels(5), ROCK),
                () -> allocator.createImage(Engine.imageInfo(8).samples(0), ROCK),
                () -> allocator.createImage(Engine.imageInfo(8).format(VK_FORMAT_UNDEFINED), ROCK),
                () -> allocator.createBuffer(Engine.bufferInfo(8).flags(VK_BUFFER_CREATE_SPARSE_BINDING_BIT), ROCK),
                () -> allocator.createBuffer(
                        Engine.bufferInfo(8).sharingMode(VK_SHARING_MODE_CONCURRENT), ROCK.movable()),
                () -> allocator.createSlice(0, 4, Engine.BUFFER_USAGE, ROCK),
                () -> allocator.createSlice(8, 0, Engine.BUFFER_USAGE, ROCK),
                () -> allocator.createSlice(8, 4, 0, ROCK),
                () -> allocator.createSlice(8, 4, Engine.BUFFER_USAGE, Tag.renderTarget("rock")),
                () -> allocator.createImage(
                        Engine.imageInfo(8)
                                .pNext(VkExternalMemoryImageCreateInfo.create().sType$Default()),
                        ROCK.movable()),
                () -> allocator.createImage(
                        Engine.imageInfo(8).usage(VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT), ROCK.movable()),
                () -> ROCK.alignedTo(48),
                () -> allocator.adopt(0, 1, ROCK));
        eachThrows(
                DeviceException.class,
                "'rock'",
                () -> engine.image(1 << 20, ROCK),
                () -> engine.buffer(Long.MAX_VALUE, ROCK),
                () -> engine.buffer(1L << 40, ROCK),
                () -> allocator.createSlice(Long.MAX_VALUE, 20, Engine.BUFFER_USAGE, ROCK));
        assertThat(engine.driver.liveObjects()).doesNotContainKeys("VkImage", "VkBuffer");
    }

    @Test
    void featuresThatTheDeviceWasNotCreatedWithAreRefused() {
        eachThrows(
                IllegalArgumentException.class,
                "VK_EXT_pageable_device_local_memory",
                () -> GpuAllocator.create(
                        engine.gpu.device, new MemoryFeatures(true, true, true, false), Engine.settings()));
        try (var plain = GpuAllocator.create(engine.gpu.device, MemoryFeatures.NONE, Engine.settings())) {
            eachThrows(
                    IllegalArgumentException.class,
                    "deviceAddress",
                    () -> plain.createBuffer(
                            Engine.bufferInfo(8).usage(VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT), ROCK));
        }
    }

    @Test
    void mappedMemoryIsReachedOnlyWithinItsBuffer() {
        try (GpuBuffer upload = engine.buffer(8, Tag.upload("small"));
                GpuBuffer mesh = engine.buffer(8, Tag.geometry("mesh"))) {
            upload.write(4, ByteBuffer.wrap(new byte[] {1, 2, 3, 4}));
            ByteBuffer tail = ByteBuffer.allocate(2);
            upload.read(6, tail);
            assertThat(tail.array()).containsExactly(3, 4);
            eachThrows(
                    IndexOutOfBoundsException.class,
                    "'small'",
                    () -> upload.write(5, ByteBuffer.allocate(4)),
                    () -> upload.write(-1, ByteBuffer.allocate(1)),
                    () -> upload.read(Long.MAX_VALUE, ByteBuffer.allocate(1)));
            eachThrows(IllegalStateException.class, "Tag.upload", mesh::map);
        }
    }

    @Test
    void movesAndBatchesHaveTheirOrder() {
        try (Batch batch = allocator.batch();
                GpuImage image = batch.createImage(Engine.imageInfo(8), ROCK)) {
            batch.createImage(Engine.imageInfo(8), ROCK).close();
            eachThrows(IllegalStateException.class, "until its batch is committed", image::handle);
            batch.commit();
            Invariants.check(engine, List.of(image));
            eachThrows(IllegalStateException.class, "committed", batch::commit);
            eachThrows(
                    IllegalStateException.class,
                    "movable()",
                    () -> image.allowMoves(VK_IMAGE_LAYOUT_GENERAL, handle -> {}));
            eachThrows(
                    IllegalArgumentException.class,
                    "layout",
                    () -> image.allowMoves(VK_IMAGE_LAYOUT_UNDEFINED, handle -> {}));
            eachThrows(IllegalStateException.class, "neither", Tag.renderTarget("target")::movable);
        }
    }

    private static void eachThrows(Class<? extends Exception> type, String message, ThrowingCallable... calls) {
        for (int i = 0; i < calls.length; i++) {
            assertThatThrownBy(calls[i], "call %d", i).isInstanceOf(type).hasMessageContaining(message);
        }
    }
}
