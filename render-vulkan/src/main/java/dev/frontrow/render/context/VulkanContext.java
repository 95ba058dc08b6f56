package dev.frontrow.render.context;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSurface.vkDestroySurfaceKHR;
import static org.lwjgl.vulkan.KHRSwapchain.VK_KHR_SWAPCHAIN_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDeviceWaitIdle;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;

import dev.frontrow.DeviceException;
import dev.frontrow.device.PriorityDevice;
import dev.frontrow.device.QueuePriorityResult;
import dev.frontrow.device.driver.VulkanInstance;
import dev.frontrow.memory.MemoryFeatures;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.settings.Settings;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkQueue;

/**
 * An instance, a surface, the best GPU, and its device and queues at the priority that the driver accepted.
 *
 * <p>It owns all of them, and they go when it is closed; destroy what was built on them first. Any thread may read it.
 * The queues need outside synchronization, and are one and the same unless the families differ.
 */
public final class VulkanContext implements AutoCloseable {
    private final VulkanInstance instance;
    private final long surface;
    private final String deviceName;
    private final Set<Feature> features;
    private final QueueChoice families;
    private final PriorityDevice opened;
    private final VkQueue graphicsQueue;
    private final VkQueue transferQueue;
    private final AtomicBoolean closed = new AtomicBoolean();

    private VulkanContext(VulkanInstance instance, long surface, Settings settings, DeviceRequirements needs) {
        this.instance = instance;
        this.surface = surface;
        List<VkPhysicalDevice> devices = instance.physicalDevices();
        GpuCandidate chosen = GpuChoice.best(GpuCandidate.describe(devices, surface), needs, settings);
        deviceName = chosen.gpu().name();
        features = chosen.features().stream()
                .filter(feature ->
                        needs.required().contains(feature) || needs.optional().contains(feature))
                .collect(Collectors.toUnmodifiableSet());
        families = chosen.queues(settings.queuePriority()).orElseThrow();
        try (MemoryStack stack = stackPush()) {
            VkDeviceCreateInfo info = createInfo(chosen, families, features, stack);
            opened = instance.log()
                    .excusingRefusals(() -> PriorityDevice.create(devices.get(chosen.index()), info, settings));
        }
        graphicsQueue = queue(opened.device(), families.graphics());
        transferQueue = families.transfer() == families.graphics()
                ? graphicsQueue
                : queue(opened.device(), families.transfer());
    }

    /**
     * Opens everything, or leaves nothing open.
     *
     * @param surface creates a {@code VkSurfaceKHR} on the instance; null for a context with no window
     */
    public static VulkanContext open(
            Settings settings, @Nullable ToLongFunction<VkInstance> surface, DeviceRequirements needs) {
        VulkanInstance instance = VulkanInstance.open(settings, surface != null, needs.apiVersion());
        long created = VK_NULL_HANDLE;
        try {
            if (surface != null) {
                created = surface.applyAsLong(instance.handle());
                if (created == VK_NULL_HANDLE) {
                    throw new DeviceException("The window gave no Vulkan surface");
                }
            }
            return new VulkanContext(instance, created, settings, needs);
        } catch (Throwable e) {
            closeInstance(instance, created);
            throw e;
        }
    }

    public VkInstance instance() {
        return instance.handle();
    }

    public VkPhysicalDevice physicalDevice() {
        return device().getPhysicalDevice();
    }

    public VkDevice device() {
        return whileOpen(opened.device());
    }

    public String deviceName() {
        return deviceName;
    }

    /** {@code VK_NULL_HANDLE} when there is no window. */
    public long surface() {
        return whileOpen(surface);
    }

    public VkQueue graphicsQueue() {
        return whileOpen(graphicsQueue);
    }

    public int graphicsFamily() {
        return families.graphics();
    }

    /** A copy engine's queue at ordinary priority, or the graphics queue when there is none. */
    public VkQueue transferQueue() {
        return whileOpen(transferQueue);
    }

    public int transferFamily() {
        return families.transfer();
    }

    public QueuePriorityResult queuePriority() {
        return opened.queuePriority();
    }

    public MemoryFeatures memoryFeatures() {
        return opened.memoryFeatures();
    }

    /** Whether a feature is enabled. */
    public boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** Whether {@code VK_EXT_debug_utils} is enabled. */
    public boolean debugUtils() {
        return opened.device().getCapabilitiesInstance().VK_EXT_debug_utils;
    }

    /** The validation errors so far. After {@link #close} it includes the objects that were leaked. */
    public int validationErrors() {
        return instance.log().errors();
    }

    /** Waits for the device, and destroys it all. Closing twice is harmless. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        int result = vkDeviceWaitIdle(opened.device());
        if (result != VK_SUCCESS) {
            // A lost device has stopped, and must still be destroyed.
            System.getLogger("dev.frontrow.device")
                    .log(System.Logger.Level.DEBUG, "Closing after " + Results.name(result));
        }
        vkDestroyDevice(opened.device(), null);
        closeInstance(instance, surface);
    }

    private <T> T whileOpen(T handle) {
        if (closed.get()) {
            throw new IllegalStateException("The Vulkan device is closed");
        }
        return handle;
    }

    private static void closeInstance(VulkanInstance instance, long surface) {
        if (surface != VK_NULL_HANDLE) {
            vkDestroySurfaceKHR(instance.handle(), surface, null);
        }
        instance.close();
    }

    private static VkDeviceCreateInfo createInfo(
            GpuCandidate chosen, QueueChoice families, Set<Feature> features, MemoryStack stack) {
        int[] indices = IntStream.of(families.graphics(), families.transfer())
                .distinct()
                .toArray();
        var queues = VkDeviceQueueCreateInfo.calloc(indices.length, stack);
        for (int i = 0; i < indices.length; i++) {
            queues.get(i)
                    .sType$Default()
                    .queueFamilyIndex(indices[i])
                    .pQueuePriorities(stack.floats(i == 0 ? 1 : 0.5f));
        }
        return VkDeviceCreateInfo.calloc(stack)
                .sType$Default()
                .pNext(new FeatureChain(chosen.gpu().apiVersion(), stack).enable(features))
                .pQueueCreateInfos(queues)
                .ppEnabledExtensionNames(
                        chosen.hasSurface() ? stack.pointers(stack.UTF8(VK_KHR_SWAPCHAIN_EXTENSION_NAME)) : null);
    }

    private static VkQueue queue(VkDevice device, int family) {
        try (MemoryStack stack = stackPush()) {
            PointerBuffer handle = stack.mallocPointer(1);
            vkGetDeviceQueue(device, family, 0, handle);
            return new VkQueue(handle.get(0), device);
        }
    }
}
