package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MANAGED;
import static dev.frontrow.memory.Engine.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A texture streamer's load: mip chains of every size come and go, and fill most of a small budget. */
class ChurnTest {
    private static final long BUDGET = 64 * MIB;
    private static final int WARM_UP = 120;
    private static final int FRAMES = 200;
    private static final int UPLOAD_FRAMES = 3;

    private final Random random = new Random(1);
    private final List<GpuBuffer> alive = new ArrayList<>();
    private final ArrayDeque<List<GpuBuffer>> uploading = new ArrayDeque<>();

    private long created;
    private long wanted;
    private long wantedOutside;

    @ParameterizedTest
    @ValueSource(doubles = {0.85, 0.95})
    void blocksStayCompactAndWhatIsWantedNowLandsInVideoMemory(double fill) {
        try (var engine = new Engine(MANAGED + ",vram=64M")) {
            GpuAllocator allocator = engine.allocator;
            double held = 0;
            for (int frame = 0; frame < WARM_UP + FRAMES; frame++) {
                // The camera turns round in the first ten frames of every hundred.
                boolean burst = allocator.wantedBytes() < 0.8 * BUDGET || frame % 100 < 10;
                stream(allocator, burst ? BUDGET / 40 : BUDGET / 150, (long) (fill * BUDGET));
                engine.frames(1, alive.subList(alive.size() * 3 / 4, alive.size()));
                held += frame < WARM_UP ? 0 : (double) allocator.heldBytes() / allocator.wantedBytes() / FRAMES;
            }
            assertThat((double) wantedOutside / wanted)
                    .as("share created in host memory")
                    .isLessThan(0.03);
            assertThat(held).as("held, with what waits to be freed").isLessThan(1.15);
            assertThat(allocator.statistics().movedBytes()).isLessThan(created);
            assertThat(engine.driver.counts().peakAllocations()).isLessThan(256);
            alive.forEach(GpuResource::close);
            uploading.forEach(batch -> batch.forEach(GpuResource::close));
        }
    }

    @Test
    void aFewSmallResourcesFarApartShareABlock() {
        try (var engine = new Engine(MANAGED)) {
            for (int i = 0; i < 20; i++) {
                alive.add(engine.buffer(4 * KIB, Tag.texture("tail").at(new Vector3f(100 * i, 0, 0))));
            }
            assertThat(engine.driver.allocations()).hasSize(1);
            alive.forEach(GpuResource::close);
        }
    }

    /** Creates one frame's batch, half of it wanted now and half prefetched, in place of mostly older resources. */
    private void stream(GpuAllocator allocator, long bytes, long mostUsed) {
        var arriving = new ArrayList<GpuBuffer>();
        var wantedNow = new ArrayList<GpuBuffer>();
        try (Batch batch = allocator.batch()) {
            for (long sum = 0; sum < bytes; ) {
                long size = mipChainSize();
                sum += size;
                created += size;
                while (allocator.wantedBytes() + sum > mostUsed) {
                    alive.remove((int) (alive.size() * Math.pow(random.nextDouble(), 2)))
                            .close();
                }
                boolean now = random.nextBoolean();
                var place = new Vector3f(allocator.frame() + random.nextInt(200), 0, random.nextInt(200));
                Tag tag = Tag.texture("level").at(place).movable().expected(now ? 1 : 0.6f);
                arriving.add(batch.createBuffer(Engine.bufferInfo(size), tag));
                if (now && allocator.frame() >= WARM_UP) {
                    wantedNow.add(arriving.get(arriving.size() - 1));
                }
            }
            batch.commit();
        }
        for (GpuBuffer buffer : wantedNow) {
            wanted += buffer.size();
            wantedOutside += buffer.whereabouts().inVideoHeap() ? 0 : buffer.size();
        }
        uploading.add(arriving);
        if (uploading.size() > UPLOAD_FRAMES) {
            List<GpuBuffer> arrived = uploading.remove();
            arrived.forEach(buffer -> buffer.allowMoves(handle -> {}));
            alive.addAll(arrived);
        }
    }

    /** From 5 KiB to 1.3 MiB, with about as many bytes in each size. */
    private long mipChainSize() {
        int side = 32;
        while (side < 512 && random.nextInt(4) == 0) {
            side *= 2;
        }
        return 16L * side * side / 3;
    }
}
