package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MANAGED;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.frontrow.simulator.CallHold;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A loader is held inside {@code vkAllocateMemory}. A call that waited for it would never return. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LoaderThreadTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @ParameterizedTest
    @CsvSource({"pageable,false", "managed,true", "off,false"})
    void aFrameDoesNotWaitForALoadersAllocation(String mode, boolean batched) throws Exception {
        try (var engine = new Engine(PAGEABLE + ",vram=256M", "memory.mode=" + mode);
                GpuBuffer seen = engine.buffer(KIB, Tag.geometry("seen"))) {
            GpuBuffer leaving = engine.buffer(2 * MIB, Tag.geometry("leaving"));
            CompletableFuture<GpuBuffer> loader;
            try (CallHold hold = engine.driver.holdAllocations(1, 1)) {
                loader = CompletableFuture.supplyAsync(() -> load(engine, batched));
                awaitCall(hold);
                leaving.close();
                engine.frames(10, seen);
                assertThat(engine.allocator.statistics().resources()).isOne();
                assertThat(loader).isNotDone();
            }
            try (GpuBuffer loaded = loader.get()) {
                assertThat(loaded.whereabouts().inVideoHeap()).isTrue();
            }
        }
    }

    @Test
    void aResourceThatIsClosedWhileItsBatchAllocatesLeavesNothingBehind() throws Exception {
        try (var engine = new Engine(MANAGED);
                Batch batch = engine.allocator.batch()) {
            GpuBuffer buffer = batch.createBuffer(Engine.bufferInfo(4 * MIB), Tag.geometry("cancelled"));
            CompletableFuture<Void> loader;
            try (CallHold hold = engine.driver.holdAllocations(1, 1)) {
                loader = CompletableFuture.runAsync(batch::commit);
                awaitCall(hold);
                buffer.close();
            }
            loader.get();
            assertThat(engine.driver.liveObjects()).doesNotContainKeys("VkBuffer", "VkDeviceMemory");
        }
    }

    @Test
    void closingTheAllocatorWaitsForALoaderThatIsInTheDriver() throws Exception {
        try (var engine = new Engine(MANAGED)) {
            var closer = new Thread(engine.allocator::close);
            CompletableFuture<GpuBuffer> loader;
            try (CallHold hold = engine.driver.holdAllocations(1, 1)) {
                loader = CompletableFuture.supplyAsync(() -> load(engine, false));
                awaitCall(hold);
                closer.start();
                while (closer.isAlive() && closer.getState() != Thread.State.WAITING) {
                    closer.join(1);
                }
                assertThat(closer.isAlive()).isTrue();
            }
            closer.join();
            assertThatIllegalStateException().isThrownBy(loader.get()::handle);
            assertThat(engine.driver.allocations()).isEmpty();
        }
    }

    private static void awaitCall(CallHold hold) throws InterruptedException {
        assertThat(hold.awaitCall(PATIENCE)).isTrue();
    }

    private static GpuBuffer load(Engine engine, boolean batched) {
        if (!batched) {
            return engine.buffer(12 * MIB, Tag.geometry("loaded"));
        }
        try (Batch batch = engine.allocator.batch()) {
            GpuBuffer buffer = batch.createSlice(12 * MIB, 4, Engine.BUFFER_USAGE, Tag.geometry("loaded"));
            batch.commit();
            return buffer;
        }
    }
}
