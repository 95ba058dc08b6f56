package dev.frontrow.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTDebugUtils.vkCreateDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkDestroyDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_EXT_MEMORY_BUDGET_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTValidationFeatures.VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTValidationFeatures.VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
import static org.lwjgl.vulkan.KHRMaintenance5.VK_KHR_MAINTENANCE_5_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPortabilitySubset.VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_MAKE_API_VERSION;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumerateDeviceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;

import java.nio.LongBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackDataEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceBufferDeviceAddressFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceMaintenance5FeaturesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryPriorityFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkValidationFeaturesEXT;

/** An engine's own device, with synchronization validation on. Closing it fails the test on any error or leak. */
final class TestDevice implements AutoCloseable {
    /** What a validation layer older than the extension says of each of its structs. */
    private static final String UNKNOWN_MAINTENANCE_5_STRUCT = "unknown VkStructureType (100047000";

    final VkDevice device;
    final VkQueue queue;
    final MemoryFeatures features;

    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final VkDebugUtilsMessengerCallbackEXT callback =
            VkDebugUtilsMessengerCallbackEXT.create((severity, types, data, user) -> {
                String message =
                        VkDebugUtilsMessengerCallbackDataEXT.create(data).pMessageString();
                if (!message.contains(UNKNOWN_MAINTENANCE_5_STRUCT)) {
                    errors.add(message);
                }
                return VK_FALSE;
            });
    private final VkInstance instance;
    private final long messenger;

    /** For Vulkan 1.{@code minor}, with every memory feature that the driver offers, and from 1.3 maintenance5. */
    TestDevice(int minor) {
        try (MemoryStack stack = stackPush()) {
            instance = createInstance(minor, stack);
            LongBuffer out = stack.mallocLong(1);
            var listener = VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
                    .sType$Default()
                    .messageSeverity(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
                    .messageType(VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT)
                    .pfnUserCallback(callback);
            ok(vkCreateDebugUtilsMessengerEXT(instance, listener, null, out));
            messenger = out.get(0);
            PointerBuffer handle = stack.mallocPointer(1);
            ok(vkEnumeratePhysicalDevices(instance, stack.ints(1), handle));
            var gpu = new VkPhysicalDevice(handle.get(0), instance);
            List<String> offered = extensionsOf(gpu);
            features = new MemoryFeatures(
                    offered.contains(VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME),
                    offered.contains(VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME),
                    offered.contains(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME),
                    minor >= 2);
            VkDeviceCreateInfo info = deviceInfo(features, minor >= 3, offered, stack);
            ok(vkCreateDevice(gpu, info, null, handle));
            device = new VkDevice(handle.get(0), gpu, info);
            vkGetDeviceQueue(device, 0, 0, handle);
            queue = new VkQueue(handle.get(0), device);
        }
    }

    static void ok(int result) {
        assertThat(result).as("VkResult").isNotNegative();
    }

    /** The validation errors so far, which then no longer fail the test. */
    List<String> takeErrors() {
        List<String> taken = List.copyOf(errors);
        errors.clear();
        return taken;
    }

    @Override
    public void close() {
        vkDestroyDevice(device, null);
        vkDestroyDebugUtilsMessengerEXT(instance, messenger, null);
        vkDestroyInstance(instance, null);
        callback.free();
        assertThat(errors.stream().limit(3)).as("validation errors").isEmpty();
    }

    private static VkInstance createInstance(int minor, MemoryStack stack) {
        var info = VkInstanceCreateInfo.calloc(stack)
                .sType$Default()
                .pNext(VkValidationFeaturesEXT.calloc(stack)
                        .sType$Default()
                        .pEnabledValidationFeatures(
                                stack.ints(VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)))
                .pApplicationInfo(
                        VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_MAKE_API_VERSION(0, 1, minor, 0)))
                .ppEnabledLayerNames(stack.pointers(stack.UTF8("VK_LAYER_KHRONOS_validation")))
                .ppEnabledExtensionNames(stack.pointers(
                        stack.UTF8(VK_EXT_DEBUG_UTILS_EXTENSION_NAME),
                        stack.UTF8(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME)));
        PointerBuffer handle = stack.mallocPointer(1);
        ok(vkCreateInstance(info, null, handle));
        return new VkInstance(handle.get(0), info);
    }

    private static VkDeviceCreateInfo deviceInfo(
            MemoryFeatures features, boolean maintenance5, List<String> offered, MemoryStack stack) {
        var queues = VkDeviceQueueCreateInfo.calloc(1, stack).sType$Default().pQueuePriorities(stack.floats(1));
        var info = VkDeviceCreateInfo.calloc(stack).sType$Default().pQueueCreateInfos(queues);
        PointerBuffer extensions = stack.mallocPointer(5);
        if (offered.contains(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME)) {
            extensions.put(stack.UTF8(VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME));
        }
        if (maintenance5) {
            extensions.put(stack.UTF8(VK_KHR_MAINTENANCE_5_EXTENSION_NAME));
            info.pNext(VkPhysicalDeviceMaintenance5FeaturesKHR.calloc(stack)
                    .sType$Default()
                    .maintenance5(true));
        }
        if (features.priority()) {
            extensions.put(stack.UTF8(VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME));
            info.pNext(VkPhysicalDeviceMemoryPriorityFeaturesEXT.calloc(stack)
                    .sType$Default()
                    .memoryPriority(true));
        }
        if (features.pageable()) {
            extensions.put(stack.UTF8(VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME));
            info.pNext(VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT.calloc(stack)
                    .sType$Default()
                    .pageableDeviceLocalMemory(true));
        }
        if (features.budget()) {
            extensions.put(stack.UTF8(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME));
        }
        if (features.deviceAddress()) {
            info.pNext(VkPhysicalDeviceBufferDeviceAddressFeatures.calloc(stack)
                    .sType$Default()
                    .bufferDeviceAddress(true));
        }
        return info.ppEnabledExtensionNames(extensions.flip());
    }

    private static List<String> extensionsOf(VkPhysicalDevice gpu) {
        int[] count = {0};
        ok(vkEnumerateDeviceExtensionProperties(gpu, (String) null, count, null));
        try (var all = VkExtensionProperties.calloc(count[0])) {
            ok(vkEnumerateDeviceExtensionProperties(gpu, (String) null, count, all));
            return all.stream().map(VkExtensionProperties::extensionNameString).toList();
        }
    }
}
