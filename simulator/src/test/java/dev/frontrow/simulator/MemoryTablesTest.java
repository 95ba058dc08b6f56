package dev.frontrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.*;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties;

class MemoryTablesTest {
    private static final long MIB = 1 << 20;
    private static final float NO_PRIORITY = -1;

    private static Simulator install(String profile) {
        return Simulator.install(DriverProfile.parse(profile));
    }

    private static MemoryLayout layoutOf(TestGpu gpu) {
        try (var properties = VkPhysicalDeviceMemoryProperties.calloc()) {
            vkGetPhysicalDeviceMemoryProperties(gpu.gpu, properties);
            return MemoryLayout.of(properties);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyTableKeepsTheSpecificationsGuarantees(MemoryTable table) {
        MemoryLayout layout = table.layout(3 * MIB, 64 * MIB);
        List<MemoryLayout.MemoryType> types = layout.types();

        assertThat(layout.heaps().get(layout.videoHeap()).size()).isEqualTo(3 * MIB);
        assertThat(types)
                .anyMatch(type -> type.accepts().contains(ResourceCategory.LINEAR)
                        && type.has(VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT))
                .allMatch(type -> type.has(VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT)
                        == layout.heaps().get(type.heap()).deviceLocal());
        for (ResourceCategory kind : ResourceCategory.values()) {
            assertThat(types).anyMatch(type -> type.accepts().contains(kind) && type.heap() == layout.videoHeap());
        }
        for (int i = 0; i < types.size(); i++) {
            MemoryLayout.MemoryType first = types.get(i);
            assertThat(types.subList(i, types.size()))
                    .noneMatch(later -> later.flags() != first.flags() && first.has(later.flags()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "nvidia-windows,    0x1f,  0x3,   0x3,   0x3",
        "nvidia-pascal,     0x681, 0x102, 0x104, 0x104",
        "radv,              0x7ad, 0x7ad, 0x7ad, 0x7ad",
        "moltenvk,          0x3,   0x3,   0x1,   0x5",
        "moltenvk-discrete, 0x7,   0x5,   0x1,   0x1"
    })
    void eachKindOfResourceAcceptsTheTypesThatItsDriverGivesIt(
            String profile, int buffer, int color, int depth, int transientDepth) {
        try (var driver = install(profile);
                var gpu = new TestGpu().opened(false)) {
            var bits = new ArrayList<Integer>();
            for (ResourceCategory kind : List.of(
                    ResourceCategory.LINEAR,
                    ResourceCategory.COLOR_IMAGE,
                    ResourceCategory.DEPTH_IMAGE,
                    ResourceCategory.TRANSIENT_DEPTH_IMAGE)) {
                try (var resource = new TestResource(gpu, kind)) {
                    bits.add(resource.typeBits());
                }
            }
            assertThat(bits).containsExactly(buffer, color, depth, transientDepth);
            assertThat(driver.liveObjects()).doesNotContainKeys("VkImage", "VkBuffer");
        }
    }

    /** A second simulator plays the real driver, and names any resource that reaches it in a type it does not accept. */
    @ParameterizedTest
    @ValueSource(strings = {"old-nvidia", "nvidia", "moltenvk-discrete", "radv-integrated"})
    void overAnyRealTableAllThatATypeAcceptsCanShareOneAllocation(String realTable) {
        var real = new Simulator(DriverProfile.parse("native,types=" + realTable).data);
        var below = new LoaderInterceptor(real.hooks);
        try {
            for (String profile : List.of("native,vram=600M", "nvidia-pascal", "native,types=apple")) {
                try (var driver = install(profile);
                        var gpu = new TestGpu().opened(false)) {
                    for (int type = 0; type < layoutOf(gpu).types().size(); type++) {
                        shareOneAllocation(driver, gpu, type);
                    }
                    assertThat(driver.violations()).isEmpty();
                }
                assertThat(real.violations()).isEmpty();
                assertThat(real.liveObjects()).isEmpty();
            }
        } finally {
            below.remove(false);
            real.hooks.free();
        }
    }

    private static void shareOneAllocation(Simulator driver, TestGpu gpu, int type) {
        var resources = new ArrayList<TestResource>();
        for (ResourceCategory kind : ResourceCategory.values()) {
            resources.add(new TestResource(gpu, kind));
        }
        List<TestResource> accepted = resources.stream()
                .filter(resource -> (resource.typeBits() >> type & 1) != 0)
                .toList();
        long memory = gpu.allocate(type, 8 * MIB, NO_PRIORITY);
        for (int i = 0; i < accepted.size(); i++) {
            TestResource resource = accepted.get(i);
            assertThat((i + type) % 2 == 0 ? resource.bind(memory, i * MIB) : resource.bind2(memory, i * MIB))
                    .isZero();
            assertThat(driver.allocationOf(resource.handle).map(Allocation::memory))
                    .contains(memory);
        }
        if (layoutOf(gpu).types().get(type).has(VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT)) {
            try (MemoryStack stack = stackPush()) {
                assertThat(vkMapMemory(gpu.device, memory, 0, MIB, 0, stack.mallocPointer(1)))
                        .isZero();
            }
        }
        assertThat(driver.allocations()).hasSize(1);
        resources.forEach(TestResource::close);
        gpu.free(memory);
    }

    @Test
    void anImageBoundToATypeThatItDoesNotAcceptIsAViolation() {
        try (var driver = install("nvidia-linux");
                var gpu = new TestGpu().opened(false);
                var image = new TestResource(gpu, ResourceCategory.COLOR_IMAGE)) {
            long mappable = gpu.allocate(2, MIB, NO_PRIORITY);
            assertThat(image.bind(mappable, 0)).isZero();
            gpu.free(mappable);
            assertThat(driver.violations()).singleElement().asString().contains("memory type 2");
        }
    }

    @Test
    void theMappableWindowEndsLongBeforeVideoMemory() {
        try (var driver = install("nvidia-windows");
                var gpu = new TestGpu().opened(true)) {
            long inWindow = gpu.allocate(4, MIB, NO_PRIORITY);
            assertThat(driver.allocation(inWindow)).contains(new Allocation(inWindow, MIB, 2, true, 0.5f));
            assertThat(gpu.allocate(4, 256 * MIB, NO_PRIORITY)).isEqualTo(VK_ERROR_OUT_OF_DEVICE_MEMORY);
            gpu.free(inWindow);
        }
    }

    @Test
    void theBudgetBelongsToVideoMemoryWhicheverHeapThatIs() {
        try (var driver = install("steam-deck");
                var gpu = new TestGpu().opened(false)) {
            driver.setBudget(5 * MIB);
            assertThat(gpu.budget(1)).containsExactly(5 * MIB, 0L);
            assertThat(gpu.budget(0)).containsExactly(2048 * MIB, 0L);
        }
    }

    @Test
    void roundingCountsAgainstTheHeapAndLazyMemoryDoesNot() {
        try (var driver = install("anv");
                var gpu = new TestGpu().opened(false)) {
            long[] memory = {
                gpu.allocate(0, MIB / 2, NO_PRIORITY),
                gpu.allocate(0, MIB, NO_PRIORITY),
                gpu.allocate(0, 5 * MIB, NO_PRIORITY)
            };
            assertThat(gpu.budget(0)).endsWith(MIB / 2 + 2 * MIB + 6 * MIB);
            gpu.free(memory);
            assertThat(gpu.budget(0)).endsWith(0L);
            assertThat(driver.counts().peakBytes()).isEqualTo(17 * MIB / 2);
        }
        try (var driver = install("moltenvk,vram=1M");
                var gpu = new TestGpu().opened(false)) {
            gpu.free(gpu.allocate(2, 4 * MIB, NO_PRIORITY));
            assertThat(driver.counts().peakAllocations()).isOne();
            assertThat(driver.counts().peakBytes()).isZero();
        }
    }

    @Test
    void anOvercommittingDriverGrantsEverythingAndLosesTheDeviceOnceHostMemoryIsOverfull() {
        try (var driver = install("radv,vram=4M,host=4M,overcommit=yes");
                var gpu = new TestGpu().opened(false)) {
            long video = gpu.allocate(0, 6 * MIB, NO_PRIORITY);
            assertThat(gpu.submitNothing()).isZero();
            long host = gpu.allocate(2, 3 * MIB, NO_PRIORITY);
            assertThat(driver.allocations()).hasSize(2);

            assertThat(List.of(gpu.submitNothing(), gpu.submitNothing())).containsOnly(VK_ERROR_DEVICE_LOST);
            assertThat(driver.violations()).singleElement().asString().contains("overcommitted by " + MIB);
            gpu.free(video, host);
        }
    }

    @Test
    void aStrictBudgetRefusesAlthoughMemoryIsPageable() {
        try (var driver = install("amd-windows,budget=2M,strict-budget=yes");
                var gpu = new TestGpu().opened(true)) {
            assertThat(gpu.allocate(0, 3 * MIB, NO_PRIORITY)).isEqualTo(VK_ERROR_OUT_OF_DEVICE_MEMORY);
            gpu.free(gpu.allocate(0, 2 * MIB, NO_PRIORITY));
            assertThat(driver.counts().peakBytes()).isEqualTo(2 * MIB);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "radv,gpu=integrated|UNIFIED",
                "moltenvk,gpu=integrated|APPLE",
                "steam-deck,gpu=discrete|DISCRETE",
                "nvk,gpu=discrete|NVK"
            })
    void askingForAKindOfGpuKeepsATableOfThatKind(String profile, MemoryTable table) {
        assertThat(DriverProfile.parse(profile).data.memoryTable).isEqualTo(table);
    }
}
