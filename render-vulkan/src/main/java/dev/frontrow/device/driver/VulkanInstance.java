package dev.frontrow.device.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memCallocInt;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTDebugUtils.vkCreateDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkDestroyDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTValidationFeatures.VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTValidationFeatures.VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
import static org.lwjgl.vulkan.KHRPortabilityEnumeration.VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
import static org.lwjgl.vulkan.KHRPortabilityEnumeration.VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRSurface.VK_KHR_SURFACE_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INCOMPATIBLE_DRIVER;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INITIALIZATION_FAILED;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumerateInstanceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;
import static org.lwjgl.vulkan.VK14.VK_API_VERSION_1_4;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.driver.LwjglSupport;
import dev.frontrow.memory.driver.Results;
import dev.frontrow.settings.Settings;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;
import org.lwjgl.vulkan.VK;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkValidationFeaturesEXT;

/** A {@code VkInstance}, with validation and debug names as the settings ask. */
public final class VulkanInstance implements AutoCloseable {
    private static final String VALIDATION_LAYER = "VK_LAYER_KHRONOS_validation";
    private static final List<String> WINDOW_SYSTEMS = List.of(
            "VK_KHR_win32_surface",
            "VK_KHR_xlib_surface",
            "VK_KHR_xcb_surface",
            "VK_KHR_wayland_surface",
            "VK_KHR_android_surface",
            "VK_EXT_metal_surface",
            "VK_MVK_macos_surface",
            "VK_EXT_headless_surface");

    private final ValidationLog log = new ValidationLog();
    private @Nullable VkDebugUtilsMessengerCallbackEXT callback;
    private @Nullable VkInstance instance;
    private long messenger;

    private VulkanInstance() {}

    /**
     * Opens an instance at the loader's version, up to 1.4.
     *
     * @param neededVersion asked for even of an older loader, since a device can be newer than its loader
     */
    public static VulkanInstance open(Settings settings, boolean presents, int neededVersion) {
        LwjglSupport.require();
        int version = Math.max(neededVersion, Math.min(loaderVersion(), VK_API_VERSION_1_4));
        var opened = new VulkanInstance();
        try {
            opened.create(settings, extensions(settings, presents), version);
            return opened;
        } catch (RuntimeException | Error e) {
            opened.close();
            throw e;
        }
    }

    public VkInstance handle() {
        if (instance == null) {
            throw new IllegalStateException("The Vulkan instance is closed");
        }
        return instance;
    }

    public ValidationLog log() {
        return log;
    }

    /** At least one, in the loader's order. */
    public List<VkPhysicalDevice> physicalDevices() {
        IntBuffer count = memCallocInt(1);
        try {
            int result = vkEnumeratePhysicalDevices(handle(), count, null);
            if (result == VK_ERROR_INITIALIZATION_FAILED || (result == VK_SUCCESS && count.get(0) == 0)) {
                throw noVulkan("No Vulkan driver found a GPU.", null);
            }
            Results.check(result, "list the GPUs");
            PointerBuffer handles = PointerBuffer.allocateDirect(count.get(0));
            Results.check(vkEnumeratePhysicalDevices(handle(), count, handles), "list the GPUs");
            return IntStream.range(0, count.get(0))
                    .mapToObj(i -> new VkPhysicalDevice(handles.get(i), handle()))
                    .toList();
        } finally {
            memFree(count);
        }
    }

    @Override
    public void close() {
        if (instance != null) {
            if (messenger != VK_NULL_HANDLE) {
                vkDestroyDebugUtilsMessengerEXT(instance, messenger, null);
            }
            vkDestroyInstance(instance, null);
            instance = null;
        }
        // Last, because destroying the instance still reports leaks through it.
        if (callback != null) {
            callback.free();
            callback = null;
        }
    }

