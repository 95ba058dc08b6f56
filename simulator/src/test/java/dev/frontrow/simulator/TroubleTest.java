package dev.frontrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK11.*;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;

/** Calls that are held up or fail, and features that are missing. */
class TroubleTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static Simulator install(String profile) {
        return Simulator.install(DriverProfile.parse(profile));
    }

    @Test
    void aHeldAllocationWaitsWhileOtherCallsGoOn() throws InterruptedException {
        try (var driver = install("radv");
                var gpu = new TestGpu().opened(false)) {
            CompletableFuture<Long> held;
            try (CallHold hold = driver.holdAllocations(2, 1)) {
                gpu.free(gpu.allocate(0, 4096, -1));
                assertThat(hold.awaitCall(Duration.ZERO)).isFalse();
                held = CompletableFuture.supplyAsync(() -> gpu.allocate(0, 4096, -1));
                assertThat(hold.awaitCall(PATIENCE)).isTrue();

                gpu.free(gpu.allocate(0, 4096, -1));
                assertThat(gpu.submitNothing()).isZero();
                assertThat(held).isNotDone();
            }
            assertThat(driver.allocation(held.join())).isPresent();
            gpu.free(held.join());
        }
    }

    @Test
    void aPipelineCanBeHeldAndThenFailAndClosingTheSimulatorEndsTheHold() throws InterruptedException {
        var driver = install("native,fail-pipeline=1");
        try (driver;
                var gpu = new TestGpu().opened(false);
                var info = VkGraphicsPipelineCreateInfo.calloc(1)) {
            long[] pipeline = {7};
            assertThat(vkCreateGraphicsPipelines(gpu.device, 0, info, null, pipeline))
                    .isEqualTo(VK_ERROR_OUT_OF_DEVICE_MEMORY);
            assertThat(pipeline).containsExactly(VK_NULL_HANDLE);

            driver.failPipelines(1, 1);
            CallHold hold = driver.holdPipelines(1, Long.MAX_VALUE);
            var held =
                    CompletableFuture.supplyAsync(() -> vkCreateGraphicsPipelines(gpu.device, 0, info, null, pipeline));
            assertThat(hold.awaitCall(PATIENCE)).isTrue();
            assertThat(driver.counts().pipelineCalls()).isOne();
            driver.close();

            assertThat(held.join()).isEqualTo(VK_ERROR_OUT_OF_DEVICE_MEMORY);
            assertThat(driver.liveObjects()).doesNotContainKey("VkPipeline");
        }
    }

    @Test
    void aHiddenFeatureIsNotOfferedAndCannotBeEnabled() {
        try (var driver = install("native,hide-feature=multiDrawIndirect,hide-feature=timelineSemaphore");
                var gpu = new TestGpu();
                MemoryStack stack = stackPush()) {
            var plain = VkPhysicalDeviceFeatures.calloc(stack);
            var vulkan12 = VkPhysicalDeviceVulkan12Features.calloc(stack).sType$Default();
            var chained =
                    VkPhysicalDeviceFeatures2.calloc(stack).sType$Default().pNext(vulkan12);
            var properties = VkPhysicalDeviceProperties.calloc(stack);
            vkGetPhysicalDeviceFeatures(gpu.gpu, plain);
            vkGetPhysicalDeviceFeatures2(gpu.gpu, chained);
            vkGetPhysicalDeviceProperties(gpu.gpu, properties);

            assertThat(new boolean[] {
                        plain.multiDrawIndirect(), chained.features().multiDrawIndirect(), vulkan12.timelineSemaphore()
                    })
                    .containsOnly(false);
            assertThat(plain.drawIndirectFirstInstance()).isTrue();
            assertThat(properties.limits().maxDrawIndirectCount()).isOne();

            vulkan12.timelineSemaphore(true);
            var info = VkDeviceCreateInfo.calloc(stack).sType$Default();
            assertThat(vkCreateDevice(gpu.gpu, info.pNext(chained.address()), null, stack.mallocPointer(1)))
                    .isNegative();
            assertThat(vkCreateDevice(
                            gpu.gpu,
                            info.pNext(0).pEnabledFeatures(plain.multiDrawIndirect(true)),
                            null,
                            stack.mallocPointer(1)))
                    .isNegative();
            assertThat(driver.deviceAttempts())
                    .extracting(DeviceAttempt::result)
                    .containsOnly(VK_ERROR_FEATURE_NOT_PRESENT);
        }
    }

    @Test
    void anLwjglThatIsTooOldIsRefusedByName() {
        LwjglVersion.require("3.4.1+2");
        assertThatIllegalStateException()
                .isThrownBy(() -> LwjglVersion.require("3.3.6+1"))
                .withMessageContainingAll("3.4.0", "3.3.6");
    }
}
