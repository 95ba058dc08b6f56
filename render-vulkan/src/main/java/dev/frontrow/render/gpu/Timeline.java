package dev.frontrow.render.gpu;

import static org.lwjgl.system.MemoryUtil.memCallocLong;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_TIMEOUT;
import static org.lwjgl.vulkan.VK10.vkCreateSemaphore;
import static org.lwjgl.vulkan.VK10.vkDestroySemaphore;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK12.VK_SEMAPHORE_TYPE_TIMELINE;
import static org.lwjgl.vulkan.VK12.vkWaitSemaphores;
import static org.lwjgl.vulkan.VK13.*;
import static org.lwjgl.vulkan.VK13.VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK13.VK_PIPELINE_STAGE_2_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK13.vkQueueSubmit2;

import dev.frontrow.memory.driver.Results;
import java.nio.LongBuffer;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferSubmitInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSemaphoreCreateInfo;
import org.lwjgl.vulkan.VkSemaphoreSubmitInfo;
import org.lwjgl.vulkan.VkSemaphoreTypeCreateInfo;
import org.lwjgl.vulkan.VkSemaphoreWaitInfo;
import org.lwjgl.vulkan.VkSubmitInfo2;

/** A run of submits to one queue, numbered from 1, and how far the GPU has got with them. It allocates nothing. */
public final class Timeline {
    /** How many frames the CPU may be ahead of the GPU. */
    public static final int FRAMES_IN_FLIGHT = 2;

    private final VkDevice vk;
    private final VkQueue queue;
    private final long semaphore;
    private final VkSemaphoreSubmitInfo.Buffer waits;
    private final VkSemaphoreSubmitInfo.Buffer signals;
    private final VkCommandBufferSubmitInfo.Buffer commands;
    private final VkSubmitInfo2.Buffer submit;
    private final VkSemaphoreWaitInfo waitInfo;
    private final LongBuffer value;
    private long submitted;
    private long finished;

    public Timeline(RenderDevice device, VkQueue queue) {
        this.queue = queue;
        vk = device.vk();
        DeletionStack cleanup = device.cleanup();
        semaphore = RenderDevice.create("create a timeline semaphore", (stack, handle) -> {
            var type =
                    VkSemaphoreTypeCreateInfo.calloc(stack).sType$Default().semaphoreType(VK_SEMAPHORE_TYPE_TIMELINE);
            return vkCreateSemaphore(
                    device.vk(),
                    VkSemaphoreCreateInfo.calloc(stack).sType$Default().pNext(type),
                    null,
                    handle);
        });
        cleanup.add(() -> vkDestroySemaphore(vk, semaphore, null));
        waits = cleanup.own(VkSemaphoreSubmitInfo.calloc(2));
        signals = cleanup.own(VkSemaphoreSubmitInfo.calloc(2));
        commands = cleanup.own(VkCommandBufferSubmitInfo.calloc(1)).sType$Default();
        submit = cleanup.own(VkSubmitInfo2.calloc(1)).sType$Default().pCommandBufferInfos(commands);
        LongBuffer words = memCallocLong(2).put(1, semaphore);
        cleanup.add(() -> memFree(words));
        value = words.slice(0, 1);
        waitInfo = cleanup.own(VkSemaphoreWaitInfo.calloc())
                .sType$Default()
                .semaphoreCount(1)
                .pSemaphores(words.slice(1, 1))
                .pValues(value);
    }

    /** Makes the next submit wait for one of another timeline. */
    public void after(Timeline other, long submitNumber) {
        add(waits, other.semaphore, submitNumber, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT);
    }

    /** Makes the copies of the next submit wait for one binary semaphore, and its end signal another. */
    public void between(long wait, long signal) {
        add(waits, wait, 0, VK_PIPELINE_STAGE_2_TRANSFER_BIT);
        add(signals, signal, 0, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT);
    }

    /** Ends and submits a command buffer, and returns the submit's number. */
    public long submit(VkCommandBuffer buffer) {
        try {
            Results.check(vkEndCommandBuffer(buffer), "end a command buffer");
            add(signals, semaphore, submitted + 1, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT);
            commands.commandBuffer(buffer);
            submit.pWaitSemaphoreInfos(waits.flip()).pSignalSemaphoreInfos(signals.flip());
            Results.check(vkQueueSubmit2(queue, submit, VK_NULL_HANDLE), "submit work to the GPU");
            return ++submitted;
        } finally {
            waits.clear();
            signals.clear();
        }
    }

    /** The number of the last submit. */
    public long submitted() {
        return submitted;
    }

    /**
     * The number of the last submit that has finished. It asks with waits of no length, not for the counter: after a loss
     * some drivers count up to the largest number there is, and RADV with no GPU never counts at all.
     */
    public long finished() {
        while (finished < submitted && isReached(finished + 1, 0)) {
            finished++;
        }
        return finished;
    }

    /** Waits for one submit, and no later one. */
    public void await(long submitNumber) {
        if (finished < submitNumber && isReached(submitNumber, -1L)) {
            finished = submitNumber;
        }
    }

    private boolean isReached(long submitNumber, long timeoutNanos) {
        value.put(0, submitNumber);
        return Results.check(vkWaitSemaphores(vk, waitInfo, timeoutNanos), "wait for the GPU") != VK_TIMEOUT;
    }

    private static void add(VkSemaphoreSubmitInfo.Buffer list, long semaphore, long value, long stage) {
        list.sType$Default().semaphore(semaphore).value(value).stageMask(stage).position(list.position() + 1);
    }
}
