package dev.frontrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTDebugUtils.vkSetDebugUtilsObjectNameEXT;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.vkSetDeviceMemoryPriorityEXT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_ERROR_EXTENSION_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_TOO_MANY_OBJECTS;
import static org.lwjgl.vulkan.VK10.VK_ERROR_UNKNOWN;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_ASPECT_COLOR_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_LAYOUT_UNDEFINED;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_TYPE_2D;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_OBJECT_TYPE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateCommandBuffers;
import static org.lwjgl.vulkan.VK10.vkBeginCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCreateBuffer;
import static org.lwjgl.vulkan.VK10.vkCreateCommandPool;
import static org.lwjgl.vulkan.VK10.vkCreateFence;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkDestroyBuffer;
import static org.lwjgl.vulkan.VK10.vkDestroyCommandPool;
import static org.lwjgl.vulkan.VK10.vkDestroyFence;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;
import static org.lwjgl.vulkan.VK10.vkDeviceWaitIdle;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;
import static org.lwjgl.vulkan.VK10.vkGetBufferMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceQueueFamilyProperties;
import static org.lwjgl.vulkan.VK10.vkMapMemory;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;
import static org.lwjgl.vulkan.VK10.vkWaitForFences;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandBufferBeginInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDebugUtilsObjectNameInfoEXT;
import org.lwjgl.vulkan.VkFenceCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkQueueFamilyProperties;
import org.lwjgl.vulkan.VkSubmitInfo;

class SimulatorTest {
    private static final long MIB = 1 << 20;
    private static final float NO_PRIORITY = -1;

    private static Simulator install(String profile) {
        return Simulator.install(DriverProfile.parse(profile));
    }

    @Test
    void itComesAndGoesWhetherOrNotVulkanWasLoaded() {
        for (boolean loaded : List.of(true, false, true)) {
            if (!loaded) {
                VK.destroy();
            }
            var driver = install("radv");
            try (driver;
                    var gpu = new TestGpu()) {
                assertThat(gpu.extensions()).doesNotContain(VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME);
                assertThat(gpu.open(true, 1)).isEqualTo(VK_ERROR_EXTENSION_NOT_PRESENT);
                assertThatIllegalStateException().isThrownBy(() -> install("native"));
            }
            driver.close();
            assertThat(driver.liveObjects()).isEmpty();
            if (!loaded) {
                VK.create();
            }
        }
        try (var gpu = new TestGpu()) {
            assertThat(gpu.open(true, 1)).isZero();
        }
    }

    @Test
    void anInstanceThatOutlivesTheSimulatorKeepsWorking() {
        var driver = install("radv,vram=4M");
        try (driver;
                var gpu = new TestGpu().opened(false)) {
            driver.close();
            assertThat(gpu.allocate(0, 8 * MIB, NO_PRIORITY)).isEqualTo(VK_ERROR_OUT_OF_DEVICE_MEMORY);
        }
    }

