package dev.frontrow.device;

import static dev.frontrow.device.AdoptingEngine.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK10.vkQueueWaitIdle;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_LOW;
import static org.lwjgl.vulkan.VK14.VK_QUEUE_GLOBAL_PRIORITY_REALTIME;

import dev.frontrow.DeviceException;
import dev.frontrow.device.driver.DeviceRequest;
import dev.frontrow.device.driver.Gpu;
import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.memory.MemoryFeatures;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DeviceAttempt;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.QueueLevel;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueGlobalPriorityCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceGlobalPriorityQueryFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryPriorityFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan14Features;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;

/** An engine that brings its own create info. */
class OwnDeviceTest {
    private static final String[] OUR_EXTENSIONS = {
        "VK_KHR_global_priority",
        "VK_EXT_memory_priority",
        "VK_EXT_pageable_device_local_memory",
        "VK_EXT_memory_budget"
    };

    /** It has every extension and struct that Frontrow would add, with the features off, and a priority of its own. */
    private static VkDeviceCreateInfo crowded(AdoptingEngine engine) {
        MemoryStack stack = engine.stack;
        VkDeviceCreateInfo info = engine.info(1, 0)
                .ppEnabledExtensionNames(engine.names(OUR_EXTENSIONS))
                .pEnabledFeatures(VkPhysicalDeviceFeatures.calloc(stack).samplerAnisotropy(true))
                .pNext(VkPhysicalDeviceMemoryPriorityFeaturesEXT.calloc(stack).sType$Default())
                .pNext(VkPhysicalDeviceVulkan12Features.calloc(stack)
                        .sType$Default()
                        .bufferDeviceAddress(true))
                .pNext(VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT.calloc(stack)
                        .sType$Default())
                .pNext(VkPhysicalDeviceGlobalPriorityQueryFeatures.calloc(stack).sType$Default());
        info.pQueueCreateInfos().get(1).pNext(priority(stack, VK_QUEUE_GLOBAL_PRIORITY_REALTIME));
        return info;
    }

    private static VkDeviceQueueGlobalPriorityCreateInfo priority(MemoryStack stack, int level) {
        return VkDeviceQueueGlobalPriorityCreateInfo.calloc(stack)
                .sType$Default()
                .globalPriority(level);
    }

    /** All that the engine has put on its stack: every struct, array and string of the create info. */
    private static byte[] bytesOf(MemoryStack stack) {
        byte[] bytes = new byte[stack.getSize() - stack.getPointer()];
        memByteBuffer(stack.getPointerAddress(), bytes.length).get(bytes);
        return bytes;
    }

    @ParameterizedTest
    @CsvSource({"denied=none,false", "denied=high,false", "denied=high,true", "exhausted=high+medium,true"})
    void itsStructsAreByteForByteTheSameAfterSuccessFallbackAndFailure(String answer, boolean fails) {
        try (var engine = new AdoptingEngine("nvidia-windows,transfer-family=yes," + answer)) {
            VkDeviceCreateInfo info = crowded(engine);
            byte[] before = bytesOf(engine.stack);

            if (fails) {
                Settings settings = answer.contains("medium") ? settings() : settings("queue.fallback=none");
                assertThatThrownBy(() -> engine.visit(info, settings)).isInstanceOf(DeviceException.class);
            } else {
                engine.visit(info, settings());
            }

            assertThat(bytesOf(engine.stack)).isEqualTo(before);
        }
    }

    @Test
    void whatItHasAlreadyIsUsedAndNotDoubled() {
        try (var engine = new AdoptingEngine("nvidia-linux,transfer-family=yes")) {
            PriorityDevice opened = engine.visit(crowded(engine), settings());

            List<DeviceAttempt> calls = engine.driver.deviceAttempts();
            assertThat(calls)
                    .as("our level replaces the engine's")
                    .extracting(DeviceAttempt::level)
                    .containsExactly(Optional.of(QueueLevel.HIGH), Optional.empty());
            assertThat(calls).allSatisfy(call -> {
                assertThat(call.extensions()).containsExactly(OUR_EXTENSIONS);
                assertThat(call.features()).contains("memoryPriority", "pageableDeviceLocalMemory");
                assertThat(call.queueFamilies()).as("graphics first").containsExactly(0, 1);
            });
            assertThat(opened.memoryFeatures()).isEqualTo(new MemoryFeatures(true, true, true, true));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"core", "khr"})
    void theQueryGoesIntoItsVulkan14FeaturesAndNotBesideThem(String route) {
        try (var engine = new AdoptingEngine("nvidia-windows,route=" + route)) {
            var features = VkPhysicalDeviceVulkan14Features.calloc(engine.stack).sType$Default();

            engine.visit(engine.info(0).pNext(features), settings());

            assertThat(engine.driver.deviceAttempts().get(0).features()).contains("globalPriorityQuery");
            assertThat(features.globalPriorityQuery()).isFalse();
            // Debian 12's validation layer is older than the struct.
            engine.errors.removeIf(error -> error.contains("unknown VkStructureType (" + features.sType() + ")"));
        }
    }

