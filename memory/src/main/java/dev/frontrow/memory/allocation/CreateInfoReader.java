package dev.frontrow.memory.allocation;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_CREATE_SPARSE_BINDING_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_CREATE_SPARSE_BINDING_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_EXCLUSIVE;
import static org.lwjgl.vulkan.VK11.VK_BUFFER_CREATE_PROTECTED_BIT;
import static org.lwjgl.vulkan.VK11.VK_FORMAT_G16_B16_R16_3PLANE_444_UNORM;
import static org.lwjgl.vulkan.VK11.VK_FORMAT_G8B8G8R8_422_UNORM;
import static org.lwjgl.vulkan.VK11.VK_IMAGE_CREATE_DISJOINT_BIT;
import static org.lwjgl.vulkan.VK11.VK_IMAGE_CREATE_PROTECTED_BIT;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO;
import static org.lwjgl.vulkan.VK13.VK_FORMAT_G16_B16R16_2PLANE_444_UNORM;
import static org.lwjgl.vulkan.VK13.VK_FORMAT_G8_B8R8_2PLANE_444_UNORM;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_BUFFER_USAGE_FLAGS_2_CREATE_INFO;

import dev.frontrow.memory.driver.ResourceSpec;
import java.nio.IntBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkBaseInStructure;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkBufferUsageFlags2CreateInfo;
import org.lwjgl.vulkan.VkExtent3D;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageFormatListCreateInfo;

/** Reads an engine's create infos, and refuses those that would crash a driver or that we could not honour. */
public final class CreateInfoReader {
    private static final int FOREIGN_BUFFERS = VK_BUFFER_CREATE_SPARSE_BINDING_BIT | VK_BUFFER_CREATE_PROTECTED_BIT;
    private static final int FOREIGN_IMAGES =
            VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_PROTECTED_BIT | VK_IMAGE_CREATE_DISJOINT_BIT;

    private static final int BUFFER_TRANSFERS = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    /** More than any device has families, or any format has compatible formats. The lists go on the stack. */
    private static final int LONGEST_LIST = 256;

    private CreateInfoReader() {}

    /** Reads a buffer's create info. */
    public static ResourceSpec.Buffer buffer(VkBufferCreateInfo info, AllocationHints hints) {
        long usage2 = find(info.pNext(), VK_STRUCTURE_TYPE_BUFFER_USAGE_FLAGS_2_CREATE_INFO, hints);
        // A chained usage replaces the plain one.
        long usage =
                usage2 == NULL ? Integer.toUnsignedLong(info.usage()) : VkBufferUsageFlags2CreateInfo.nusage(usage2);
        require(info.size() > 0 && usage != 0, hints, "needs a size above 0 and a usage");
        require((info.flags() & FOREIGN_BUFFERS) == 0, hints, "is sparse or protected, which is not supported");
        List<Integer> families = info.sharingMode() == VK_SHARING_MODE_EXCLUSIVE
                ? List.of()
                : families(info.pQueueFamilyIndices(), hints);
        return new ResourceSpec.Buffer(
                info.flags(), info.size(), usage | (hints.movable() ? BUFFER_TRANSFERS : 0), usage2 != NULL, families);
    }

    /** Checks the arguments of a slice. */
    public static ResourceSpec.Slice slice(long size, long alignment, int usage, AllocationHints hints) {
        require(size > 0 && usage != 0, hints, "needs a size above 0 and a usage");
        require(alignment > 0 && alignment <= 1 << 30, hints, "needs an alignment from 1 byte to 1 GiB");
        require(
                hints.kind() != ResourceKind.RENDER_TARGET,
                hints,
                "is a slice, so it cannot have memory of its own; use Tag.storage");
        // The least common multiple, given that the tag's alignment is a power of two.
        long both = alignment * Math.max(1, hints.alignment() / Long.lowestOneBit(alignment));
        return new ResourceSpec.Slice(size, both, usage | (hints.movable() ? BUFFER_TRANSFERS : 0));
    }

    /** Reads an image's create info. */
    public static ResourceSpec.Image image(VkImageCreateInfo info, AllocationHints hints) {
        VkExtent3D size = info.extent();
        int longest = Math.max(size.width(), Math.max(size.height(), size.depth()));
        require(size.width() > 0 && size.height() > 0 && size.depth() > 0, hints, "needs an extent above 0");
        require(
                info.mipLevels() > 0 && info.mipLevels() <= 32 - Integer.numberOfLeadingZeros(longest),
                hints,
                "needs at least one mip level, and no more than its extent allows");
        require(
                info.arrayLayers() > 0 && Integer.bitCount(info.samples()) == 1,
                hints,
                "needs at least one array layer, and a valid sample count");
        require(info.format() != VK_FORMAT_UNDEFINED && info.usage() != 0, hints, "needs a format and a usage");
        require(
                (info.flags() & FOREIGN_IMAGES) == 0,
                hints,
                "is sparse, protected or disjoint, which is not supported");
        require(!hints.kind().isMapped(), hints, "is an image, and only buffers can be mapped");
        require(!hints.movable() || !isYcbcr(info.format()), hints, "has a YCbCr format, so it cannot be movable");
        require(
                !hints.movable() || (info.usage() & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT) == 0,
                hints,
                "is transient, so it cannot be movable");
        long formats = find(info.pNext(), VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, hints);
        int transfers = hints.movable() ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0;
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
                info.usage() | transfers,
                info.sharingMode() == VK_SHARING_MODE_EXCLUSIVE
                        ? List.of()
                        : families(info.pQueueFamilyIndices(), hints),
                formats == NULL ? List.of() : list(VkImageFormatListCreateInfo.npViewFormats(formats), hints));
    }

    private static boolean isYcbcr(int format) {
        return (format >= VK_FORMAT_G8B8G8R8_422_UNORM && format <= VK_FORMAT_G16_B16_R16_3PLANE_444_UNORM)
                || (format >= VK_FORMAT_G8_B8R8_2PLANE_444_UNORM && format <= VK_FORMAT_G16_B16R16_2PLANE_444_UNORM);
    }

    /**
     * The address of the struct of one type in a chain, or {@code NULL}. A movable resource may have no other, because a
     * move must create it again.
     */
    private static long find(long chain, int type, AllocationHints hints) {
        long found = NULL;
        for (VkBaseInStructure next = VkBaseInStructure.createSafe(chain); next != null; next = next.pNext()) {
            if (next.sType() == type) {
                found = next.address();
            } else if (hints.movable()) {
                throw new IllegalArgumentException(
                        "'" + hints.name() + "' is movable, so its pNext chain may hold only a"
                                + " format list or buffer usage flags, and not the struct with sType " + next.sType());
            }
        }
        return found;
    }

    private static List<Integer> families(@Nullable IntBuffer indices, AllocationHints hints) {
        List<Integer> families = list(indices, hints);
        require(families.size() > 1, hints, "has concurrent sharing, which needs two queue families or more");
        return families;
    }

    private static List<Integer> list(@Nullable IntBuffer values, AllocationHints hints) {
        if (values == null) {
            return List.of();
        }
        require(values.remaining() <= LONGEST_LIST, hints, "lists too many formats or queue families");
        return IntStream.range(0, values.remaining()).mapToObj(values::get).toList();
    }

    private static void require(boolean holds, AllocationHints hints, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("'" + hints.name() + "' " + otherwise);
        }
    }
}
