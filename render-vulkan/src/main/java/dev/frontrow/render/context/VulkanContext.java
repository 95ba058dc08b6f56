package dev.frontrow.render.context;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSwapchain.VK_KHR_SWAPCHAIN_EXTENSION_NAME;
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
    private final WindowSurface surface;
    private final String deviceName;
    private final Set<Feature> features;
    private final boolean presentWait;
    private final QueueChoice families;
    private final PriorityDevice opened;
    private final VkQueue graphicsQueue;
    private final VkQueue transferQueue;
    private final AtomicBoolean closed = new AtomicBoolean();

    private VulkanContext(VulkanInstance instance, WindowSurface surface, Settings settings, DeviceRequirements needs) {
        this.instance = instance;
        this.surface = surface;
        List<VkPhysicalDevice> devices = instance.physicalDevices();
        GpuCandidate chosen = GpuChoice.best(GpuCandidate.describe(devices, surface.handle()), needs, settings);
        deviceName = chosen.gpu().name();
        features = chosen.features().stream()
                .filter(feature ->
                        needs.required().contains(feature) || needs.optional().contains(feature))
                .collect(Collectors.toUnmodifiableSet());
        presentWait = chosen.hasSurface()
                && PresentWaitSupport.isOffered(
                        devices.get(chosen.index()), chosen.gpu().extensions());
        families = chosen.queues(settings.queuePriority()).orElseThrow();
        try (MemoryStack stack = stackPush()) {
            VkDeviceCreateInfo info = createInfo(chosen, families, features, stack);
            if (chosen.hasSurface()) {
                enablePresenting(info, presentWait, stack);
            }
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
     * @param surface creates a {@code VkSurfaceKHR} on the instance, at first and whenever it is lost; null for a context with no window
     */
    public static VulkanContext open(
            Settings settings, @Nullable ToLongFunction<VkInstance> surface, DeviceRequirements needs) {
        VulkanInstance instance = VulkanInstance.open(settings, surface != null, needs.apiVersion());
        var window = new WindowSurface(instance.handle(), surface);
        try {
            window.create();
            return new VulkanContext(instance, window, settings, needs);
        } catch (Throwable e) {
            window.destroy();
            instance.close();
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
        return whileOpen(surface).handle();
    }

    /**
     * Replaces a lost surface with a new one from the factory, and returns that. Its swapchain must have been destroyed. If
     * this throws, call it again before using the surface.
     */
    public long recreateSurface() {
        whileOpen(surface).create();
        if (!GpuCandidate.presents(physicalDevice(), families.graphics(), surface.handle())) {
            throw new DeviceException(deviceName + " cannot present to the window's new surface");
        }
        return surface.handle();
    }

    public VkQueue graphicsQueue() {
        return whileOpen(graphicsQueue);
    }

    public int graphicsFamily() {
        return families.graphics();
    }

    /** A copy engine's or a compute family's queue at ordinary priority, or the graphics queue when there is none. */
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

    /** Whether {@code VK_KHR_present_id} and {@code VK_KHR_present_wait} are enabled. */
    public boolean hasPresentWait() {
        return presentWait;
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
        surface.destroy();
        instance.close();
    }

    private <T> T whileOpen(T handle) {
        if (closed.get()) {
            throw new IllegalStateException("The Vulkan device is closed");
        }
        return handle;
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
                .pQueueCreateInfos(queues);
    }

    private static void enablePresenting(VkDeviceCreateInfo info, boolean presentWait, MemoryStack stack) {
        PointerBuffer names = stack.mallocPointer(1 + PresentWaitSupport.EXTENSIONS.size())
                .put(stack.UTF8(VK_KHR_SWAPCHAIN_EXTENSION_NAME));
        if (presentWait) {
            PresentWaitSupport.EXTENSIONS.forEach(name -> names.put(stack.UTF8(name)));
            PresentWaitSupport.enableFeatures(info, stack);
        }
        info.ppEnabledExtensionNames(names.flip());
    }

    private static VkQueue queue(VkDevice device, int family) {
        try (MemoryStack stack = stackPush()) {
            PointerBuffer handle = stack.mallocPointer(1);
            vkGetDeviceQueue(device, family, 0, handle);
            return new VkQueue(handle.get(0), device);
        }
    }
}