    private static int loaderVersion() {
        int version;
        try {
            version = VK.getInstanceVersionSupported();
        } catch (LinkageError e) {
            throw noVulkan("The Vulkan loader is missing or cannot be loaded.", e);
        }
        if (version < VK_API_VERSION_1_1) {
            throw noVulkan("The Vulkan loader is older than 1.1.", null);
        }
        return version;
    }

    private static List<String> extensions(Settings settings, boolean presents) {
        var offered = new HashSet<>(offeredBy(null));
        // A loader refuses the portability extension unless it lists it.
        var wanted = new ArrayList<>(List.of(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME));
        if (settings.validation()) {
            if (!Enumerations.hasLayer(VALIDATION_LAYER)) {
                throw new DeviceException("validation=true needs the layer " + VALIDATION_LAYER + ", which is missing. "
                        + InstallHints.validation(Platform.get()) + ", or set validation=false.");
            }
            offered.addAll(offeredBy(VALIDATION_LAYER));
            wanted.add(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
        }
        if (settings.validation() || settings.debugLabels()) {
            wanted.add(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
        }
        if (presents) {
            if (!offered.contains(VK_KHR_SURFACE_EXTENSION_NAME)) {
                throw noVulkan("No Vulkan driver here can draw to a window.", null);
            }
            wanted.add(VK_KHR_SURFACE_EXTENSION_NAME);
            wanted.addAll(WINDOW_SYSTEMS);
        }
        wanted.retainAll(offered);
        return wanted;
    }

    private static Set<String> offeredBy(@Nullable String layer) {
        return Enumerations.extensions((count, out) -> vkEnumerateInstanceExtensionProperties(layer, count, out));
    }

    private void create(Settings settings, List<String> extensions, int version) {
        try (MemoryStack stack = stackPush()) {
            PointerBuffer names = stack.mallocPointer(extensions.size());
            extensions.forEach(name -> names.put(stack.UTF8(name)));
            var info = VkInstanceCreateInfo.calloc(stack)
                    .sType$Default()
                    .pApplicationInfo(VkApplicationInfo.calloc(stack)
                            .sType$Default()
                            .pEngineName(stack.UTF8("Frontrow"))
                            .apiVersion(version))
                    .ppEnabledExtensionNames(names.flip());
            if (extensions.contains(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
                info.flags(VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR);
            }
            if (extensions.contains(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME)) {
                info.pNext(VkValidationFeaturesEXT.calloc(stack)
                        .sType$Default()
                        .pEnabledValidationFeatures(
                                stack.ints(VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)));
            }
            if (settings.validation()) {
                // This messenger hears only the creation and destruction of the instance.
                info.ppEnabledLayerNames(stack.pointers(stack.UTF8(VALIDATION_LAYER)))
                        .pNext(messengerInfo(stack));
            }
            PointerBuffer handle = stack.mallocPointer(1);
            int result = vkCreateInstance(info, null, handle);
            if (result == VK_ERROR_INCOMPATIBLE_DRIVER) {
                throw noVulkan("There is no Vulkan driver.", null);
            }
            Results.check(result, "create a Vulkan instance");
            instance = new VkInstance(handle.get(0), info);
            if (settings.validation()) {
                LongBuffer created = stack.mallocLong(1);
                Results.check(
                        vkCreateDebugUtilsMessengerEXT(instance, messengerInfo(stack), null, created),
                        "listen to the validation layer");
                messenger = created.get(0);
            }
        }
    }

    private VkDebugUtilsMessengerCreateInfoEXT messengerInfo(MemoryStack stack) {
        if (callback == null) {
            callback = VkDebugUtilsMessengerCallbackEXT.create(log::receive);
        }
        return VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
                .sType$Default()
                .messageSeverity(VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT
                        | VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT
                        | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
                .messageType(VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT
                        | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT
                        | VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT)
                .pfnUserCallback(callback);
    }

    private static DeviceException noVulkan(String what, @Nullable Throwable cause) {
        return new DeviceException(what + " " + InstallHints.driver(Platform.get()), cause);
    }
}
