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
 * A replacement for {@code vkCreateDevice}, for an engine with its own renderer. It requests the global queue priority
 * that {@code queue.priority} names and, if the driver refuses, tries lower ones as far as {@code queue.fallback}
 * allows. It also enables the memory priority, pageable memory and memory budget features if the GPU has them. It needs
 * Vulkan 1.1.
 *
 * <p>The device gets all the queues, extensions, features and {@code pNext} structs in your create info, and nothing
 * that is already there is added twice. One queue family gets the priority, which replaces any that you set for it. The
 * other families are passed on unchanged, so a priority that you set on one of those has no fallback.
 *
 * <p><b>Ownership.</b> The caller owns the device, and destroys it with {@code vkDestroyDevice} and no allocation
 * callbacks. This object only describes it. If creation throws, there is no device to destroy.
 *
 * <p><b>Threads.</b> Any thread may create one, and the result is immutable. No other thread may read the create info
 * during the call, because structs in its chain, such as {@code VkPhysicalDeviceVulkan14Features}, are modified for
 * each attempt. They are restored before the call returns or throws.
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
     * Creates a device, and gives the priority to the first graphics queue family in the create info. If it has to fall
     * back to another priority, it logs one line that says why.
     *
     * @throws QueueRefusedException if the driver accepts no priority that {@code queue.fallback} allows
     * @throws DeviceException if the device cannot be created at all, or it or its instance is older than Vulkan 1.1
     * @throws IllegalArgumentException if the create info has no graphics queue, or names a family that does not exist
     */
    public static PriorityDevice create(VkPhysicalDevice physicalDevice, VkDeviceCreateInfo info, Settings settings) {
        return create(physicalDevice, info, settings, VK_QUEUE_GRAPHICS_BIT);
    }

    /**
     * Like {@link #create}, but gives the priority to a compute queue family, as VR compositors and video streaming
     * programs do. It picks the first family in the create info that supports compute but not graphics or, if there is
     * none, the first that supports compute.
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
                    "The create info asks for queue families " + asked + ", but the GPU has only " + families.size());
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

    /** The requested and accepted queue priorities, and the result of each attempt. */
    public QueuePriorityResult queuePriority() {
        return queuePriority;
    }

    /**
     * The memory features that are enabled on the device, whether by Frontrow or by your create info. Pass them to
     * {@link dev.frontrow.memory.GpuAllocator#create}.
     */
    public MemoryFeatures memoryFeatures() {
        return memoryFeatures;
    }
}
