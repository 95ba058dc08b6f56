package dev.frontrow.benchmarks.micro;

import static dev.frontrow.memory.driver.Results.check;
import static org.lwjgl.system.MemoryUtil.memAllocLong;
import static org.lwjgl.system.MemoryUtil.memAllocPointer;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.util.vma.Vma.VMA_MEMORY_USAGE_AUTO;
import static org.lwjgl.util.vma.Vma.vmaCreateAllocator;
import static org.lwjgl.util.vma.Vma.vmaCreateBuffer;
import static org.lwjgl.util.vma.Vma.vmaDestroyAllocator;
import static org.lwjgl.util.vma.Vma.vmaDestroyBuffer;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.context.VulkanContext;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.joml.Vector3f;
import org.lwjgl.PointerBuffer;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.util.vma.VmaAllocatorCreateInfo;
import org.lwjgl.util.vma.VmaVulkanFunctions;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Releases one of 10,000 buffers at random, and creates another of a random size from 1 to 32 KiB. */
public class AllocateBenchmark {
    private static final int ALIVE = 10_000;
    private static final int VERTEX_STRIDE = 48;
    /** We destroy at the end of a frame, so frames are part of our time. */
    private static final int OPERATIONS_A_FRAME = 100;

    /** The same choices for both sides. */
    private static final class Requests implements AutoCloseable {
        private final SplittableRandom random = new SplittableRandom(1);
        private final VkBufferCreateInfo info =
                VkBufferCreateInfo.calloc().sType$Default().usage(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);

        int victim() {
            return random.nextInt(ALIVE);
        }

        VkBufferCreateInfo next() {
            return info.size((1L + random.nextInt(32)) << 10);
        }

        @Override
        public void close() {
            info.free();
        }
    }

    /** Our buffers, each tagged with a place anywhere on a plain. JMH reports the public field. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Ours {
        public double driverPriorityNanos;

        private final Metered metered = new Metered();
        private final GpuAllocator allocator = metered.allocator;
        private final Requests requests = new Requests();
        private final SplittableRandom places = new SplittableRandom(2);
        private final Vector3f place = new Vector3f();
        private final GpuBuffer[] buffers = new GpuBuffer[ALIVE];

        public Ours() {
            Arrays.setAll(buffers, i -> create());
        }

        @TearDown(Level.Iteration)
        public void count() {
            driverPriorityNanos = metered.read().nanos();
        }

        @TearDown
        public void close() {
            Arrays.stream(buffers).forEach(GpuBuffer::close);
            requests.close();
            metered.close();
        }

        private GpuBuffer create() {
            return allocator.createBuffer(requests.next(), tag());
        }

        private GpuBuffer createSlice() {
            return allocator.createSlice(
                    requests.next().size(), VERTEX_STRIDE, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, tag());
        }

        private Tag tag() {
            return Tag.geometry("mesh").at(place.set(places.nextInt(1024), 0, places.nextInt(1024)));
        }

        private void endOperation() {
            if (++metered.operations % OPERATIONS_A_FRAME == 0) {
                allocator.endFrame(allocator.frame());
            }
        }
    }

    /** VMA as it comes. */
    @State(Scope.Thread)
    public static class Plain {
        private final VulkanContext context = MicroBenchmarks.openDevice();
        private final Requests requests = new Requests();
        private final VmaAllocationCreateInfo usage =
                VmaAllocationCreateInfo.calloc().usage(VMA_MEMORY_USAGE_AUTO);
        private final LongBuffer buffer = memAllocLong(1);
        private final PointerBuffer pointer = memAllocPointer(1);
        private final long[] buffers = new long[ALIVE];
        private final long[] allocations = new long[ALIVE];
        private final long vma;

        public Plain() {
            try (var functions = VmaVulkanFunctions.calloc();
                    var info = VmaAllocatorCreateInfo.calloc()) {
                info.instance(context.instance())
                        .physicalDevice(context.physicalDevice())
                        .device(context.device())
                        .vulkanApiVersion(VK_API_VERSION_1_1)
                        .pVulkanFunctions(functions.set(context.instance(), context.device()));
                check(vmaCreateAllocator(info, pointer), "create VMA's allocator");
            }
            vma = pointer.get(0);
            for (int i = 0; i < ALIVE; i++) {
                create(i);
            }
        }

        @TearDown
        public void close() {
            for (int i = 0; i < ALIVE; i++) {
                destroy(i);
            }
            vmaDestroyAllocator(vma);
            memFree(pointer);
            memFree(buffer);
            usage.free();
            requests.close();
            context.close();
        }

        private void create(int index) {
            check(vmaCreateBuffer(vma, requests.next(), usage, buffer, pointer, null), "create a buffer");
            buffers[index] = buffer.get(0);
            allocations[index] = pointer.get(0);
        }

        private void destroy(int index) {
            vmaDestroyBuffer(vma, buffers[index], allocations[index]);
        }
    }

    @Benchmark
    public void ours(Ours ours) {
        int victim = ours.requests.victim();
        ours.buffers[victim].close();
        ours.buffers[victim] = ours.create();
        ours.endOperation();
    }

    /** The same with slices of shared buffers, which have replaced the first buffers by the end of the warm-up. */
    @Benchmark
    public void slices(Ours ours) {
        int victim = ours.requests.victim();
        ours.buffers[victim].close();
        ours.buffers[victim] = ours.createSlice();
        ours.endOperation();
    }

    @Benchmark
    public void plainVma(Plain plain) {
        int victim = plain.requests.victim();
        plain.destroy(victim);
        plain.create(victim);
    }
}
