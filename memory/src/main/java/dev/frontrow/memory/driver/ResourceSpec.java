package dev.frontrow.memory.driver;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_D16_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_DEPTH_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_STENCIL_BIT;
import static org.lwjgl.vulkan.VK12.VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;

/** Enough of a create info to make the same buffer or image again, and to copy between the two. */
public sealed interface ResourceSpec {
    /** A buffer. */
    record Buffer(int flags, long size, int usage) implements ResourceSpec {
        /** Whether its memory must be allocated for device addresses. */
        public boolean needsDeviceAddress() {
            return (usage & VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT) != 0;
        }
    }

    /** An image. */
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
            int usage)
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
