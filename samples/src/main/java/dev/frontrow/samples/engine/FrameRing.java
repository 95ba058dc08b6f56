package dev.frontrow.samples.engine;

import static dev.frontrow.samples.engine.EngineSetup.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.*;

import java.util.ArrayDeque;
import java.util.Queue;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** A command buffer and a fence for each frame in flight, and the image views that those frames may still use. */
final class FrameRing {
    static final int IN_FLIGHT = 2;

    private static final long FOREVER = -1;

    private record RetiredView(long handle, long lastFrame) {}

    private final VkDevice device;
    private final VkQueue queue;
    private final VkCommandBuffer[] commands = new VkCommandBuffer[IN_FLIGHT];
    private final long[] fences = new long[IN_FLIGHT];
    private final Queue<RetiredView> retired = new ArrayDeque<>();
    private long frame;

    FrameRing(VkDevice device, int family, Teardown teardown) {
        this.device = device;
        try (MemoryStack stack = stackPush()) {
            PointerBuffer handle = stack.mallocPointer(1);
            vkGetDeviceQueue(device, family, 0, handle);
            queue = new VkQueue(handle.get(0), device);
            var poolInfo = VkCommandPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT)
                    .queueFamilyIndex(family);
            long[] pool = {VK_NULL_HANDLE};
            check(vkCreateCommandPool(device, poolInfo, null, pool));
            teardown.add(() -> vkDestroyCommandPool(device, pool[0], null));
            var bufferInfo = VkCommandBufferAllocateInfo.calloc(stack)
                    .sType$Default()
                    .commandPool(pool[0])
                    .commandBufferCount(1);
            var fenceInfo = VkFenceCreateInfo.calloc(stack).sType$Default().flags(VK_FENCE_CREATE_SIGNALED_BIT);
            for (int i = 0; i < IN_FLIGHT; i++) {
                check(vkAllocateCommandBuffers(device, bufferInfo, handle));
                commands[i] = new VkCommandBuffer(handle.get(0), device);
                long[] fence = {VK_NULL_HANDLE};
                check(vkCreateFence(device, fenceInfo, null, fence));
                teardown.add(() -> vkDestroyFence(device, fence[0], null));
                fences[i] = fence[0];
            }
        }
        teardown.add(() -> {
            // Whatever the result: a lost device must be torn down too.
            vkDeviceWaitIdle(device);
            destroyViews(Long.MAX_VALUE);
        });
    }

    /** Waits for the frame that last had this one's slot, and starts recording. Beginning again drops the recording. */
    VkCommandBuffer begin(long number) {
        frame = number;
        check(vkWaitForFences(device, fences[slot()], true, FOREVER));
        destroyViews(lastFinished());
        VkCommandBuffer buffer = commands[slot()];
        check(vkResetCommandBuffer(buffer, 0));
        try (MemoryStack stack = stackPush()) {
            check(vkBeginCommandBuffer(
                    buffer, VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
        }
        return buffer;
    }

    /** The fence is reset only here, so that a dropped frame leaves it signalled. */
    void submit() {
        VkCommandBuffer buffer = commands[slot()];
        check(vkEndCommandBuffer(buffer));
        check(vkResetFences(device, fences[slot()]));
        try (MemoryStack stack = stackPush()) {
            var info = VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(buffer));
            check(vkQueueSubmit(queue, info, fences[slot()]));
        }
    }

    void awaitAll() {
        check(vkWaitForFences(device, fences, true, FOREVER));
    }

    int slot() {
        return (int) (frame % IN_FLIGHT);
    }

    /** The frame that {@link #begin} waited for, or -1. */
    long lastFinished() {
        return Math.max(-1, frame - IN_FLIGHT);
    }

    /** Destroys an image view once the current frame has finished. */
    void retire(long view) {
        retired.add(new RetiredView(view, frame));
    }

    private void destroyViews(long lastFinished) {
        while (!retired.isEmpty() && retired.element().lastFrame() <= lastFinished) {
            vkDestroyImageView(device, retired.remove().handle(), null);
        }
    }
}
