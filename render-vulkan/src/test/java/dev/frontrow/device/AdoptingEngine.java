package dev.frontrow.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTDebugUtils.vkCreateDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkDestroyDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_MAKE_API_VERSION;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;

import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackDataEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** Somebody else's engine, on a simulated driver. Closing it fails on a validation error, a violation or a leak. */
final class AdoptingEngine implements AutoCloseable {
    /** Hundreds of fallbacks are expected here, so their lines stay off the console. */
    static final Logger LOG = Logger.getLogger("dev.frontrow.device");

    final MemoryStack stack = stackPush();
    final Simulator driver;
    final VkPhysicalDevice gpu;

    final List<String> errors = new CopyOnWriteArrayList<>();
    private final VkDebugUtilsMessengerCallbackEXT callback =
            VkDebugUtilsMessengerCallbackEXT.create((severity, types, data, user) -> {
                errors.add(VkDebugUtilsMessengerCallbackDataEXT.create(data).pMessageString());
                return VK_FALSE;
            });
    private final long[] messenger = {0};

    AdoptingEngine(String profile) {
        this(DriverProfile.parse(profile), 4);
    }

    /** With an instance of Vulkan 1.{@code minor}. */
    AdoptingEngine(DriverProfile profile, int minor) {
        LOG.setUseParentHandlers(false);
        driver = Simulator.install(profile);
        var info = VkInstanceCreateInfo.calloc(stack)
                .sType$Default()
                .pApplicationInfo(
                        VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_MAKE_API_VERSION(0, 1, minor, 0)))
                .ppEnabledLayerNames(names("VK_LAYER_KHRONOS_validation"))
                .ppEnabledExtensionNames(names(VK_EXT_DEBUG_UTILS_EXTENSION_NAME));
        PointerBuffer handle = stack.mallocPointer(1);
        assertThat(vkCreateInstance(info, null, handle)).isZero();
        var instance = new VkInstance(handle.get(0), info);
        var listening = VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
                .sType$Default()
                .messageSeverity(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
                .messageType(VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT)
                .pfnUserCallback(callback);
        assertThat(vkCreateDebugUtilsMessengerEXT(instance, listening, null, messenger))
                .isZero();
        assertThat(vkEnumeratePhysicalDevices(instance, new int[] {1}, handle)).isNotNegative();
        gpu = new VkPhysicalDevice(handle.get(0), instance);
    }

    static Settings settings(String... sets) {
        Settings.Builder builder = Settings.builder().isolated().validation(true);
        List.of(sets).forEach(builder::set);
        return builder.build();
    }

    /** A create info with one queue of each family, and nothing else. */
    VkDeviceCreateInfo info(int... families) {
        var queues = VkDeviceQueueCreateInfo.calloc(families.length, stack);
        for (int i = 0; i < families.length; i++) {
            queues.get(i).sType$Default().queueFamilyIndex(families[i]).pQueuePriorities(stack.floats(1));
        }
        return VkDeviceCreateInfo.calloc(stack).sType$Default().pQueueCreateInfos(queues);
    }

    PointerBuffer names(String... names) {
        PointerBuffer pointers = stack.mallocPointer(names.length);
        List.of(names).forEach(name -> pointers.put(stack.UTF8(name)));
        return pointers.flip();
    }

    /** Creates a device and destroys it, which leaves its description. */
    PriorityDevice visit(VkDeviceCreateInfo info, Settings settings) {
        PriorityDevice opened = PriorityDevice.create(gpu, info, settings);
        vkDestroyDevice(opened.device(), null);
        return opened;
    }

    @Override
    public void close() {
        vkDestroyDebugUtilsMessengerEXT(gpu.getInstance(), messenger[0], null);
        vkDestroyInstance(gpu.getInstance(), null);
        callback.free();
        driver.close();
        stack.close();
        LOG.setUseParentHandlers(true);
        assertThat(errors).isEmpty();
        assertThat(driver.violations()).isEmpty();
        assertThat(driver.liveObjects()).isEmpty();
    }
}
