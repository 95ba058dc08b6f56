package dev.frontrow.memory.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_3D;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_ARRAY_LAYERS;
import static org.lwjgl.vulkan.VK11.VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lwjgl.vulkan.VkImageMemoryBarrier;

class ResourceCopyTest {
    /** The rule comes with maintenance9, which neither the tests' driver nor their validation layer knows. */
    @Test
    void aBarrierCoversEveryDepthSliceOfAVolume() {
        int flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT;
        var volume = new ResourceSpec.Image(
                flags, VK_IMAGE_TYPE_3D, VK_FORMAT_R8_UNORM, 8, 8, 8, 1, 1, 1, 0, 0, List.of(), List.of());
        try (var barriers = VkImageMemoryBarrier.calloc(1)) {
            new ResourceCopy(volume, 1, 0, 2, 0, VK_IMAGE_LAYOUT_GENERAL)
                    .change(barriers, 1, VK_IMAGE_LAYOUT_GENERAL, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
            assertThat(barriers.get(0).subresourceRange().layerCount()).isEqualTo(VK_REMAINING_ARRAY_LAYERS);
        }
    }
}
