package dev.frontrow.render.gpu;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.memory.driver.Results;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;

/** One command buffer in a pool of its own, recorded afresh for each submit. */
public final class CommandPool {
    private final VkDevice vk;
    private final long pool;
    private final VkCommandBuffer buffer;
    private final VkCommandBufferBeginInfo beginInfo;

    public CommandPool(RenderDevice device, int family) {
        vk = device.vk();
        pool = RenderDevice.create(
                "create a command pool",
                (stack, handle) -> vkCreateCommandPool(
                        device.vk(),
                        VkCommandPoolCreateInfo.calloc(stack)
                                .sType$Default()
                                .flags(VK_COMMAND_POOL_CREATE_TRANSIENT_BIT)
                                .queueFamilyIndex(family),
                        null,
                        handle));
        device.cleanup().add(() -> vkDestroyCommandPool(vk, pool, null));
        try (MemoryStack stack = stackPush()) {
            PointerBuffer handle = stack.mallocPointer(1);
            var info = VkCommandBufferAllocateInfo.calloc(stack)
                    .sType$Default()
                    .commandPool(pool)
                    .commandBufferCount(1);
            Results.check(vkAllocateCommandBuffers(vk, info, handle), "allocate a command buffer");
            buffer = new VkCommandBuffer(handle.get(0), vk);
        }
        beginInfo = device.cleanup()
                .own(VkCommandBufferBeginInfo.calloc())
                .sType$Default()
                .flags(VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT);
    }

    /** Starts recording. What was submitted from it last must have finished. */
    public VkCommandBuffer begin() {
        Results.check(vkResetCommandPool(vk, pool, 0), "reset a command pool");
        Results.check(vkBeginCommandBuffer(buffer, beginInfo), "begin a command buffer");
        return buffer;
    }
}
