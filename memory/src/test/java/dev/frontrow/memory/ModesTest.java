package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static dev.frontrow.memory.TestDevice.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.util.vma.Vma.VMA_MEMORY_USAGE_AUTO;
import static org.lwjgl.util.vma.Vma.vmaCreateAllocator;
import static org.lwjgl.util.vma.Vma.vmaCreateBuffer;
import static org.lwjgl.util.vma.Vma.vmaDestroyAllocator;
import static org.lwjgl.util.vma.Vma.vmaDestroyBuffer;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;
import static org.lwjgl.vulkan.VK12.VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
import static org.lwjgl.vulkan.VK12.vkGetBufferDeviceAddress;

import dev.frontrow.settings.MemoryMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.util.vma.VmaAllocationCreateInfo;
import org.lwjgl.util.vma.VmaAllocatorCreateInfo;
import org.lwjgl.util.vma.VmaVulkanFunctions;
import org.lwjgl.vulkan.VkBufferDeviceAddressInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkInstance;

class ModesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nvidia-windows          | auto     | PAGEABLE
            nvidia-windows,api=1.1  | auto     | PAGEABLE
            nvidia-windows          | managed  | MANAGED
            nvidia-windows          | static   | STATIC
            nvidia-windows          | off      | OFF
            radv                    | pageable | MANAGED
            nvk,api=1.1,budget-extension=no | auto | MANAGED
            steam-deck              | auto     | STATIC
            steam-deck              | managed  | MANAGED
            anv                     | auto     | STATIC
            native                  | auto     | PAGEABLE
            """)
    void everyModeKeepsContentOverBudgetAndOnlyPageableSetsPriorities(String profile, String wish, MemoryMode mode) {
        try (var engine = new Engine(profile, "memory.mode=" + wish, "memory.budget=4M")) {
            var cargo = new ArrayList<SeededResource>();
            for (int i = 0; i < 16; i++) {
                cargo.add(SeededResource.of(
                        engine.buffer(200 * KIB, Tag.geometry("mesh " + i).movable())));
                Tag tag = Tag.texture("image " + i).movable();
                cargo.add(SeededResource.of(engine.allocator.createImage(SeededResource.imageInfo(128), tag), 128));
            }
            SeededResource.fill(engine, cargo);
            engine.frames(30, SeededResource.resources(cargo.subList(28, 32)));
            SeededResource.verify(engine, cargo);

            assertThat(engine.allocator.mode()).isEqualTo(mode);
            assertThat(engine.allocator.statistics().pressure()).isNotEqualTo(Pressure.NONE);
            assertThat(engine.driver.counts().priorityCalls() > 0).isEqualTo(mode == MemoryMode.PAGEABLE);
            if (mode == MemoryMode.STATIC || mode == MemoryMode.OFF) {
                assertThat(cargo).allMatch(each -> each.moves == 0);
            }
            SeededResource.resources(cargo).forEach(GpuResource::close);
        }
    }

    @Test
    void whereAPriorityIsFixedAtAllocationNoneIsBelowTheDefault() {
        try (var engine = new Engine("steam-deck");
                GpuImage target = engine.image(16, Tag.renderTarget("target"));
                GpuImage soon =
                        engine.image(16, Tag.texture("soon").inGroup("soon").expected(1));
                GpuImage never = engine.image(16, Tag.texture("never").expected(0))) {
            assertThat(List.of(engine.priority(target), engine.priority(soon), engine.priority(never)))
                    .containsExactly(1f, 22 / 32f, 0.5f);
        }
    }

    @Test
    void pageableMemoryStaysDeviceLocalOverBudget() {
        try (var engine = new Engine(PAGEABLE + ",vram=8M")) {
            List<GpuBuffer> all = IntStream.range(0, 64)
                    .mapToObj(i -> engine.buffer(MIB / 2, Tag.geometry("rock")))
                    .toList();
            assertThat(engine.held(false)).isZero();
            all.forEach(GpuResource::close);
        }
    }

    @Test
    void aBufferCanHaveADeviceAddress() {
        try (var engine = new Engine(PAGEABLE);
                GpuBuffer buffer = engine.allocator.createBuffer(
                        Engine.bufferInfo(KIB).usage(VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT),
                        Tag.geometry("addressed"))) {
            var query = VkBufferDeviceAddressInfo.create().sType$Default().buffer(buffer.handle());
            assertThat(vkGetBufferDeviceAddress(engine.gpu.device, query)).isNotZero();
        }
    }

    @Test
    void offAsksTheDriverForJustWhatPlainVmaDoes() {
        long[] sizes = new Random(4).longs(150, KIB, 2 * MIB).toArray();
        try (var engine = new Engine(PAGEABLE, "memory.mode=off")) {
            List<String> plain = plainVma(engine, sizes);
            var buffers = new ArrayList<GpuBuffer>();
            for (long size : sizes) {
                buffers.add(engine.buffer(size, Tag.geometry("rock").inGroup("group " + size)));
            }
            engine.frames(5, buffers);

            assertThat(blocks(engine)).hasSizeBetween(2, 5).isEqualTo(plain);
            assertThat(engine.allocator.statistics().allocations()).isEqualTo(plain.size());
            buffers.forEach(GpuResource::close);
        }
    }

    private static List<String> plainVma(Engine engine, long[] sizes) {
        VkDevice device = engine.gpu.device;
        VkInstance instance = device.getPhysicalDevice().getInstance();
        PointerBuffer out = BufferUtils.createPointerBuffer(1);
        var functions = VmaVulkanFunctions.calloc().set(instance, device);
        var info = VmaAllocatorCreateInfo.create()
                .instance(instance)
                .physicalDevice(device.getPhysicalDevice())
                .device(device)
                .vulkanApiVersion(VK_API_VERSION_1_1)
                .pVulkanFunctions(functions);
        ok(vmaCreateAllocator(info, out));
        functions.free();
        long vma = out.get(0);
        var cleanUp = new ArrayList<Runnable>();
        var handle = BufferUtils.createLongBuffer(1);
        var usage = VmaAllocationCreateInfo.create().usage(VMA_MEMORY_USAGE_AUTO);
        for (long size : sizes) {
            ok(vmaCreateBuffer(vma, Engine.bufferInfo(size), usage, handle, out, null));
            long buffer = handle.get(0);
            long allocation = out.get(0);
            cleanUp.add(() -> vmaDestroyBuffer(vma, buffer, allocation));
        }
        List<String> blocks = blocks(engine);
        cleanUp.forEach(Runnable::run);
        vmaDestroyAllocator(vma);
        return blocks;
    }

    private static List<String> blocks(Engine engine) {
        return engine.driver.allocations().stream()
                .map(block -> block.size() + " bytes of heap " + block.heap() + " at " + block.priority())
                .toList();
    }
}
