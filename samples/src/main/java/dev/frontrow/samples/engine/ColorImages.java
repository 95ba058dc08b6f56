package dev.frontrow.samples.engine;

import static dev.frontrow.samples.engine.EngineSetup.check;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.*;

import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** The plain Vulkan for the engine's one kind of image. */
final class ColorImages {
    static final int FORMAT = VK_FORMAT_R8G8B8A8_UNORM;

    private ColorImages() {}

    static VkImageCreateInfo info(int width, int height, int levels, int usage, MemoryStack stack) {
        return VkImageCreateInfo.calloc(stack)
                .sType$Default()
                .imageType(VK_IMAGE_TYPE_2D)
                .format(FORMAT)
                .extent(extent -> extent.set(width, height, 1))
                .mipLevels(levels)
                .arrayLayers(1)
                .samples(VK_SAMPLE_COUNT_1_BIT)
                .usage(usage);
    }

    static long createView(VkDevice device, long image) {
        try (MemoryStack stack = stackPush()) {
            var info = VkImageViewCreateInfo.calloc(stack)
                    .sType$Default()
                    .image(image)
                    .viewType(VK_IMAGE_VIEW_TYPE_2D)
                    .format(FORMAT)
                    .subresourceRange(ColorImages::allLevels);
            long[] view = {VK_NULL_HANDLE};
            check(vkCreateImageView(device, info, null, view));
            return view[0];
        }
    }

    /** Also orders every earlier write before every later access, which is simple but coarser than a real engine's barriers. */
    static void transition(VkCommandBuffer commands, long image, int from, int to) {
        try (MemoryStack stack = stackPush()) {
            int any = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
            var memory = VkMemoryBarrier.calloc(1, stack)
                    .sType$Default()
                    .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
                    .dstAccessMask(any);
            var layout = VkImageMemoryBarrier.calloc(1, stack)
                    .sType$Default()
                    .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
                    .dstAccessMask(any)
                    .oldLayout(from)
                    .newLayout(to)
                    .image(image)
                    .subresourceRange(ColorImages::allLevels);
            int stages = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
            vkCmdPipelineBarrier(commands, stages, stages, 0, memory, null, layout);
        }
    }

    private static void allLevels(VkImageSubresourceRange range) {
        range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, VK_REMAINING_MIP_LEVELS, 0, 1);
    }
}
