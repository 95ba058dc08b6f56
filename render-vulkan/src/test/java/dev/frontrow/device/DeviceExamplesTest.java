package dev.frontrow.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;

import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** The code in docs/queue-priority.md and docs/simulator.md. */
class DeviceExamplesTest {
    @Test
    void theResultTellsAPlayerWhy() {
        var menu = new ArrayList<String>();
        try (var engine = new AdoptingEngine("radv")) {
            VkPhysicalDevice physicalDevice = engine.gpu;
            VkDeviceCreateInfo createInfo = engine.info(0);

            Settings settings = Settings.builder()
                    .queuePriority(QueuePriority.REALTIME)
                    .queueFallback(QueueFallback.MEDIUM)
                    .build();
            PriorityDevice opened = PriorityDevice.create(physicalDevice, createInfo, settings);
            for (QueueAttempt attempt : opened.queuePriority().attempts()) {
                menu.add(attempt.level() + ": " + attempt.reason() + ". " + attempt.advice());
            }

            vkDestroyDevice(opened.device(), null);
        }
        assertThat(menu).hasSize(3).first().asString().startsWith("REALTIME: this program lacks permission");
    }

    @ParameterizedTest
    @MethodSource("dev.frontrow.simulator.DriverProfile#names")
    void theGameRunsOnEveryDriver(String profile) {
        try (var driver = Simulator.install(DriverProfile.parse(profile + ",vram=512M"))) {
            runTheGame();
            assertEquals(List.of(), driver.violations());
            assertEquals(Map.of(), driver.liveObjects());
        }
    }

    private static void runTheGame() {
        VulkanContext game =
                VulkanContext.open(AdoptingEngine.settings("queue.priority=medium"), null, DeviceRequirements.NONE);
        game.close();
        assertThat(game.validationErrors()).isZero();
    }
}
