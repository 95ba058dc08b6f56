package dev.frontrow.samples.topics;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK11.*;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.GpuImage;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** The plain Vulkan behind {@link OwnEngine}: it draws by copying images onto one another, a frame at a time. */
final class TinyEngine implements AutoCloseable {
    static final int LAYOUT = VK_IMAGE_LAYOUT_GENERAL;

    private static final int SIDE = 256;

    private final VkInstance instance;
    private final long[] pool = {VK_NULL_HANDLE};
    private @Nullable VkDevice device;
    private @Nullable VkQueue queue;
    private @Nullable VkCommandBuffer commands;
    private long screen;

    TinyEngine() {
        try (MemoryStack stack = stackPush()) {
            var info = VkInstanceCreateInfo.calloc(stack)
                    .sType$Default()
                    .pApplicationInfo(
                            VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_API_VERSION_1_1));
            PointerBuffer handle = stack.mallocPointer(1);
            check(vkCreateInstance(info, null, handle));
            instance = new VkInstance(handle.get(0), info);
        }
    }

    VkPhysicalDevice gpu() {
        try (MemoryStack stack = stackPush()) {
            PointerBuffer first = stack.mallocPointer(1);
            IntBuffer count = stack.ints(1);
            check(vkEnumeratePhysicalDevices(instance, count, first));
            check(count.get(0) == 0 ? VK_ERROR_INITIALIZATION_FAILED : VK_SUCCESS);
            return new VkPhysicalDevice(first.get(0), instance);
        }
    }

    /** A real engine would look for its graphics family. On known drivers it is the first. */
    VkDeviceCreateInfo deviceInfo(MemoryStack stack) {
        var queues = VkDeviceQueueCreateInfo.calloc(1, stack).sType$Default().pQueuePriorities(stack.floats(1));
        return VkDeviceCreateInfo.calloc(stack).sType$Default().pQueueCreateInfos(queues);
    }

    VkImageCreateInfo posterInfo(MemoryStack stack) {
        return VkImageCreateInfo.calloc(stack)
                .sType$Default()
                .imageType(VK_IMAGE_TYPE_2D)
                .format(VK_FORMAT_R8G8B8A8_UNORM)
                .extent(extent -> extent.set(SIDE, SIDE, 1))
                .mipLevels(1)
                .arrayLayers(1)
                .samples(VK_SAMPLE_COUNT_1_BIT)
                .usage(VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    }

    /** Takes over the device. */
    void start(VkDevice created, int family) {
        device = created;
        try (MemoryStack stack = stackPush()) {
            PointerBuffer handle = stack.mallocPointer(1);
            vkGetDeviceQueue(created, family, 0, handle);
            queue = new VkQueue(handle.get(0), created);
            var poolInfo = VkCommandPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT)
                    .queueFamilyIndex(family);
            check(vkCreateCommandPool(created, poolInfo, null, pool));
            var info = VkCommandBufferAllocateInfo.calloc(stack)
                    .sType$Default()
                    .commandPool(pool[0])
                    .commandBufferCount(1);
            check(vkAllocateCommandBuffers(created, info, handle));
            commands = new VkCommandBuffer(handle.get(0), created);
        }
    }

    VkCommandBuffer begin() {
        VkCommandBuffer buffer = Objects.requireNonNull(commands);
        try (MemoryStack stack = stackPush()) {
            check(vkBeginCommandBuffer(
                    buffer, VkCommandBufferBeginInfo.calloc(stack).sType$Default()));
        }
        return buffer;
    }

    void setScreen(long image) {
        screen = image;
        paint(begin(), image);
        submitAndWait();
    }

    void paint(VkCommandBuffer buffer, long image) {
        try (MemoryStack stack = stackPush()) {
            var all = VkImageSubresourceRange.calloc(stack).set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1);
            barrier(
                    buffer,
                    VkImageMemoryBarrier.calloc(1, stack)
                            .sType$Default()
                            .dstAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
                            .newLayout(LAYOUT)
                            .image(image)
                            .subresourceRange(all),
                    stack);
            vkCmdClearColorImage(
                    buffer, image, LAYOUT, VkClearColorValue.calloc(stack).float32(0, 1), all);
        }
    }

    /** A strip of each poster, side by side. */
    void draw(VkCommandBuffer buffer, List<GpuImage> posters) {
        try (MemoryStack stack = stackPush()) {
            barrier(buffer, null, stack);
            var strip = VkImageCopy.calloc(1, stack);
            strip.dstSubresource(strip.srcSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1));
            strip.extent().set(SIDE / posters.size(), SIDE, 1);
            for (int i = 0; i < posters.size(); i++) {
                strip.dstOffset().x(i * (SIDE / posters.size()));
                vkCmdCopyImage(buffer, posters.get(i).handle(), LAYOUT, screen, LAYOUT, strip);
            }
        }
    }

    /** A real engine would keep frames in flight. */
    void submitAndWait() {
        VkCommandBuffer buffer = Objects.requireNonNull(commands);
        VkQueue target = Objects.requireNonNull(queue);
        try (MemoryStack stack = stackPush()) {
            check(vkEndCommandBuffer(buffer));
            check(vkQueueSubmit(
                    target,
                    VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(stack.pointers(buffer)),
                    VK_NULL_HANDLE));
            check(vkQueueWaitIdle(target));
        }
    }

    @Override
    public void close() {
        if (device != null) {
            vkDestroyCommandPool(device, pool[0], null);
            vkDestroyDevice(device, null);
        }
        vkDestroyInstance(instance, null);
    }

    private static void barrier(
            VkCommandBuffer buffer, VkImageMemoryBarrier.@Nullable Buffer image, MemoryStack stack) {
        var memory = VkMemoryBarrier.calloc(1, stack)
                .sType$Default()
                .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
                .dstAccessMask(VK_ACCESS_TRANSFER_READ_BIT | VK_ACCESS_TRANSFER_WRITE_BIT);
        vkCmdPipelineBarrier(
                buffer, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, memory, null, image);
    }

    private static void check(int result) {
        if (result < 0) {
            throw new DeviceException("The sample's own Vulkan call failed with VkResult " + result);
        }
    }
}
