package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.joml.Vector3f;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loader threads create and release while the frame's thread sees, pins, moves and reads, under a swinging budget. */
class RandomUseTest {
    private static final int LOADERS = 3;
    private static final int ROUNDS = 20;
    private static final int FRAMES_A_ROUND = 12;
    private static final int MOST_ALIVE = 150;

    @AutoClose("shutdownNow")
    private final ExecutorService loaders = Executors.newFixedThreadPool(LOADERS);

    private final Queue<SeededResource> created = new ConcurrentLinkedQueue<>();
    private final Queue<SeededResource> doomed = new ConcurrentLinkedQueue<>();
    private final List<SeededResource> alive = new ArrayList<>();
    private final List<Runnable> checks = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            radv                  | 1
            radv,allocations=128  | 2
            nvk,api=1.1           | 3
            nvidia-windows        | 4
            intel-windows         | 5
            """)
    void theInvariantsAndEveryByteHold(String profile, long seed) throws Exception {
        var random = new Random(seed);
        try (var engine = new Engine(profile + ",vram=32M")) {
            for (int round = 0; round < ROUNDS; round++) {
                engine.driver.setBudget((4 + random.nextInt(20)) * MIB);
                var work = new ArrayList<Future<?>>();
                for (int i = 0; i < LOADERS; i++) {
                    var own = new Random(random.nextLong());
                    work.add(loaders.submit(() -> load(engine.allocator, own)));
                }
                for (int frame = 0; frame < FRAMES_A_ROUND; frame++) {
                    frame(engine, random, round);
                }
                for (Future<?> loader : work) {
                    loader.get();
                }
                frame(engine, random, round);
                engine.finish();
                checks.forEach(Runnable::run);
                checks.clear();
                var all = new ArrayList<>(alive);
                all.addAll(doomed);
                Invariants.check(engine, SeededResource.resources(all));
            }
            alive.addAll(doomed);
            SeededResource.verify(engine, alive);
            assertThat(engine.allocator.statistics().movedBytes()).isGreaterThan(MIB);
            SeededResource.resources(alive).forEach(GpuResource::close);
        }
    }

    private void frame(Engine engine, Random random, int round) {
        for (SeededResource cargo : alive) {
            if (Math.floorMod(cargo.resource.tag().name().hashCode(), 7) == round / 3) {
                engine.allocator.seen(cargo.resource, random.nextFloat());
            }
        }
        engine.frame(commands -> {
            if (!alive.isEmpty()) {
                SeededResource chosen = alive.get(random.nextInt(alive.size()));
                chosen.resource.setPinned(random.nextInt(20) == 0);
                chosen.resource.setBias(random.nextFloat() - 0.5f);
                checks.add(chosen.download(engine, commands));
                // Released, perhaps at once, while this frame has yet to read it.
                if (alive.size() > MOST_ALIVE || random.nextInt(4) == 0) {
                    alive.remove(chosen);
                    doomed.add(chosen);
                }
            }
            for (SeededResource cargo; (cargo = created.poll()) != null; ) {
                cargo.upload(engine, commands);
                alive.add(cargo);
            }
        });
    }

    private void load(GpuAllocator allocator, Random random) {
        for (int step = 0; step < 4; step++) {
            try (Batch batch = allocator.batch()) {
                var batched = new ArrayList<SeededResource>();
                for (int i = random.nextInt(8) == 0 ? 8 : 0; i > 0; i--) {
                    int side = 4 + random.nextInt(200);
                    batched.add(
                            SeededResource.of(batch.createImage(SeededResource.imageInfo(side), tag(random)), side));
                }
                if (random.nextInt(4) > 0) {
                    batch.commit();
                    created.addAll(batched);
                }
            }
            long size = 1 + random.nextLong(random.nextInt(30) == 0 ? 2 * MIB : 200 * KIB);
            created.add(SeededResource.of(allocator.createBuffer(Engine.bufferInfo(size), tag(random))));
            created.add(SeededResource.of(
                    allocator.createSlice(1 + size / 8, 1 + random.nextInt(64), Engine.BUFFER_USAGE, tag(random))));
            allocator.createImage(Engine.imageInfo(32), tag(random)).close();
            SeededResource victim = doomed.poll();
            if (victim != null) {
                victim.resource.close();
            }
        }
    }

    private static Tag tag(Random random) {
        Tag tag = Tag.texture("resource " + random.nextInt()).expected(random.nextInt(3) / 4f);
        tag = random.nextInt(10) > 0 ? tag.movable() : tag;
        tag = random.nextInt(10) > 0 ? tag : tag.inGroup("group " + random.nextInt(2));
        return random.nextBoolean() ? tag : tag.at(new Vector3f(random.nextInt(100), 0, random.nextInt(100)));
    }
}
