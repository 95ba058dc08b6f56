package dev.frontrow.benchmarks.residency;

import static dev.frontrow.memory.driver.Results.check;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_1_BIT;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkFreeMemory;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceMemoryProperties;

import dev.frontrow.benchmarks.residency.Contender.Loading;
import dev.frontrow.benchmarks.residency.Landscape.Picture;
import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.GpuResource;
import dev.frontrow.memory.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;

/** A landscape's pictures as images, tagged as one kind of engine would tag them. They have no content. */
final class LandscapeTextures implements AutoCloseable {
    private final VkDevice device;
    private final GpuAllocator allocator;
    private final Loading loading;
    private final List<GpuResource> images = new ArrayList<>();
    private final List<Long> ownMemories = new ArrayList<>();
    private final VkImageCreateInfo info = VkImageCreateInfo.calloc()
            .sType$Default()
            .imageType(VK_IMAGE_TYPE_2D)
            .format(VK_FORMAT_R8G8B8A8_SRGB)
            .arrayLayers(1)
            .samples(VK_SAMPLE_COUNT_1_BIT)
            .usage(VK_IMAGE_USAGE_SAMPLED_BIT);

    LandscapeTextures(VkDevice device, GpuAllocator allocator, Loading loading) {
        this.device = device;
        this.allocator = allocator;
        this.loading = loading;
    }

    GpuResource get(int picture) {
        return images.get(picture);
    }

    void add(Picture picture) {
        if (loading != Loading.SEPARATE) {
            keep(allocator.createImage(infoOf(picture), tagOf(picture)));
            return;
        }
        long[] memory = {0};
        try (var request = VkMemoryAllocateInfo.calloc()) {

            request.sType$Default().allocationSize(picture.bytes()).memoryTypeIndex(videoMemoryType());
            check(vkAllocateMemory(device, request, null, memory), "allocate a texture's own memory");
        }
        ownMemories.add(memory[0]);
        images.add(allocator.adopt(memory[0], picture.bytes(), Tag.texture("texture")));
    }

    void addAll(List<Picture> pictures) {
        try (Batch batch = allocator.batch()) {
            List<GpuImage> created = pictures.stream()
                    .map(picture -> batch.createImage(infoOf(picture), tagOf(picture)))
                    .toList();
            batch.commit();
            created.forEach(this::keep);
        }
    }

    @Override
    public void close() {
        images.forEach(GpuResource::close);
        ownMemories.forEach(memory -> vkFreeMemory(device, memory, null));
        info.free();
    }

    private int videoMemoryType() {
        try (var properties = VkPhysicalDeviceMemoryProperties.calloc()) {
            vkGetPhysicalDeviceMemoryProperties(device.getPhysicalDevice(), properties);
            return IntStream.range(0, properties.memoryTypeCount())
                    .filter(type -> properties.memoryTypes(type).propertyFlags() == VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)
                    .findFirst()
                    .orElseThrow();
        }
    }

    private void keep(GpuImage image) {
        images.add(image);
        image.allowMoves(VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, handle -> {});
    }

    private Tag tagOf(Picture picture) {
        Tag tag = Tag.texture("texture").movable();
        return loading == Loading.UNPLACED ? tag : tag.at(picture.center(), picture.radius());
    }

    private VkImageCreateInfo infoOf(Picture picture) {
        info.extent().set(picture.side(), picture.side(), 1);
        return info.mipLevels(Integer.numberOfTrailingZeros(picture.side()) + 1);
    }
}
