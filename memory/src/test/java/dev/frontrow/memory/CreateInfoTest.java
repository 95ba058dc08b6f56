package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MANAGED;
import static dev.frontrow.memory.TestDevice.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SNORM;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_GENERAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_3D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_VIEW_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK10.VK_REMAINING_ARRAY_LAYERS;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_CONCURRENT;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyImageView;
import static org.lwjgl.vulkan.VK11.VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT;
import static org.lwjgl.vulkan.VK12.VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;

import dev.frontrow.DeviceException;
import dev.frontrow.settings.MemoryBudget;
import java.nio.IntBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lwjgl.BufferUtils;
import org.lwjgl.vulkan.VkBufferUsageFlags2CreateInfo;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageFormatListCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** What a create info may hold, and that a move creates the same resource again. */
class CreateInfoTest {
    private static final Tag MOVABLE = Tag.texture("rock").movable();

    @Test
    void aFormatListAndConcurrentSharingSurviveAMove() {
        var formats = VkImageFormatListCreateInfo.create()
                .sType$Default()
                .pViewFormats(ints(VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB));
        IntBuffer families = ints(0, 1);
        var imageInfo = SeededResource.imageInfo(32)
                .flags(VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT)
                .pNext(formats)
                .sharingMode(VK_SHARING_MODE_CONCURRENT)
                .queueFamilyIndexCount(2)
                .pQueueFamilyIndices(families);
        var bufferInfo = Engine.bufferInfo(KIB)
                .sharingMode(VK_SHARING_MODE_CONCURRENT)
                .queueFamilyIndexCount(2)
                .pQueueFamilyIndices(families);
        try (var engine = new Engine(MANAGED + ",transfer-family=yes")) {
            GpuImage image = engine.allocator.createImage(imageInfo, MOVABLE);
            List<SeededResource> all = List.of(
                    SeededResource.of(image, 32),
                    SeededResource.of(engine.allocator.createBuffer(bufferInfo, MOVABLE)));
            // The owner's structs need not outlive the call.
            formats.clear();
            families.put(0, 99);
            SeededResource.fill(engine, all);
            evict(engine);
            assertThat(all).allMatch(each -> each.moves == 1);

            createView(engine, image, VK_FORMAT_R8G8B8A8_SRGB);
            assertThat(engine.gpu.takeErrors()).isEmpty();
            createView(engine, image, VK_FORMAT_R8G8B8A8_SNORM);
            assertThat(engine.gpu.takeErrors())
                    .singleElement()
                    .asString()
                    .contains("VUID-VkImageViewCreateInfo-pNext-01585");
            SeededResource.verifyAndClose(engine, all);
        }
    }

    @Test
    void aChainedBufferUsageReplacesThePlainOneAndGainsTheTransferFlags() {
        var usage = VkBufferUsageFlags2CreateInfo.create().sType$Default().usage(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
        var info = Engine.bufferInfo(KIB).usage(0).pNext(usage);
        try (var engine = new Engine(MANAGED + ",api=1.3");
                var plain = GpuAllocator.create(engine.gpu.device, MemoryFeatures.NONE, Engine.settings())) {
            SeededResource mesh = SeededResource.of(engine.allocator.createBuffer(info, MOVABLE));
            SeededResource.fill(engine, List.of(mesh));
            evict(engine);
            assertThat(mesh.moves).isOne();
            SeededResource.verifyAndClose(engine, List.of(mesh));

            usage.usage(VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> plain.createBuffer(info, Tag.geometry("addressed")))
                    .withMessageContaining("deviceAddress");
        }
    }

    @Test
    void aBufferAboveTheDevicesLimitIsRefusedByName() {
        try (var engine = new Engine(MANAGED + ",api=1.3")) {
            assertThatExceptionOfType(DeviceException.class)
                    .isThrownBy(() -> engine.buffer(5L << 30, Tag.geometry("huge")))
                    .withMessageContainingAll("'huge'", "maxBufferSize");
        }
    }

    @Test
    void bothCopiesOfAMovedVolumeAreInTheRestingLayoutForTheRestOfTheFrame() {
        var info = Engine.imageInfo(8)
                .imageType(VK_IMAGE_TYPE_3D)
                .flags(VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT)
                .extent(extent -> extent.depth(8));
        try (var engine = new Engine(MANAGED);
                GpuImage volume = engine.allocator.createImage(info, MOVABLE)) {
            long old = volume.handle();
            engine.frame(commands -> toGeneral(commands, old, VK_IMAGE_LAYOUT_UNDEFINED));
            volume.allowMoves(VK_IMAGE_LAYOUT_GENERAL, handle -> {});
            engine.allocator.setBudget(MemoryBudget.ofBytes(KIB));
            engine.frame(commands -> {
                assertThat(volume.handle()).isNotEqualTo(old);
                toGeneral(commands, old, VK_IMAGE_LAYOUT_GENERAL);
                toGeneral(commands, volume.handle(), VK_IMAGE_LAYOUT_GENERAL);
            });
            assertThat(engine.gpu.takeErrors()).isEmpty();
        }
    }

    private static void toGeneral(VkCommandBuffer commands, long image, int from) {
        var barrier = VkImageMemoryBarrier.create(1)
                .sType$Default()
                .image(image)
                .oldLayout(from)
                .newLayout(VK_IMAGE_LAYOUT_GENERAL)
                .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, VK_REMAINING_ARRAY_LAYERS));
        int all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
        vkCmdPipelineBarrier(commands, all, all, 0, null, null, barrier);
    }

    private static void evict(Engine engine) {
        engine.allocator.setBudget(MemoryBudget.ofBytes(KIB));
        engine.frames(3);
    }

    private static void createView(Engine engine, GpuImage image, int format) {
        var info = VkImageViewCreateInfo.create()
                .sType$Default()
                .image(image.handle())
                .viewType(VK_IMAGE_VIEW_TYPE_2D)
                .format(format)
                .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1));
        long[] view = {0};
        ok(vkCreateImageView(engine.gpu.device, info, null, view));
        vkDestroyImageView(engine.gpu.device, view[0], null);
    }

    private static IntBuffer ints(int... values) {
        return BufferUtils.createIntBuffer(values.length).put(values).flip();
    }
}
