package dev.frontrow.render.upload;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK13.vkGetDeviceImageMemoryRequirements;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.scene.TextureLayout;
import java.util.Arrays;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceImageMemoryRequirements;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkMemoryRequirements2;

/**
 * The levels that a texture has on this device, and what an image that starts at each of them takes. Immutable, and
 * shared by all textures of the same shape.
 */
public final class MipChain {
    static final int USAGE =
            VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;

    /** 8x8 texels of RGBA8, or 16x16 of BC7. A world has thousands of textures, and every tail always stays. */
    private static final int TAIL_LEVEL_BYTES = 256;

    /** What the source decodes. */
    final TextureLayout supplied;

    /** The {@code VkFormat}. */
    final int format;

    final AlphaUse alpha;

    private final TextureLayout layout;
    private final long[] imageBytes;

    MipChain(VkDevice vk, TextureLayout supplied, int format, AlphaUse alpha) {
        this.alpha = alpha;
        this.supplied = supplied;
        this.format = format;
        layout = Mipmaps.completed(supplied);
        int tail = 0;
        while (tail + 1 < layout.levels() && layout.bytes(tail) > TAIL_LEVEL_BYTES) {
            tail++;
        }
        long[] bytes = new long[tail + 1];
        for (int level = tail; level >= 0; level--) {
            bytes[level] = Math.max(measure(vk, level), level < tail ? bytes[level + 1] : 0);
        }
        // Drivers pad small images, so the next larger levels may come free.
        while (tail > 0 && bytes[tail - 1] == bytes[tail]) {
            tail--;
        }
        imageBytes = Arrays.copyOf(bytes, tail + 1);
    }

    /** Every level, those that the renderer makes included. */
    public TextureLayout layout() {
        return layout;
    }

    /** The level that a streamed texture always keeps, with all the smaller ones. */
    public int tail() {
        return imageBytes.length - 1;
    }

    /** The video memory that an image takes, with the driver's padding, if it starts at a level up to the tail. */
    public long imageBytes(int firstLevel) {
        return imageBytes[firstLevel];
    }

    /** What must be decoded for an image that starts at a level. Levels that we make all come from the largest. */
    public int decodedBytes(int firstLevel) {
        return makesLevels() ? layout.bytes() : from(firstLevel).bytes();
    }

    boolean makesLevels() {
        return layout.levels() > supplied.levels();
    }

    /** The layout of an image that starts at a level. */
    TextureLayout from(int firstLevel) {
        return new TextureLayout(
                layout.format(), layout.width(firstLevel), layout.height(firstLevel), layout.levels() - firstLevel);
    }

    VkImageCreateInfo imageInfo(MemoryStack stack, int firstLevel) {
        return RenderDevice.imageInfo(stack, format, layout.width(firstLevel), layout.height(firstLevel), USAGE)
                .mipLevels(layout.levels() - firstLevel);
    }

    private long measure(VkDevice vk, int firstLevel) {
        try (MemoryStack stack = stackPush()) {
            var answer = VkMemoryRequirements2.calloc(stack).sType$Default();
            vkGetDeviceImageMemoryRequirements(
                    vk,
                    VkDeviceImageMemoryRequirements.calloc(stack)
                            .sType$Default()
                            .pCreateInfo(imageInfo(stack, firstLevel)),
                    answer);
            VkMemoryRequirements needs = answer.memoryRequirements();
            return (needs.size() + needs.alignment() - 1) & -needs.alignment();
        }
    }
}
