package dev.frontrow.memory;

import static dev.frontrow.memory.TestDevice.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_FENCE_CREATE_SIGNALED_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateFence;
import static org.lwjgl.vulkan.VK10.vkDestroyCommandPool;
import static org.lwjgl.vulkan.VK10.vkDestroyFence;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkResetCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkResetFences;
import static org.lwjgl.vulkan.VK10.vkWaitForFences;

import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.nio.LongBuffer;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkFenceCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkSubmitInfo;

/** The least engine that can use an allocator: a device under the simulator, and two frames in flight. */
final class Engine implements AutoCloseable {
    static final long KIB = 1 << 10;
    static final long MIB = 1 << 20;
    static final String PAGEABLE = "nvidia-windows";
    static final String MANAGED = "radv";
    static final int BUFFER_USAGE =
            VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;

    private static final int IN_FLIGHT = 2;

    /** Null on the bare driver. */
    final Simulator driver;

    final TestDevice gpu;
    final GpuAllocator allocator;

    private final long pool;
    private final VkCommandBuffer[] commands = new VkCommandBuffer[IN_FLIGHT];
    private final long[] fences = new long[IN_FLIGHT];

    /** The profile is the simulator's text, or null for none. Each setting is {@code key=value}. */
    Engine(String profile, String... settings) {
        driver = profile == null ? null : Simulator.install(DriverProfile.parse(profile));
        gpu = new TestDevice(
                profile == null ? 2 : profile.contains("api=1.1") ? 1 : profile.contains("api=1.3") ? 3 : 2);
        allocator = GpuAllocator.create(gpu.device, gpu.features, settings(settings));
        try (MemoryStack stack = stackPush()) {
            LongBuffer out = stack.mallocLong(1);
            var poolInfo = VkCommandPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT);
            ok(vkCreateCommandPool(gpu.device, poolInfo, null, out));
            pool = out.get(0);
            PointerBuffer handles = stack.mallocPointer(IN_FLIGHT);
            var buffersInfo = VkCommandBufferAllocateInfo.calloc(stack)
                    .sType$Default()
                    .commandPool(pool)
                    .commandBufferCount(IN_FLIGHT);
            ok(vkAllocateCommandBuffers(gpu.device, buffersInfo, handles));
            var fenceInfo = VkFenceCreateInfo.calloc(stack).sType$Default().flags(VK_FENCE_CREATE_SIGNALED_BIT);
            for (int i = 0; i < IN_FLIGHT; i++) {
                commands[i] = new VkCommandBuffer(handles.get(i), gpu.device);
                ok(vkCreateFence(gpu.device, fenceInfo, null, out));
                fences[i] = out.get(0);
            }
        }
    }

    static Settings settings(String... assignments) {
        Settings.Builder builder = Settings.builder().isolated().debugLabels(true);
        List.of(assignments).forEach(builder::set);
        return builder.build();
    }

    static VkBufferCreateInfo bufferInfo(long size) {
        return VkBufferCreateInfo.create().sType$Default().size(size).usage(BUFFER_USAGE);
    }

    static VkImageCreateInfo imageInfo(int side) {
        return VkImageCreateInfo.create()
                .sType$Default()
                .imageType(VK_IMAGE_TYPE_2D)
                .format(VK_FORMAT_R8G8B8A8_UNORM)
                .extent(extent -> extent.set(side, side, 1))
                .mipLevels(1)
                .arrayLayers(1)
                .samples(VK_SAMPLE_COUNT_1_BIT)
                .usage(VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    }

    GpuBuffer buffer(long size, Tag tag) {
        return allocator.createBuffer(bufferInfo(size), tag);
    }

    GpuImage image(int side, Tag tag) {
        return allocator.createImage(imageInfo(side), tag);
    }

    /** The priority that the driver has for a resource's memory. */
    float priority(GpuResource resource) {
        return driver.allocation(resource.whereabouts().deviceMemory())
                .orElseThrow()
                .priority();
    }

    /** What the driver has handed out of one heap. */
    long held(boolean video) {
        return driver.allocations().stream()
                .filter(allocation -> allocation.deviceLocal() == video)
                .mapToLong(allocation -> allocation.size())
                .sum();
    }

    void frames(int count, GpuResource... seen) {
        frames(count, List.of(seen));
    }

    void frames(int count, Collection<? extends GpuResource> seen) {
        for (int i = 0; i < count; i++) {
            seen.forEach(resource -> allocator.seen(resource, 0.01f));
            frame(recording -> {});
        }
    }

    /** Records the moves and then some work, ends the frame and submits it. */
    void frame(Consumer<VkCommandBuffer> work) {
        long frame = allocator.frame();
        VkCommandBuffer recording = begin();
        allocator.recordMoves(recording);
        work.accept(recording);
        ok(vkEndCommandBuffer(recording));
        allocator.endFrame(Math.max(-1, frame - IN_FLIGHT));
        long fence = fences[(int) (frame % IN_FLIGHT)];
        ok(vkResetFences(gpu.device, fence));
        try (MemoryStack stack = stackPush()) {
            ok(vkQueueSubmit(
                    gpu.queue,
                    VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(recording)),
                    fence));
        }
    }

    /** Waits for the frame before last, and starts its command buffer anew. */
    VkCommandBuffer begin() {
        int slot = (int) (allocator.frame() % IN_FLIGHT);
        ok(vkWaitForFences(gpu.device, fences[slot], true, Long.MAX_VALUE));
        ok(vkResetCommandBuffer(commands[slot], 0));
        try (MemoryStack stack = stackPush()) {
            ok(vkBeginCommandBuffer(
                    commands[slot], VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
        }
        return commands[slot];
    }

    void finish() {
        ok(vkWaitForFences(gpu.device, fences, true, Long.MAX_VALUE));
    }

    @Override
    public void close() {
        try (driver) {
            try (gpu) {
                allocator.close();
                vkDestroyCommandPool(gpu.device, pool, null);
                for (long fence : fences) {
                    vkDestroyFence(gpu.device, fence, null);
                }
            }
            if (driver != null) {
                assertThat(driver.violations()).isEmpty();
                assertThat(driver.liveObjects()).isEmpty();
            }
        }
    }
}
