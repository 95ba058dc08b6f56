package dev.frontrow.device;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.MemoryFeatures;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.List;

/**
 * What one GPU supports, and which queue priorities its driver accepts, for a settings menu or a support report. It is
 * immutable and needs no closing.
 *
 * @param index the number that selects this GPU in the {@code device} setting
 * @param name the GPU's name
 * @param kind discrete, integrated, software or other
 * @param vulkanVersion such as "1.3": the lower of the device's version and the loader's
 * @param driver the driver's name and version; empty before Vulkan 1.2
 * @param extensions the GPU's extensions for queue priority, memory priority, pageable memory and memory budget
 * @param listedLevels the queue priorities that the driver lists for the first graphics queue family, lowest first;
 *     empty if the driver gives no list
 * @param attempts the result of requesting each queue priority, listed or not, lowest first; empty if there is a
 *     {@code problem}
 * @param heaps the memory heaps, in the driver's order
 * @param memoryFeatures the memory features that a device could enable
 * @param memoryMode the memory mode that the given settings would select on this GPU
 * @param problem why no device can be created on this GPU; empty if one can
 */
public record GpuReport(
        int index,
        String name,
        Kind kind,
        String vulkanVersion,
        String driver,
        List<String> extensions,
        List<QueuePriority> listedLevels,
        List<QueueAttempt> attempts,
        List<Heap> heaps,
        MemoryFeatures memoryFeatures,
        MemoryMode memoryMode,
        String problem) {

    /** The kind of GPU. */
    public enum Kind {
        /** A GPU with its own memory. */
        DISCRETE,
        /** A GPU that shares the CPU's memory. */
        INTEGRATED,
        /** A driver that draws on the CPU. */
        SOFTWARE,
        /** A virtual GPU, or one that does not say. */
        OTHER
    }

    /**
     * A memory heap.
     *
     * @param deviceLocal whether it is video memory
     * @param size in bytes
     * @param budget the bytes that the driver would let this program use now, before any {@code memory.budget}
     */
    public record Heap(boolean deviceLocal, long size, long budget) {}

    /** Copies the lists. */
    public GpuReport {
        extensions = List.copyOf(extensions);
        listedLevels = List.copyOf(listedLevels);
        attempts = List.copyOf(attempts);
        heaps = List.copyOf(heaps);
    }

    /**
     * Examines every GPU, regardless of the {@code device} setting. It creates its own Vulkan instance, and a device at
     * each queue priority, which can take a second. It destroys them all before it returns. Any thread may call it.
     *
     * @throws DeviceException if there is no Vulkan loader or driver; the message says what to install
     */
    public static List<GpuReport> survey(Settings settings) {
        return GpuSurvey.all(settings);
    }
}
