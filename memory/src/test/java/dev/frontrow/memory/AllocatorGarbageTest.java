package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.joml.Vector3f;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.vulkan.VkCommandBuffer;

class AllocatorGarbageTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** On the bare driver, because the simulator allocates in each call. */
    @ParameterizedTest
    @CsvSource({"pageable,100%", "pageable,1M", "managed,1M"})
    void aFrameThatMovesNothingAllocatesNothing(String mode, String budget) {
        try (var engine = new Engine(null, "memory.mode=" + mode, "memory.budget=" + budget)) {
            GpuAllocator allocator = engine.allocator;
            var buffers = new GpuBuffer[64];
            var eye = new Vector3f();
            var forward = new Vector3f(1, 0, 0);
            for (int i = 0; i < buffers.length; i++) {
                Tag tag = Tag.geometry("rock").inGroup("group " + i).at(new Vector3f(i * 10, 0, 0));
                buffers[i] = engine.buffer(64 * KIB, tag.movable());
                buffers[i].allowMoves(handle -> {});
            }
            VkCommandBuffer commands = engine.begin();
            long[] garbage = new long[4];
            long polled = 0;
            for (int lap = 0; lap < garbage.length; lap++) {
                long before = THREADS.getCurrentThreadAllocatedBytes();
                for (int frame = 0; frame < 640; frame++) {
                    allocator.viewpoint(eye.set(frame, 0, 0), forward, 50);
                    allocator.seen(buffers[frame / 10], 0.1f);
                    allocator.expect(buffers[frame % 7], 0.5f);
                    allocator.hidden(buffers[frame % 3]);
                    polled += allocator.budget()
                            + allocator.wantedBytes()
                            + allocator.heldBytes()
                            + allocator.pressure().hashCode();
                    allocator.recordMoves(commands);
                    allocator.endFrame(allocator.frame() - 1);
                }
                garbage[lap] = THREADS.getCurrentThreadAllocatedBytes() - before;
            }
            // The JVM itself allocates now and then, as it links and compiles. Our garbage would be in every lap.
            assertThat(garbage).contains(0);
            assertThat(polled).isNotZero();
            assertThat(allocator.statistics().priorityCalls() > 500).isEqualTo(mode.equals("pageable"));
            Arrays.stream(buffers).forEach(GpuResource::close);
        }
    }
}