    @Test
    void anotherFamilyKeepsItsOwnPriority() {
        try (var engine = new AdoptingEngine("radv,transfer-family=yes")) {
            VkDeviceCreateInfo info = engine.info(0, 1).ppEnabledExtensionNames(engine.names(OUR_EXTENSIONS[0]));
            info.pQueueCreateInfos().get(1).pNext(priority(engine.stack, VK_QUEUE_GLOBAL_PRIORITY_LOW));

            engine.visit(info, settings());

            assertThat(engine.driver.deviceAttempts())
                    .extracting(DeviceAttempt::level)
                    .containsExactly(Optional.of(QueueLevel.HIGH), Optional.of(QueueLevel.LOW));
        }
    }

    @ParameterizedTest
    @CsvSource({"auto,true,true", "pageable,true,true", "managed,true,false", "static,true,false", "off,false,false"})
    void theMemoryModeDecidesWhichFeaturesAreEnabled(String mode, boolean priority, boolean pageable) {
        try (var engine = new AdoptingEngine("nvidia-windows")) {
            PriorityDevice opened = engine.visit(engine.info(0), settings("memory.mode=" + mode));

            Set<String> enabled = engine.driver.deviceAttempts().get(0).features();
            assertThat(enabled.contains("memoryPriority")).isEqualTo(priority);
            assertThat(enabled.contains("pageableDeviceLocalMemory")).isEqualTo(pageable);
            assertThat(opened.memoryFeatures()).isEqualTo(new MemoryFeatures(priority, pageable, true, false));
        }
    }

    /** The conformance suite's case, here with Vulkan 1.1 and the real driver's answer. */
    @ParameterizedTest
    @EnumSource(QueuePriority.class)
    void everyFamilyTakesWorkAtEveryLevel(QueuePriority level) {
        try (var engine = new AdoptingEngine(DriverProfile.parse("native,api=1.1,transfer-family=yes"), 1)) {
            Gpu gpu = Gpu.describe(engine.gpu);
            for (QueueFamily family : gpu.families()) {
                var request = new DeviceRequest(engine.gpu, gpu, engine.info(0, 1), family, MemoryMode.AUTO);
                assertThat(request.attempt(level)).isZero();

                PointerBuffer handle = engine.stack.mallocPointer(1);
                vkGetDeviceQueue(request.device(), family.index(), 0, handle);
                var queue = new VkQueue(handle.get(0), request.device());
                var work = VkSubmitInfo.calloc(engine.stack).sType$Default();
                assertThat(vkQueueSubmit(queue, work, 0)).isZero();
                assertThat(vkQueueWaitIdle(queue)).isZero();
                vkDestroyDevice(request.device(), null);
            }
            assertThat(engine.driver.deviceAttempts())
                    .extracting(DeviceAttempt::queueFamilies)
                    .as("the family with the priority comes first")
                    .containsExactly(List.of(0, 1), List.of(1, 0));
        }
    }

    @Test
    void vulkan11GetsThePriorityAndTheMemoryFeatures() {
        try (var engine = new AdoptingEngine(DriverProfile.parse("native,api=1.1"), 1)) {
            PriorityDevice opened = engine.visit(engine.info(0), settings());

            assertThat(opened.queuePriority().accepted()).isEqualTo(QueuePriority.HIGH);
            assertThat(opened.memoryFeatures()).isEqualTo(new MemoryFeatures(true, true, true, false));
        }
    }

    @Test
    void aComputeQueueStepsDownLikeAGraphicsQueue() {
        try (var engine = new AdoptingEngine("radv,denied=realtime")) {
            var opened =
                    PriorityDevice.createForCompute(engine.gpu, engine.info(0), settings("queue.priority=realtime"));
            vkDestroyDevice(opened.device(), null);

            assertThat(opened.queuePriority().accepted()).isEqualTo(QueuePriority.HIGH);
        }
    }

    @Test
    void computePrefersAFamilyThatCannotDraw() {
        List<QueueFamily> families = List.of(
                new QueueFamily(0, VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT, true, Set.of()),
                new QueueFamily(1, VK_QUEUE_TRANSFER_BIT, true, Set.of()),
                new QueueFamily(2, VK_QUEUE_COMPUTE_BIT, true, Set.of()));

        assertThat(PriorityDevice.familyFor(VK_QUEUE_COMPUTE_BIT, List.of(0, 1, 2), families))
                .isEqualTo(families.get(2));
        assertThat(PriorityDevice.familyFor(VK_QUEUE_COMPUTE_BIT, List.of(1, 0), families))
                .isEqualTo(families.get(0));
        assertThat(PriorityDevice.familyFor(VK_QUEUE_GRAPHICS_BIT, List.of(2, 0), families))
                .isEqualTo(families.get(0));
    }

    @Test
    void aCreateInfoWithTheWrongQueuesNeverReachesTheDriver() {
        try (var engine = new AdoptingEngine("radv,transfer-family=yes")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.visit(engine.info(1), settings()))
                    .withMessageContaining("no graphics queue");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.visit(engine.info(0, 7), settings()))
                    .withMessageContaining("[0, 7]");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.visit(VkDeviceCreateInfo.calloc(engine.stack), settings()));
            assertThat(engine.driver.deviceAttempts()).isEmpty();
        }
    }

    @Test
    void vulkan10IsRefusedByName() {
        try (var engine = new AdoptingEngine(DriverProfile.named("native"), 0)) {
            assertThatThrownBy(() -> engine.visit(engine.info(0), settings()))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining("needs Vulkan 1.1");
        }
    }
}