    @Test
    void withoutPagingVideoMemoryEndsAtTheBudgetAndHostMemoryGoesOn() {
        try (var driver = install("radv,vram=8M,budget=2M@2");
                var gpu = new TestGpu().opened(false)) {
            long video = gpu.allocate(0, 6 * MIB, NO_PRIORITY);
            assertThat(gpu.allocate(0, 3 * MIB, NO_PRIORITY)).isEqualTo(VK_ERROR_OUT_OF_DEVICE_MEMORY);
            long host = gpu.allocate(2, 3 * MIB, NO_PRIORITY);
            assertThat(driver.allocations())
                    .containsExactly(
                            new Allocation(video, 6 * MIB, 0, true, 0.5f),
                            new Allocation(host, 3 * MIB, 1, false, 0.5f));

            assertThat(gpu.submitNothing()).isZero();
            assertThat(gpu.budget(0)).containsExactly(8 * MIB, 6 * MIB);
            assertThat(gpu.submitNothing()).isZero();
            assertThat(gpu.budget(0)).containsExactly(2 * MIB, 6 * MIB);
            gpu.free(video, host);
            driver.setBudget(MIB);
            assertThat(gpu.allocate(0, 2 * MIB, NO_PRIORITY)).isNegative();
            assertThat(driver.counts().peakBytes()).isEqualTo(9 * MIB);
            assertThat(driver.violations()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"native,vram=4M", "amd-windows,vram=4M"})
    void withPagingAllocationsPassTheBudgetAndPrioritiesSteerThePager(String profile) {
        try (var driver = install(profile);
                var gpu = new TestGpu().opened(true)) {
            Pager pager = driver.pager();
            long first = gpu.allocate(0, 3 * MIB, 0.75f);
            long second = gpu.allocate(0, 3 * MIB, 0.25f);
            assertThat(pager.isResident(second)).isFalse();

            vkSetDeviceMemoryPriorityEXT(gpu.device, second, 1);
            pager.step();
            assertThat(driver.priorities(second)).containsExactly(0.25f, 1f);
            assertThat(List.of(pager.isResident(first), pager.isResident(second)))
                    .containsExactly(false, true);
            driver.setBudget(MIB);
            pager.step();
            assertThat(pager.residentBytes()).isZero();
            gpu.free(first, second);
            assertThat(driver.violations()).isEmpty();
        }
    }

    @Test
    void brokenRulesAreNamedAndDoNotReachTheDriver() {
        try (var driver = install("amd-windows,allocations=1");
                var gpu = new TestGpu().opened(true);
                MemoryStack stack = stackPush()) {
            long memory = gpu.allocate(0, MIB, 0.5f);
            assertThat(vkMapMemory(gpu.device, memory, 0, MIB, 0, stack.mallocPointer(1)))
                    .isNegative();
            assertThat(gpu.allocate(0, MIB, 0.5f)).isEqualTo(VK_ERROR_TOO_MANY_OBJECTS);
            vkSetDeviceMemoryPriorityEXT(gpu.device, memory, Float.NaN);
            gpu.free(memory, memory);
            vkSetDeviceMemoryPriorityEXT(gpu.device, memory, 1);
            gpu.opened(false).allocate(0, MIB, 1);
            gpu.closeDevice();

            assertThat(gpu.takeErrors()).singleElement().asString().contains("has not been destroyed");
            assertThat(driver.violations())
                    .containsExactly(
                            "mapping memory that is freed or not host-visible",
                            "more than maxMemoryAllocationCount allocations",
                            "a memory priority of NaN, outside 0 to 1",
                            "memory freed twice",
                            "a priority set on freed memory",
                            "an allocation priority without the memoryPriority feature",
                            "1 allocations alive when the device was destroyed");
        }
    }

    @Test
    void failuresCountFromTheStartInAProfileAndFromNowAtRunTime() {
        try (var driver = install("anv,fail-allocation=2x2,fail-submit=1");
                var gpu = new TestGpu().opened(false)) {
            assertThat(failures(gpu, 4)).containsExactly(false, true, true, false);
            driver.failAllocations(3, Long.MAX_VALUE);
            assertThat(failures(gpu, 4)).containsExactly(false, false, true, true);

            assertThat(gpu.submitNothing()).isEqualTo(VK_ERROR_OUT_OF_DEVICE_MEMORY);
            driver.failSubmit(2, VK_ERROR_UNKNOWN);
            assertThat(List.of(gpu.submitNothing(), gpu.submitNothing(), gpu.submitNothing()))
                    .containsExactly(VK_SUCCESS, VK_ERROR_UNKNOWN, VK_SUCCESS);
            assertThat(driver.counts().submits()).isEqualTo(4);
        }
    }

    private static List<Boolean> failures(TestGpu gpu, int allocations) {
        long[] results = LongStream.range(0, allocations)
                .map(i -> gpu.allocate(0, MIB, NO_PRIORITY))
                .toArray();
        gpu.free(Arrays.stream(results).filter(result -> result > 0).toArray());
        return Arrays.stream(results).mapToObj(result -> result < 0).toList();
    }

    @Test
    void aLostDeviceStaysLostWithoutHangingAndTheNextOneWorks() {
        try (var driver = install("native,lose-at-submit=1");
                var gpu = new TestGpu().opened(false);
                MemoryStack stack = stackPush()) {
            long[] fence = {0};
            assertThat(vkCreateFence(gpu.device, VkFenceCreateInfo.calloc(stack).sType$Default(), null, fence))
                    .isZero();
            assertThat(driver.liveObjects()).containsEntry("VkFence", 1);
            assertThat(List.of(
                            gpu.submitNothing(),
                            gpu.submitNothing(),
                            vkWaitForFences(gpu.device, fence, true, -1),
                            vkDeviceWaitIdle(gpu.device)))
                    .containsOnly(VK_ERROR_DEVICE_LOST);
            vkDestroyFence(gpu.device, fence[0], null);

            assertThat(gpu.opened(false).submitNothing()).isZero();
            driver.loseDevice();
            assertThat(vkQueueWaitIdle(gpu.queue(0))).isEqualTo(VK_ERROR_DEVICE_LOST);
            assertThat(driver.counts().idleWaits()).isEqualTo(2);
        }
    }

    @Test
    void aBufferIsFollowedToItsMemoryByHandleAndByName() {
        try (var driver = install("radv");
                var gpu = new TestGpu().opened(false);
                MemoryStack stack = stackPush()) {
            long[] buffer = {0};
            var info =
                    VkBufferCreateInfo.calloc(stack).sType$Default().size(256).usage(VK_BUFFER_USAGE_TRANSFER_DST_BIT);
            assertThat(vkCreateBuffer(gpu.device, info, null, buffer)).isZero();
            var requirements = VkMemoryRequirements.calloc(stack);
            vkGetBufferMemoryRequirements(gpu.device, buffer[0], requirements);
            assertThat(requirements.memoryTypeBits()).isEqualTo(0x7ad);
            long memory = gpu.allocate(2, MIB, NO_PRIORITY);
            assertThat(vkBindBufferMemory(gpu.device, buffer[0], memory, 0)).isZero();
            var name = VkDebugUtilsObjectNameInfoEXT.calloc(stack)
                    .sType$Default()
                    .objectType(VK_OBJECT_TYPE_BUFFER)
                    .objectHandle(buffer[0])
                    .pObjectName(stack.UTF8("rock"));
            assertThat(vkSetDebugUtilsObjectNameEXT(gpu.device, name)).isZero();

            assertThat(driver.allocationOf(buffer[0]).map(Allocation::memory)).contains(memory);
            assertThat(driver.allocationNamed("rock").map(Allocation::memory)).contains(memory);
            vkDestroyBuffer(gpu.device, buffer[0], null);
            assertThat(driver.allocationNamed("rock")).isEmpty();
            gpu.free(memory);
        }
    }

    @Test
    void threadsLoseNoCallAndTheHistoryStaysBounded() {
        try (var driver = install("nvidia-windows");
                var gpu = new TestGpu().opened(true)) {
            Runnable work = () -> {
                for (int i = 0; i < 1500; i++) {
                    long memory = gpu.allocate(0, 4096, 0);
                    vkSetDeviceMemoryPriorityEXT(gpu.device, memory, 1);
                    gpu.free(memory);
                }
            };
            Stream.generate(() -> CompletableFuture.runAsync(work, task -> new Thread(task).start()))
                    .limit(4)
                    .toList()
                    .forEach(CompletableFuture::join);

            assertThat(driver.counts().priorityCalls()).isEqualTo(6000);
            assertThat(driver.memoryEvents()).hasSize(CallHistory.LIMIT);
            assertThat(driver.allocations()).isEmpty();
            assertThat(driver.violations()).isEmpty();
            driver.clearHistory();
            assertThat(driver.memoryEvents()).isEmpty();
        }
    }

    @Test
    void theTransferFamilyRecordsBothHalvesOfAnOwnershipTransfer() {
        try (var driver = install("radv,transfer-family=yes");
                var gpu = new TestGpu();
                MemoryStack stack = stackPush()) {
            var families = VkQueueFamilyProperties.calloc(2, stack);
            vkGetPhysicalDeviceQueueFamilyProperties(gpu.gpu, stack.ints(2), families);
            assertThat(families.get(1).queueFlags()).isEqualTo(VK_QUEUE_TRANSFER_BIT);
            assertThat(gpu.open(false, 2)).isZero();
            var info = VkImageCreateInfo.calloc(stack)
                    .sType$Default()
                    .imageType(VK_IMAGE_TYPE_2D)
                    .format(VK_FORMAT_R8G8B8A8_UNORM)
                    .extent(extent -> extent.set(4, 4, 1))
                    .mipLevels(1)
                    .arrayLayers(1)
                    .samples(1)
                    .usage(VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT);
            long[] image = {0};
            assertThat(vkCreateImage(gpu.device, info, null, image)).isZero();
            long memory = gpu.allocate(0, MIB, NO_PRIORITY);
            assertThat(vkBindImageMemory(gpu.device, image[0], memory, 0)).isZero();

            int written = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
            var transfer = new OwnershipTransfer(image[0], 1, 0, written, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);
            runBarrier(gpu, 1, new OwnershipTransfer(image[0], 1, 1, VK_IMAGE_LAYOUT_UNDEFINED, written));
            runBarrier(gpu, 1, transfer);
            runBarrier(gpu, 0, transfer);
            assertThat(driver.releases()).containsExactly(transfer).isEqualTo(driver.acquires());
            assertThat(driver.violations()).isEmpty();
            vkDestroyImage(gpu.device, image[0], null);
            gpu.free(memory);
        }
    }

    private static void runBarrier(TestGpu gpu, int family, OwnershipTransfer transfer) {
        try (MemoryStack stack = stackPush()) {
            long[] pool = {0};
            var poolInfo = VkCommandPoolCreateInfo.calloc(stack).sType$Default().queueFamilyIndex(family);
            assertThat(vkCreateCommandPool(gpu.device, poolInfo, null, pool)).isZero();
            PointerBuffer handle = stack.mallocPointer(1);
            var info = VkCommandBufferAllocateInfo.calloc(stack)
                    .sType$Default()
                    .commandPool(pool[0])
                    .commandBufferCount(1);
            assertThat(vkAllocateCommandBuffers(gpu.device, info, handle)).isZero();
            var commands = new VkCommandBuffer(handle.get(0), gpu.device);
            assertThat(vkBeginCommandBuffer(
                            commands, VkCommandBufferBeginInfo.calloc(stack).sType$Default()))
                    .isZero();
            var barrier = VkImageMemoryBarrier.calloc(1, stack)
                    .sType$Default()
                    .image(transfer.resource())
                    .srcQueueFamilyIndex(transfer.fromFamily())
                    .dstQueueFamilyIndex(transfer.toFamily())
                    .oldLayout(transfer.oldLayout())
                    .newLayout(transfer.newLayout())
                    .subresourceRange(range -> range.set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1));
            int stages = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
            vkCmdPipelineBarrier(commands, stages, stages, 0, null, null, barrier);
            assertThat(vkEndCommandBuffer(commands)).isZero();
            var submit = VkSubmitInfo.calloc(stack).sType$Default().pCommandBuffers(handle);
            assertThat(vkQueueSubmit(gpu.queue(family), submit, VK_NULL_HANDLE)).isZero();
            assertThat(vkDeviceWaitIdle(gpu.device)).isZero();
            vkDestroyCommandPool(gpu.device, pool[0], null);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "voodoo|radv",
                "radv,vrm=1G|vram",
                "radv,vram=512|512M",
                "radv,vram=0M|512M",
                "radv,denied=top|realtime",
                "radv,fail-allocation=0|from 1",
                "radv,api=2|1.4",
                "radv,types=sis|old-nvidia",
                "radv,hide-feature=sType|multiDrawIndirect",
                "radv,pageable|feature-off"
            })
    void aBadProfileSaysWhatIsAllowed(String text, String hint) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DriverProfile.parse(text))
                .withMessageContaining(hint);
    }
}
