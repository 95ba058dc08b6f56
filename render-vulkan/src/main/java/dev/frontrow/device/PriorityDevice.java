package dev.frontrow.device;

import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;

import dev.frontrow.DeviceException;
import dev.frontrow.device.driver.DeviceRequest;
import dev.frontrow.device.driver.Gpu;
import dev.frontrow.device.driver.QueueFamily;
import dev.frontrow.memory.MemoryFeatures;
import dev.frontrow.memory.driver.LwjglSupport;
import dev.frontrow.settings.Settings;
import java.util.Comparator;
import java.util.List;
import org.lwjgl.system.Platform;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/**
 * Creates an engine's own {@code VkDevice} at the highest queue priority that the driver accepts, with the memory
 * priority, pageable memory and budget features enabled where they are offered. It takes the place of {@code
 * vkCreateDevice}, needs no renderer, and works from Vulkan 1.1.
 *
 * <p>The create info keeps its queues, extensions, features and {@code pNext} chain, and nothing that it has already is
 * added twice. One queue family gets the priority, in place of any that it had; the others are passed on as they are,
 * so a priority that the engine sets on another family has no fallback.
 *
 * <p><b>Ownership.</b> The caller owns the device, and destroys it with {@code vkDestroyDevice} and no allocation
 * callbacks. This object only describes it. When creation throws, no device is left.
 *
 * <p><b>Threads.</b> Any thread may create one, and the result is immutable. The create info is unchanged when the call
 * returns or throws, but no other thread may read it meanwhile: a struct that it has already, such as {@code
 * VkPhysicalDeviceVulkan14Features}, is changed for the attempt and put back.
 */
public final class PriorityDevice {
    private static final System.Logger LOG = System.getLogger("dev.frontrow.device");

    private final VkDevice device;
    private final int queueFamily;
    private final QueuePriorityResult queuePriority;
    private final MemoryFeatures memoryFeatures;

    private PriorityDevice(DeviceRequest request, int queueFamily, QueuePriorityResult queuePriority) {
        this.device = request.device();
        this.queueFamily = queueFamily;
        this.queuePriority = queuePriority;
        this.memoryFeatures = request.memoryFeatures();
    }

    /**
     * Creates a device, and gives the priority to the first graphics family in the create info. A fallback logs one line.
     *
     * @throws QueueRefusedException if the driver accepts no level that {@code queue.fallback} allows
     * @throws DeviceException if the device cannot be created at all, or it or its instance is older than Vulkan 1.1
     * @throws IllegalArgumentException if the create info has no graphics queue, or names a family that does not exist
     */
    public static PriorityDevice create(VkPhysicalDevice physicalDevice, VkDeviceCreateInfo info, Settings settings) {
        return create(physicalDevice, info, settings, VK_QUEUE_GRAPHICS_BIT);
    }

    /**
     * As {@link #create}, but gives the priority to a compute family, as VR and streaming programs do: the first in the
     * create info that cannot draw, or failing that, the first that can compute.
     *
     * @throws IllegalArgumentException if the create info has no compute queue, or names a family that does not exist
     */
    public static PriorityDevice createForCompute(
            VkPhysicalDevice physicalDevice, VkDeviceCreateInfo info, Settings settings) {
        return create(physicalDevice, info, settings, VK_QUEUE_COMPUTE_BIT);
    }

    private static PriorityDevice create(
            VkPhysicalDevice physicalDevice, VkDeviceCreateInfo info, Settings settings, int work) {
        LwjglSupport.require();
        Gpu gpu = Gpu.describe(physicalDevice);
        gpu.requireVulkan11();
        List<Integer> asked = DeviceRequest.queuesOf(info).stream()
                .map(VkDeviceQueueCreateInfo::queueFamilyIndex)
                .toList();
        QueueFamily family = familyFor(work, asked, gpu.families());
        var request = new DeviceRequest(physicalDevice, gpu, info, family, settings.memoryMode());
        QueuePriorityResult result = new Ladder(
                        gpu.route(), family, new RefusalMessages(Platform.get()), request::attempt)
                .descend(settings);
        LOG.log(result.fellBack() ? System.Logger.Level.INFO : System.Logger.Level.DEBUG, result::toString);
        return new PriorityDevice(request, family.index(), result);
    }

    static QueueFamily familyFor(int work, List<Integer> asked, List<QueueFamily> families) {
        if (asked.stream().anyMatch(index -> index < 0 || index >= families.size())) {
            throw new IllegalArgumentException(
                    "The create info asks for queue families " + asked + ", and the GPU has " + families.size());
        }
        return asked.stream()
                .map(families::get)
                .filter(family -> family.has(work))
                .min(Comparator.comparing(family -> family.has(VK_QUEUE_GRAPHICS_BIT)))
                .orElseThrow(() -> new IllegalArgumentException("The create info asks for no "
                        + (work == VK_QUEUE_GRAPHICS_BIT ? "graphics" : "compute") + " queue"));
    }

    /** The device, which the caller must destroy. */
    public VkDevice device() {
        return device;
    }

    /** The index of the queue family that has the accepted priority. All its queues share it. */
    public int queueFamily() {
        return queueFamily;
    }

    /** What was requested and accepted, and each attempt with its reason. */
    public QueuePriorityResult queuePriority() {
        return queuePriority;
    }

    /** The memory features that are enabled, by Frontrow or by the create info. The allocator needs them. */
    public MemoryFeatures memoryFeatures() {
        return memoryFeatures;
    }
}
