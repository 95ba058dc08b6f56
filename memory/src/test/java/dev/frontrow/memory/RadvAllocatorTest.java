package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MIB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.VK_SAMPLE_COUNT_4_BIT;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;

import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.MemoryMode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;

/**
 * The allocator on AMD's driver, with its real memory types, sizes and alignments. No copy is executed there, so these
 * tests check no contents. Closing an {@link Engine} fails on a validation error or a leak.
 */
@org.junit.jupiter.api.Tag("radv-only")
class RadvAllocatorTest {
    private static final int SIDE = 256;

    @Test
    void aDiscreteGpuIsManagedAndAnIntegratedOneIsStatic() {
        try (var engine = onRadv()) {
            boolean discrete = properties(engine).deviceType() == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;

            assertThat(engine.allocator.mode()).isEqualTo(discrete ? MemoryMode.MANAGED : MemoryMode.STATIC);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "managed", "static", "off"})
    void whatTheGpuUsesGoesToVideoMemoryAndMappedBuffersHoldTheirBytes(String mode) {
        try (var engine = onRadv("memory.mode=" + mode);
                GpuImage texture = engine.image(SIDE, Tag.texture("texture"));
                GpuBuffer mesh = engine.buffer(64 * KIB, Tag.geometry("mesh"));
                GpuImage color = engine.allocator.createImage(
                        multisampled().usage(VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT), Tag.renderTarget("colour"));
                GpuImage depth = engine.allocator.createImage(
                        multisampled().format(VK_FORMAT_D32_SFLOAT).usage(VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT),
                        Tag.renderTarget("depth"));
                GpuBuffer upload = engine.buffer(KIB, Tag.upload("upload"));
                GpuBuffer readback = engine.buffer(KIB, Tag.readback("readback"))) {
            upload.write(8, ByteBuffer.wrap(new byte[] {1}));
            readback.write(8, ByteBuffer.wrap(new byte[] {2}));
            engine.frames(3, texture, mesh);

            assertThat(List.of(texture, mesh, color, depth)).allMatch(RadvAllocatorTest::isInVideoMemory);
            assertThat(upload.map().get(8)).isOne();
            assertThat(readback.map().get(8)).isEqualTo((byte) 2);
        }
    }

    @Test
    void underASmallBudgetWhatIsSeenMovesInAndTheRestMovesOut() {
        try (var engine = onRadv("memory.mode=managed", "memory.budget=12M")) {
            List<GpuResource> street = street(engine, 48);

            for (List<GpuResource> seen : List.of(street.subList(40, 48), street.subList(0, 8))) {
                engine.frames(90, seen);

                assertThat(seen).allMatch(RadvAllocatorTest::isInVideoMemory);
                assertThat(engine.allocator.statistics().video().total()).isLessThanOrEqualTo(12 * MIB);
            }
            assertThat(engine.allocator.statistics().movedBytes()).isPositive();
            street.forEach(GpuResource::close);
        }
    }

    @Test
    void whenTheBudgetFallsVideoMemoryShrinksToIt() {
        try (var engine = onRadv("memory.mode=managed")) {
            List<GpuResource> street = street(engine, 48);
            assertThat(engine.allocator.statistics().video().total()).isGreaterThan(24 * MIB);

            engine.allocator.setBudget(MemoryBudget.ofBytes(12 * MIB));
            engine.frames(120, street.get(0));

            assertThat(engine.allocator.statistics().video().total()).isLessThanOrEqualTo(12 * MIB);
            assertThat(isInVideoMemory(street.get(0))).isTrue();
            street.forEach(GpuResource::close);
        }
    }

    /** Validation checks each binding against the driver's alignment and size. */
    @Test
    void resourcesOfOddSizesComeAndGoWithoutOverlapping() {
        var random = new SplittableRandom(1);
        try (var engine = onRadv()) {
            var live = new ArrayList<GpuResource>();
            for (int i = 0; i < 300; i++) {
                live.add(
                        random.nextBoolean()
                                ? engine.image(random.nextInt(1, 300), Tag.texture("image " + i))
                                : engine.buffer(random.nextInt(1, 100_000), Tag.geometry("buffer " + i)));
                if (live.size() > 60) {
                    live.remove(random.nextInt(live.size())).close();
                }
                engine.frames(1, live);
            }

            List<Whereabouts> places =
                    live.stream().map(GpuResource::whereabouts).toList();
            for (Whereabouts place : places) {
                assertThat(places).filteredOn(other -> overlap(place, other)).hasSize(1);
            }
            live.forEach(GpuResource::close);
            engine.frames(3);
            assertThat(engine.allocator.statistics().resources()).isZero();
        }
    }

    /** The simulator's native profile changes nothing, and counts what is left open. */
    private static Engine onRadv(String... settings) {
        String gpu = System.getenv().getOrDefault("AMDGPU_GPU_ID", "").toUpperCase(Locale.ROOT);
        var engine = new Engine("native", settings);
        String name = properties(engine).deviceNameString();
        if (!name.endsWith("(RADV " + gpu + ")")) {
            engine.close();
            throw new AssertionError("This test needs scripts/with-driver radv:GPU, and was given " + name);
        }
        return engine;
    }

    private static VkPhysicalDeviceProperties properties(Engine engine) {
        var properties = VkPhysicalDeviceProperties.create();
        vkGetPhysicalDeviceProperties(engine.gpu.device.getPhysicalDevice(), properties);
        return properties;
    }

    /** Images and buffers of over 0.5 MiB each, in a row, uploaded and free to move. */
    private static List<GpuResource> street(Engine engine, int count) {
        var cargo = new ArrayList<SeededResource>();
        for (int i = 0; i < count; i++) {
            var place = new Vector3f(i * 100, 0, 0);
            Tag image = Tag.texture("image " + i).at(place).movable();
            Tag buffer = Tag.geometry("buffer " + i).at(place).movable();
            cargo.add(
                    i % 2 == 0
                            ? SeededResource.of(
                                    engine.allocator.createImage(SeededResource.imageInfo(SIDE), image), SIDE)
                            : SeededResource.of(engine.buffer(600 * KIB, buffer)));
        }
        SeededResource.fill(engine, cargo);
        return SeededResource.resources(cargo);
    }

    private static VkImageCreateInfo multisampled() {
        return Engine.imageInfo(SIDE).samples(VK_SAMPLE_COUNT_4_BIT);
    }

    private static boolean isInVideoMemory(GpuResource resource) {
        return resource.whereabouts().inVideoHeap();
    }

    private static boolean overlap(Whereabouts a, Whereabouts b) {
        return a.deviceMemory() == b.deviceMemory()
                && a.offset() < b.offset() + b.bytes()
                && b.offset() < a.offset() + a.bytes();
    }
}
