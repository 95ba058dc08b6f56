package dev.frontrow.benchmarks.residency;

import static dev.frontrow.memory.driver.Results.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkDestroyCommandPool;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkResetCommandPool;

import dev.frontrow.memory.driver.Results;
import dev.frontrow.render.context.VulkanContext;
import java.nio.LongBuffer;
import java.util.function.Consumer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;

/** A command buffer that is never submitted: the score depends on where images are, not on what they hold. */
final class Scratchpad implements AutoCloseable {
    private final VkDevice device;
    private final long pool;
    private final VkCommandBuffer commands;

    Scratchpad(VulkanContext context) {
        device = context.device();
        try (MemoryStack stack = stackPush()) {
            LongBuffer created = stack.mallocLong(1);
            var poolInfo =
                    VkCommandPoolCreateInfo.calloc(stack).sType$Default().queueFamilyIndex(context.graphicsFamily());
            check(vkCreateCommandPool(device, poolInfo, null, created), "create a command pool");
            pool = created.get(0);
            PointerBuffer handle = stack.mallocPointer(1);
            var info = VkCommandBufferAllocateInfo.calloc(stack)
                    .sType$Default()
                    .commandPool(pool)
                    .commandBufferCount(1);
            int result = vkAllocateCommandBuffers(device, info, handle);
            if (result < 0) {
                vkDestroyCommandPool(device, pool, null);
                throw Results.failure(result, "allocate a command buffer");
            }
            commands = new VkCommandBuffer(handle.get(0), device);
        }
    }

    void record(Consumer<VkCommandBuffer> work) {
        try (MemoryStack stack = stackPush()) {
            var info = VkCommandBufferBeginInfo.calloc(stack).sType$Default();
            check(vkBeginCommandBuffer(commands, info), "begin a command buffer");
        }
        work.accept(commands);
        check(vkEndCommandBuffer(commands), "end a command buffer");
        check(vkResetCommandPool(device, pool, 0), "reset a command pool");
    }

    @Override
    public void close() {
        vkDestroyCommandPool(device, pool, null);
    }
}
