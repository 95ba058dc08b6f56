package dev.frontrow.samples.engine;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTDebugUtils.*;
import static org.lwjgl.vulkan.EXTValidationFeatures.*;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.DeviceException;
import java.nio.IntBuffer;
import java.util.stream.IntStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.*;

/** What any engine does before it creates its device. Nothing here is Frontrow's business. */
final class EngineSetup {
    private EngineSetup() {}

    static VkInstance createInstance(boolean validation, Teardown teardown) {
        try (MemoryStack stack = stackPush()) {
            var info = VkInstanceCreateInfo.calloc(stack)
                    .sType$Default()
                    .pApplicationInfo(
                            VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_API_VERSION_1_3));
            if (validation) {
                info.ppEnabledLayerNames(stack.pointers(stack.UTF8("VK_LAYER_KHRONOS_validation")))
                        .ppEnabledExtensionNames(stack.pointers(
                                stack.UTF8(VK_EXT_DEBUG_UTILS_EXTENSION_NAME),
                                stack.UTF8(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME)))
                        .pNext(VkValidationFeaturesEXT.calloc(stack)
                                .sType$Default()
                                .pEnabledValidationFeatures(
                                        stack.ints(VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT)));
            }
            PointerBuffer handle = stack.mallocPointer(1);
            check(vkCreateInstance(info, null, handle));
            var instance = new VkInstance(handle.get(0), info);
            teardown.add(() -> vkDestroyInstance(instance, null));
            if (validation) {
                logErrors(instance, teardown, stack);
            }
            return instance;
        }
    }

    static VkPhysicalDevice firstGpu(VkInstance instance) {
        try (MemoryStack stack = stackPush()) {
            PointerBuffer first = stack.mallocPointer(1);
            IntBuffer count = stack.ints(1);
            check(vkEnumeratePhysicalDevices(instance, count, first));
            if (count.get(0) > 0) {
                var gpu = new VkPhysicalDevice(first.get(0), instance);
                var properties = VkPhysicalDeviceProperties.calloc(stack);
                vkGetPhysicalDeviceProperties(gpu, properties);
                if (properties.apiVersion() >= VK_API_VERSION_1_3) {
                    return gpu;
                }
            }
            throw new DeviceException("This sample draws on the first GPU, which must have Vulkan 1.3");
        }
    }

    static VkDeviceCreateInfo deviceInfo(VkPhysicalDevice gpu, MemoryStack stack) {
        return VkDeviceCreateInfo.calloc(stack)
                .sType$Default()
                .pQueueCreateInfos(VkDeviceQueueCreateInfo.calloc(1, stack)
                        .sType$Default()
                        .queueFamilyIndex(graphicsFamily(gpu, stack))
                        .pQueuePriorities(stack.floats(1)))
                .pEnabledFeatures(VkPhysicalDeviceFeatures.calloc(stack).shaderSampledImageArrayDynamicIndexing(true))
                .pNext(VkPhysicalDeviceVulkan12Features.calloc(stack)
                        .sType$Default()
                        .bufferDeviceAddress(true)
                        .descriptorBindingPartiallyBound(true))
                .pNext(VkPhysicalDeviceVulkan13Features.calloc(stack)
                        .sType$Default()
                        .dynamicRendering(true));
    }

    static void check(int result) {
        if (result < 0) {
            throw new DeviceException("The sample's own Vulkan call failed with VkResult " + result);
        }
    }

    private static int graphicsFamily(VkPhysicalDevice gpu, MemoryStack stack) {
        int[] count = {0};
        vkGetPhysicalDeviceQueueFamilyProperties(gpu, count, null);
        var families = VkQueueFamilyProperties.calloc(count[0], stack);
        vkGetPhysicalDeviceQueueFamilyProperties(gpu, count, families);
        return IntStream.range(0, count[0])
                .filter(i -> (families.get(i).queueFlags() & VK_QUEUE_GRAPHICS_BIT) != 0)
                .findFirst()
                .orElseThrow(() -> new DeviceException("The first GPU cannot draw"));
    }

    private static void logErrors(VkInstance instance, Teardown teardown, MemoryStack stack) {
        var callback = VkDebugUtilsMessengerCallbackEXT.create((severity, type, data, user) -> {
            String message = VkDebugUtilsMessengerCallbackDataEXT.create(data).pMessageString();
            System.getLogger("dev.frontrow.validation").log(System.Logger.Level.ERROR, message);
            return VK_FALSE;
        });
        teardown.add(callback::free);
        var info = VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
                .sType$Default()
                .messageSeverity(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
                .messageType(VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT)
                .pfnUserCallback(callback);
        long[] messenger = {VK_NULL_HANDLE};
        check(vkCreateDebugUtilsMessengerEXT(instance, info, null, messenger));
        teardown.add(() -> vkDestroyDebugUtilsMessengerEXT(instance, messenger[0], null));
    }
}
