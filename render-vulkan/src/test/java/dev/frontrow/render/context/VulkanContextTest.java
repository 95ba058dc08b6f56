package dev.frontrow.render.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.EXTHeadlessSurface.vkCreateHeadlessSurfaceEXT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.vkCreateFence;

import dev.frontrow.DeviceException;
import dev.frontrow.FrontrowException;
import dev.frontrow.memory.MemoryFeatures;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.vulkan.VkFenceCreateInfo;
import org.lwjgl.vulkan.VkHeadlessSurfaceCreateInfoEXT;
import org.lwjgl.vulkan.VkInstance;

class VulkanContextTest {
    private static Settings settings(String... sets) {
        Settings.Builder builder = Settings.builder().isolated().validation(true);
        List.of(sets).forEach(builder::set);
        return builder.build();
    }

    private static Simulator install(String profile) {
        return Simulator.install(DriverProfile.parse(profile));
    }

    private static VulkanContext open(DeviceRequirements needs, String... sets) {
        return VulkanContext.open(settings(sets), null, needs);
    }

    private static void closesCleanly(VulkanContext context, Simulator driver) {
        context.close();
        assertThat(context.validationErrors()).isZero();
        assertThat(driver.violations()).isEmpty();
        assertThat(driver.liveObjects()).isEmpty();
    }

    @Test
    void theRealDriverGivesTheRendererWhatItNeeds() {
        VulkanContext context = open(DeviceRequirements.RENDERER, "queue.priority=realtime");
        try (context) {
            assertThat(context.queuePriority().accepted()).isEqualTo(QueuePriority.REALTIME);
            assertThat(context.memoryFeatures()).isEqualTo(new MemoryFeatures(true, true, true, true));
            assertThat(context.has(Feature.SAMPLER_ANISOTROPY)).isTrue();
            assertThat(context.has(Feature.TEXTURE_COMPRESSION_ASTC_LDR))
                    .as("lavapipe lacks it")
                    .isFalse();
            assertThat(context.transferQueue()).isSameAs(context.graphicsQueue());
            assertThat(context.surface()).isZero();
            assertThat(context.debugUtils()).isTrue();
        }
        context.close();
        assertThat(context.validationErrors()).isZero();
        assertThatIllegalStateException().isThrownBy(context::device);
    }

    @ParameterizedTest
    @CsvSource({
        "nvidia-windows,REALTIME,true,true", "nvidia-linux,MEDIUM,true,true", "nvidia-pascal,MEDIUM,true,false",
        "nvidia-kepler,MEDIUM,false,false", "amd-windows,MEDIUM,true,true", "amdvlk,MEDIUM,true,true",
        "radv,MEDIUM,true,false", "steam-deck,MEDIUM,true,false", "intel-windows,REALTIME,true,true",
        "anv,MEDIUM,false,false", "nvk,MEDIUM,false,false", "moltenvk,HIGH,false,false",
        "'radv,api=1.1,pageable=feature-off',MEDIUM,true,false", "'radv,route=core,denied=realtime',HIGH,true,false"
    })
    void eachDriverOpensWithWhatItOffers(String profile, QueuePriority level, boolean priority, boolean pageable) {
        try (var driver = install(profile)) {
            VulkanContext context = open(DeviceRequirements.NONE, "queue.priority=realtime");
            closesCleanly(context, driver);

            assertThat(context.queuePriority().accepted()).isEqualTo(level);
            assertThat(context.memoryFeatures()).isEqualTo(new MemoryFeatures(priority, pageable, true, false));
        }
    }

    @Test
    void aTransferFamilyComesAfterGraphics() {
        try (var driver = install("nvidia-windows,transfer-family=yes")) {
            VulkanContext context = open(DeviceRequirements.RENDERER);
            closesCleanly(context, driver);

            assertThat(context.transferFamily()).isEqualTo(1);
            assertThat(driver.deviceAttempts().get(0).queueFamilies()).containsExactly(0, 1);
        }
    }

    @Test
    void aLeakCountsAsAValidationError() {
        VulkanContext context = open(DeviceRequirements.NONE);
        try (context;
                var info = VkFenceCreateInfo.calloc().sType$Default()) {
            assertThat(vkCreateFence(context.device(), info, null, new long[1])).isZero();
        }
        assertThat(context.validationErrors()).isEqualTo(1);
    }

    @Test
    void aLostDeviceStillCloses() {
        try (var driver = install("native")) {
            VulkanContext context = open(DeviceRequirements.NONE);
            driver.loseDevice();
            closesCleanly(context, driver);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nvidia-kepler|queue.fallback=medium|has Vulkan 1.2 and needs 1.3",
                "radv|queue.fallback=none|CAP_SYS_NICE",
                "radv,exhausted=medium|queue.fallback=medium|priority is not the cause",
                "moltenvk,sampled-images=128|queue.fallback=medium|UpdateAfterBindSampledImages is 128 and must be 1152",
                "moltenvk,samplers=16|queue.fallback=medium|UpdateAfterBindSamplers is 16 and must be 128",
                "native,hide-feature=shaderSampledImageArrayDynamicIndexing|queue.fallback=medium|DynamicIndexing",
                "native|device=Voodoo|matches no GPU"
            })
    void aFailedOpeningSaysWhyAndLeavesNothing(String profile, String setting, String why) {
        try (var driver = install(profile)) {
            assertThatThrownBy(() -> open(DeviceRequirements.RENDERER, setting))
                    .isInstanceOf(FrontrowException.class)
                    .hasMessageContaining(why);
            assertThat(driver.liveObjects()).isEmpty();
        }
    }

    @Test
    void aWindowThatFailsLeavesNothing() {
        try (var driver = install("native")) {
            assertThatThrownBy(
                            () -> VulkanContext.open(settings(), instance -> VK_NULL_HANDLE, DeviceRequirements.NONE))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining("no Vulkan surface");
            assertThat(driver.liveObjects()).isEmpty();
        }
    }

    @Test
    void aSurfaceBringsTheSwapChainAndIsDestroyedWithTheContext() {
        try (var driver = install("native")) {
            var context =
                    VulkanContext.open(settings(), VulkanContextTest::headlessSurface, DeviceRequirements.RENDERER);
            assertThat(context.surface()).isNotZero();
            assertThat(context.device().getCapabilities().VK_KHR_swapchain).isTrue();
            closesCleanly(context, driver);
        }
    }

    private static long headlessSurface(VkInstance instance) {
        try (var info = VkHeadlessSurfaceCreateInfoEXT.calloc().sType$Default()) {
            long[] surface = {0};
            assertThat(vkCreateHeadlessSurfaceEXT(instance, info, null, surface))
                    .isZero();
            return surface[0];
        }
    }
}
