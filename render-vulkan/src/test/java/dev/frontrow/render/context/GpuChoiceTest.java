package dev.frontrow.render.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_CPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK12.VK_API_VERSION_1_2;
import static org.lwjgl.vulkan.VK13.VK_API_VERSION_1_3;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.device.driver.Gpu;
import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.memory.MemoryFeatures;
import dev.frontrow.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GpuChoiceTest {
    private static final DeviceRequirements NEEDS = new DeviceRequirements(
            VK_API_VERSION_1_3,
            Set.of(Feature.DYNAMIC_RENDERING),
            Set.of(Feature.SAMPLER_ANISOTROPY),
            Map.of(DescriptorLimit.STAGE_SAMPLERS, 100));

    /** A usable GPU, until a test spoils it. */
    private static final class Imagined {
        final String name;
        final int type;
        final long gibibytes;
        int version = VK_API_VERSION_1_3;
        int queueFlags = VK_QUEUE_GRAPHICS_BIT;
        Set<Feature> features = Set.of(Feature.DYNAMIC_RENDERING);
        Set<String> extensions = Set.of("VK_KHR_swapchain");
        long samplers = 100;
        Set<Integer> presenting = Set.of(0);

        Imagined(String name, int type, long gibibytes) {
            this.name = name;
            this.type = type;
            this.gibibytes = gibibytes;
        }

        GpuCandidate at(int index) {
            var families = List.of(new QueueFamily(0, queueFlags, true, Set.of()));
            var gpu = new Gpu(name, type, version, gibibytes << 30, extensions, families, false, MemoryFeatures.NONE);
            return new GpuCandidate(
                    index, gpu, features, Map.of(DescriptorLimit.STAGE_SAMPLERS, samplers), true, presenting);
        }
    }

    private final Imagined software = new Imagined("llvmpipe", VK_PHYSICAL_DEVICE_TYPE_CPU, 64);
    private final Imagined integrated = new Imagined("Intel Iris Xe", VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU, 32);
    private final Imagined small = new Imagined("Radeon RX 580", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, 4);
    private final Imagined large = new Imagined("GeForce RTX 4090", VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU, 24);

    private String best(String device) {
        List<Imagined> gpus = List.of(software, integrated, small, large);
        List<GpuCandidate> all =
                IntStream.range(0, gpus.size()).mapToObj(i -> gpus.get(i).at(i)).toList();
        Settings settings = Settings.builder().isolated().device(device).build();
        return GpuChoice.best(all, NEEDS, settings).gpu().name();
    }

    @Test
    void kindCountsBeforeMemoryAndAnUnusableGpuIsPassedOver() {
        assertThat(best("")).isEqualTo(large.name);
        large.presenting = Set.of();
        assertThat(best("")).isEqualTo(small.name);
        small.version = VK_API_VERSION_1_2;
        assertThat(best("")).isEqualTo(integrated.name);
        integrated.samplers = 99;
        assertThat(best("")).isEqualTo(software.name);
    }

    @ParameterizedTest
    @CsvSource({"0,llvmpipe", "IRIS,Intel Iris Xe", "580,Radeon RX 580", "e,GeForce RTX 4090"})
    void theSettingTakesAnIndexOrPartOfAName(String device, String name) {
        assertThat(best(device)).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Voodoo", "4", "-1"})
    void aSettingThatMatchesNoneListsThemAll(String device) {
        assertThatThrownBy(() -> best(device))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("device=" + device, "GPU 0 (llvmpipe)", "GPU 3 (GeForce RTX 4090)");
    }

    @Test
    void eachGpuThatIsTurnedDownHasItsReason() {
        software.version = VK_API_VERSION_1_2;
        integrated.features = Set.of();
        small.extensions = Set.of();
        large.queueFlags = VK_QUEUE_COMPUTE_BIT;

        assertThatThrownBy(() -> best(""))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll(
                        "GPU 0 (llvmpipe) has Vulkan 1.2 and needs 1.3.",
                        "GPU 1 (Intel Iris Xe) lacks dynamicRendering.",
                        "GPU 2 (Radeon RX 580) lacks VK_KHR_swapchain.",
                        "GPU 3 (GeForce RTX 4090) lacks a graphics queue that can present to this window.");
    }

    @Test
    void aNamedGpuThatIsUnusableIsNotSwappedForAnother() {
        small.features = Set.of();

        assertThatThrownBy(() -> best("radeon"))
                .isInstanceOf(DeviceException.class)
                .hasMessageStartingWith(
                        "The device setting allows no usable GPU. GPU 2 (Radeon RX 580) lacks dynamicRendering.")
                .hasMessageContaining("GPU 3 (GeForce RTX 4090) is left out by the device setting");
    }
}
