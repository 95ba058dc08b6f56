package dev.frontrow.memory;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_CREATE_SPARSE_BINDING_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_CREATE_SPARSE_BINDING_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_EXCLUSIVE;
import static org.lwjgl.vulkan.VK11.VK_BUFFER_CREATE_PROTECTED_BIT;
import static org.lwjgl.vulkan.VK11.VK_FORMAT_G16_B16_R16_3PLANE_444_UNORM;
import static org.lwjgl.vulkan.VK11.VK_FORMAT_G8B8G8R8_422_UNORM;
import static org.lwjgl.vulkan.VK11.VK_IMAGE_CREATE_DISJOINT_BIT;
import static org.lwjgl.vulkan.VK11.VK_IMAGE_CREATE_PROTECTED_BIT;
import static org.lwjgl.vulkan.VK13.VK_FORMAT_G16_B16R16_2PLANE_444_UNORM;
import static org.lwjgl.vulkan.VK13.VK_FORMAT_G8_B8R8_2PLANE_444_UNORM;

import dev.frontrow.memory.driver.ResourceSpec;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkExtent3D;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** Reads an engine's create infos, and refuses those that would crash a driver or that we could not honour. */
final class CreateInfoReader {
    private static final int FOREIGN_BUFFERS = VK_BUFFER_CREATE_SPARSE_BINDING_BIT | VK_BUFFER_CREATE_PROTECTED_BIT;
    private static final int FOREIGN_IMAGES =
            VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_PROTECTED_BIT | VK_IMAGE_CREATE_DISJOINT_BIT;

    private CreateInfoReader() {}

    static ResourceSpec.Buffer of(VkBufferCreateInfo info, Tag tag) {
        require(info.size() > 0 && info.usage() != 0, tag, "needs a size above 0 and a usage");
        require((info.flags() & FOREIGN_BUFFERS) == 0, tag, "is sparse or protected, which is not supported");
        checkMovable(tag, info.pNext(), info.sharingMode());
        int transfers = tag.movable ? VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT : 0;
        return new ResourceSpec.Buffer(info.flags(), info.size(), info.usage() | transfers);
    }

    static ResourceSpec.Image of(VkImageCreateInfo info, Tag tag) {
        VkExtent3D size = info.extent();
        int longest = Math.max(size.width(), Math.max(size.height(), size.depth()));
        require(size.width() > 0 && size.height() > 0 && size.depth() > 0, tag, "needs an extent above 0");
        require(
                info.mipLevels() > 0 && info.mipLevels() <= 32 - Integer.numberOfLeadingZeros(longest),
                tag,
                "needs at least one mip level, and no more than its extent allows");
        require(info.arrayLayers() > 0 && Integer.bitCount(info.samples()) == 1, tag, "needs layers and samples");
        require(info.format() != VK_FORMAT_UNDEFINED && info.usage() != 0, tag, "needs a format and a usage");
        require((info.flags() & FOREIGN_IMAGES) == 0, tag, "is sparse, protected or disjoint, which is not supported");
        require(!tag.kind.isMapped(), tag, "is an image, and only buffers can be mapped");
        require(!tag.movable || !isYcbcr(info.format()), tag, "has a YCbCr format, so it cannot be movable");
        checkMovable(tag, info.pNext(), info.sharingMode());
        int transfers = tag.movable ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0;
        return new ResourceSpec.Image(
                info.flags(),
                info.imageType(),
                info.format(),
                size.width(),
                size.height(),
                size.depth(),
                info.mipLevels(),
                info.arrayLayers(),
                info.samples(),
                info.tiling(),
                info.usage() | transfers);
    }

    private static boolean isYcbcr(int format) {
        return (format >= VK_FORMAT_G8B8G8R8_422_UNORM && format <= VK_FORMAT_G16_B16_R16_3PLANE_444_UNORM)
                || (format >= VK_FORMAT_G8_B8R8_2PLANE_444_UNORM && format <= VK_FORMAT_G16_B16R16_2PLANE_444_UNORM);
    }

    private static void checkMovable(Tag tag, long chain, int sharingMode) {
        require(
                !tag.movable || (chain == NULL && sharingMode == VK_SHARING_MODE_EXCLUSIVE),
                tag,
                "is movable, so it must have exclusive sharing and no pNext chain");
    }

    private static void require(boolean holds, Tag tag, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("'" + tag.name() + "' " + otherwise);
        }
    }
}
