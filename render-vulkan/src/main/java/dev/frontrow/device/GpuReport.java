package dev.frontrow.device;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.MemoryFeatures;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.List;

/**
 * What one GPU offers and accepts, for a settings menu or a support report. Immutable; it owns nothing.
 *
 * @param index the number that the {@code device} setting takes
 * @param name the GPU's own
 * @param kind discrete, integrated or software
 * @param vulkanVersion such as "1.3": the lower of the device's version and the loader's
 * @param driver its name and version; empty before Vulkan 1.2
 * @param extensions the queue priority, memory priority, paging and budget extensions that it lists
 * @param listedLevels what its first graphics family lists, lowest first; empty if the driver does not say
 * @param attempts the answer for each level, lowest first, unlisted ones included; empty if there is a problem
 * @param heaps in the driver's order
 * @param memoryFeatures what could be enabled
 * @param memoryMode the mode that the settings lead to on this GPU
 * @param problem why no device can be created on it; empty if one can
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
     * Examines every GPU, whatever the {@code device} setting says. It opens an instance of its own and creates a device
     * at each level, which can take a second, and leaves nothing open. Any thread may call it.
     *
     * @throws DeviceException if there is no Vulkan loader or driver; the message says what to install
     */
    public static List<GpuReport> survey(Settings settings) {
        return GpuSurvey.all(settings);
    }
}
