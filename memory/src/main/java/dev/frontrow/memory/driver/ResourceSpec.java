package dev.frontrow.memory.driver;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_D16_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_STENCIL_BIT;
import static org.lwjgl.vulkan.VK12.VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;

import java.util.List;

/** Enough of a create info to make the same buffer or image again, and to copy between the two. */
public sealed interface ResourceSpec {
    /**
     * A buffer.
     *
     * @param usage a {@code VkBufferUsageFlags2}
     * @param usage2 whether the usage comes in a {@code VkBufferUsageFlags2CreateInfo}
     * @param families the queue families that share it; empty for exclusive sharing
     */
    record Buffer(int flags, long size, long usage, boolean usage2, List<Integer> families) implements ResourceSpec {
        /** A buffer with no flags and exclusive sharing. */
        public static Buffer plain(long size, int usage) {
            return new Buffer(0, size, Integer.toUnsignedLong(usage), false, List.of());
        }

        /** Whether its memory must be allocated for device addresses. */
        public boolean needsDeviceAddress() {
            return (usage & VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT) != 0;
        }
    }

    /** A range of the buffer that covers a whole block. It has no Vulkan object of its own. */
    record Slice(long size, long alignment, int usage) implements ResourceSpec {}

    /**
     * An image.
     *
     * @param families the queue families that share it; empty for exclusive sharing
     * @param viewFormats its {@code VkImageFormatListCreateInfo}; empty for none
     */
    record Image(
            int flags,
            int type,
            int format,
            int width,
            int height,
            int depth,
            int levels,
            int layers,
            int samples,
            int tiling,
            int usage,
            List<Integer> families,
            List<Integer> viewFormats)
            implements ResourceSpec {

        int aspects() {
            if (format < VK_FORMAT_D16_UNORM || format > VK_FORMAT_D32_SFLOAT_S8_UINT) {
                return VK_IMAGE_ASPECT_COLOR_BIT;
            }
            return (format == VK_FORMAT_S8_UINT ? 0 : VK_IMAGE_ASPECT_DEPTH_BIT)
                    | (format >= VK_FORMAT_S8_UINT ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
        }
    }
}
