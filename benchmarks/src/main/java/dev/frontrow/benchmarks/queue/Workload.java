package dev.frontrow.benchmarks.queue;

import static dev.frontrow.memory.driver.Results.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdBlitImage;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateFence;
import static org.lwjgl.vulkan.VK10.vkDestroyCommandPool;
import static org.lwjgl.vulkan.VK10.vkDestroyFence;
import static org.lwjgl.vulkan.VK10.vkDeviceWaitIdle;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkResetFences;
import static org.lwjgl.vulkan.VK10.vkWaitForFences;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.ArrayDeque;
import java.util.Deque;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkFenceCreateInfo;
import org.lwjgl.vulkan.VkImageBlit;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryBarrier;
import org.lwjgl.vulkan.VkSubmitInfo;

/** A device whose graphics queue runs filtered, scaled blits, which a copy engine cannot take over. */
public final class Workload implements AutoCloseable {
    /** How long the timed frame takes on an idle GPU. */
    public static final double FRAME_MILLIS = 2;

    private static final int SIDE = 512;
    private static final int MOST_PASSES = 1 << 14;

    private final Deque<Runnable> undo = new ArrayDeque<>();
    private final VulkanContext context;
    private final VkDevice device;
    private final long image;
    private final long pool;
    private final long[] fences;

    /** A recorded frame, which can be in flight more than once. */
    public record Frame(VkCommandBuffer commands, int passes) {}

    public Workload(Settings settings) {
        context = VulkanContext.open(settings, null, DeviceRequirements.NONE);
        undo.push(context::close);
        device = context.device();
        try (MemoryStack stack = stackPush()) {
            var allocator = GpuAllocator.create(device, context.memoryFeatures(), settings);
            undo.push(allocator::close);
            GpuImage target = allocator.createImage(imageInfo(stack), Tag.renderTarget("workload"));
            undo.push(target::close);
            image = target.handle();
            pool = createPool(stack);
            fences = new long[] {createFence(stack), createFence(stack)};
            // The answer does not matter: a lost device has stopped too.
            undo.push(() -> vkDeviceWaitIdle(device));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    VulkanContext context() {
        return context;
    }

    /** The queue priority that the driver accepted. */
    public QueuePriority level() {
        return context.queuePriority().accepted();
    }

    /** A frame that takes about this long on the GPU as it is now, or as near as one pass allows. */
    public Frame calibrate(double millis) {
        for (int passes = 1; ; passes *= 2) {
            Frame frame = record(passes);
            double best = Math.min(time(frame), Math.min(time(frame), time(frame)));
            if (best >= millis || passes == MOST_PASSES) {
                return record((int) Math.max(1, Math.min(passes, Math.round(passes * millis / best))));
            }
        }
    }

    /** The milliseconds from a submit until the GPU has finished it. */
    public double time(Frame frame) {
        long start = System.nanoTime();
        submit(frame, 0);
        await(0);
        return (System.nanoTime() - start) / 1e6;
    }

    /** Submits on one of two slots, each of which must be awaited before its next use. */
    void submit(Frame frame, int slot) {
        try (MemoryStack stack = stackPush()) {
            var info = VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(frame.commands));
            check(vkQueueSubmit(context.graphicsQueue(), info, fences[slot]), "submit a frame");
        }
    }

    void await(int slot) {
        check(vkWaitForFences(device, fences[slot], true, -1), "wait for a frame");
        check(vkResetFences(device, fences[slot]), "reset a fence");
    }

    public Frame record(int passes) {
        try (MemoryStack stack = stackPush()) {
            PointerBuffer handle = stack.mallocPointer(1);
            var allocation = VkCommandBufferAllocateInfo.calloc(stack)
                    .sType$Default()
                    .commandPool(pool)
                    .commandBufferCount(1);
            check(vkAllocateCommandBuffers(device, allocation, handle), "allocate a command buffer");
            var commands = new VkCommandBuffer(handle.get(0), device);
            var begin = VkCommandBufferBeginInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT);
            check(vkBeginCommandBuffer(commands, begin), "begin a frame");
            recordPasses(commands, passes, stack);
            check(vkEndCommandBuffer(commands), "end a frame");
            return new Frame(commands, passes);
        }
    }

    /** Each pass stretches most of layer 0 over layer 1. What the pixels hold is of no interest. */
    private void recordPasses(VkCommandBuffer commands, int passes, MemoryStack stack) {
        int stage = VK_PIPELINE_STAGE_TRANSFER_BIT;
        int access = VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT;
        var layout = VkImageMemoryBarrier.calloc(1, stack)
                .sType$Default()
                .srcAccessMask(access)
                .dstAccessMask(access)
                .newLayout(VK_IMAGE_LAYOUT_GENERAL)
                .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
                .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
                .image(image)
                .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 2));
        vkCmdPipelineBarrier(commands, stage, stage, 0, null, null, layout);
        var order = VkMemoryBarrier.calloc(1, stack)
                .sType$Default()
                .srcAccessMask(access)
                .dstAccessMask(access);
        var blit = VkImageBlit.calloc(1, stack)
                .srcSubresource(layers -> layers.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1))
                .dstSubresource(layers -> layers.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 1))
                .srcOffsets(1, corner -> corner.set(SIDE - 7, SIDE - 7, 1))
                .dstOffsets(1, corner -> corner.set(SIDE, SIDE, 1));
        for (int pass = 0; pass < passes; pass++) {
            vkCmdBlitImage(
                    commands, image, VK_IMAGE_LAYOUT_GENERAL, image, VK_IMAGE_LAYOUT_GENERAL, blit, VK_FILTER_LINEAR);
            vkCmdPipelineBarrier(commands, stage, stage, 0, order, null, null);
        }
    }

    private static VkImageCreateInfo imageInfo(MemoryStack stack) {
        return VkImageCreateInfo.calloc(stack)
                .sType$Default()
                .imageType(VK_IMAGE_TYPE_2D)
                .format(VK_FORMAT_R8G8B8A8_UNORM)
                .extent(extent -> extent.set(SIDE, SIDE, 1))
                .mipLevels(1)
                .arrayLayers(2)
                .samples(VK_SAMPLE_COUNT_1_BIT)
                .usage(VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    }

    private long createPool(MemoryStack stack) {
        long[] handle = {0};
        var info = VkCommandPoolCreateInfo.calloc(stack).sType$Default().queueFamilyIndex(context.graphicsFamily());
        check(vkCreateCommandPool(device, info, null, handle), "create a command pool");
        undo.push(() -> vkDestroyCommandPool(device, handle[0], null));
        return handle[0];
    }

    private long createFence(MemoryStack stack) {
        long[] handle = {0};
        check(vkCreateFence(device, VkFenceCreateInfo.calloc(stack).sType$Default(), null, handle), "create a fence");
        undo.push(() -> vkDestroyFence(device, handle[0], null));
        return handle[0];
    }

    @Override
    public void close() {
        while (!undo.isEmpty()) {
            undo.pop().run();
        }
    }
}
