package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_D16_UNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT_S8_UINT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TILING_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;

import org.lwjgl.vulkan.VkImageCreateInfo;

/** The kinds of resource that drivers tell apart when they say which memory types suit one. */
enum ResourceCategory {
    /** A buffer, or an image with linear tiling. The CPU can read these through a mapping. */
    LINEAR,
    COLOR_IMAGE,
    DEPTH_IMAGE,
    TRANSIENT_COLOR_IMAGE,
    TRANSIENT_DEPTH_IMAGE;

    static ResourceCategory of(VkImageCreateInfo image) {
        if (image.tiling() == VK_IMAGE_TILING_LINEAR) {
            return LINEAR;
        }
        boolean depth = image.format() >= VK_FORMAT_D16_UNORM && image.format() <= VK_FORMAT_D32_SFLOAT_S8_UINT;
        if ((image.usage() & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT) != 0) {
            return depth ? TRANSIENT_DEPTH_IMAGE : TRANSIENT_COLOR_IMAGE;
        }
        return depth ? DEPTH_IMAGE : COLOR_IMAGE;
    }
}
