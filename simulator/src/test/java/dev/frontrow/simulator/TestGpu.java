package dev.frontrow.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTDebugUtils.vkCreateDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkDestroyDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkCreateDevice;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumerateDeviceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;
import static org.lwjgl.vulkan.VK10.vkFreeMemory;
import static org.lwjgl.vulkan.VK10.vkGetDeviceQueue;
import static org.lwjgl.vulkan.VK10.vkQueueSubmit;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceMemoryProperties2;
import static org.lwjgl.vulkan.VK13.VK_API_VERSION_1_3;

import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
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
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryPriorityAllocateInfoEXT;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryBudgetPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryPriorityFeaturesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties2;
import org.lwjgl.vulkan.VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT;
import org.lwjgl.vulkan.VkQueue;
import org.lwjgl.vulkan.VkSubmitInfo;

/** An instance with validation on, and one device. Closing it fails the test on any validation error or leak. */
final class TestGpu implements AutoCloseable {
    final VkInstance instance;
    final VkPhysicalDevice gpu;
    VkDevice device;

    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final VkDebugUtilsMessengerCallbackEXT callback =
            VkDebugUtilsMessengerCallbackEXT.create((severity, types, data, user) -> {
                errors.add(VkDebugUtilsMessengerCallbackDataEXT.create(data).pMessageString());
                return VK_FALSE;
            });
    private final long messenger;

    TestGpu() {
        try (MemoryStack stack = stackPush()) {
            var info = VkInstanceCreateInfo.calloc(stack)
                    .sType$Default()
                    .pApplicationInfo(
                            VkApplicationInfo.calloc(stack).sType$Default().apiVersion(VK_API_VERSION_1_3))
                    .ppEnabledLayerNames(stack.pointers(stack.UTF8("VK_LAYER_KHRONOS_validation")))
                    .ppEnabledExtensionNames(stack.pointers(stack.UTF8(VK_EXT_DEBUG_UTILS_EXTENSION_NAME)));
            PointerBuffer handle = stack.mallocPointer(1);
            assertThat(vkCreateInstance(info, null, handle)).isZero();
            instance = new VkInstance(handle.get(0), info);
            var messengerInfo = VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
                    .sType$Default()
                    .messageSeverity(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
                    .messageType(VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT)
                    .pfnUserCallback(callback);
            LongBuffer out = stack.mallocLong(1);
            assertThat(vkCreateDebugUtilsMessengerEXT(instance, messengerInfo, null, out))
                    .isZero();
            messenger = out.get(0);
            IntBuffer count = stack.ints(0);
            assertThat(vkEnumeratePhysicalDevices(instance, count, null)).isZero();
            PointerBuffer gpus = stack.mallocPointer(count.get(0));
            assertThat(vkEnumeratePhysicalDevices(instance, count, gpus)).isZero();
            gpu = new VkPhysicalDevice(gpus.get(0), instance);
        }
    }

    /** Replaces the device, with a queue in each of the first {@code families} families. */
    int open(boolean pageable, int families) {
        closeDevice();
        try (MemoryStack stack = stackPush()) {
            var queues = VkDeviceQueueCreateInfo.calloc(families, stack);
            for (int i = 0; i < families; i++) {
                queues.get(i).sType$Default().queueFamilyIndex(i).pQueuePriorities(stack.floats(1));
            }
            var info = VkDeviceCreateInfo.calloc(stack).sType$Default().pQueueCreateInfos(queues);
            if (pageable) {
                info.ppEnabledExtensionNames(stack.pointers(
                                stack.UTF8(VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME),
                                stack.UTF8(VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME)))
                        .pNext(VkPhysicalDeviceMemoryPriorityFeaturesEXT.calloc(stack)
                                .sType$Default()
                                .memoryPriority(true))
                        .pNext(VkPhysicalDevicePageableDeviceLocalMemoryFeaturesEXT.calloc(stack)
                                .sType$Default()
                                .pageableDeviceLocalMemory(true));
            }
            PointerBuffer handle = stack.mallocPointer(1);
            int result = vkCreateDevice(gpu, info, null, handle);
            device = result == VK_SUCCESS ? new VkDevice(handle.get(0), gpu, info) : null;
            return result;
        }
    }

    TestGpu opened(boolean pageable) {
        assertThat(open(pageable, 1)).isZero();
        return this;
    }

    /** The handle, or the error, which is negative. A negative priority asks for none. */
    long allocate(int type, long size, float priority) {
        try (MemoryStack stack = stackPush()) {
            var info = VkMemoryAllocateInfo.calloc(stack)
                    .sType$Default()
                    .memoryTypeIndex(type)
                    .allocationSize(size);
            if (priority >= 0) {
                info.pNext(VkMemoryPriorityAllocateInfoEXT.calloc(stack)
                        .sType$Default()
                        .priority(priority));
            }
            LongBuffer memory = stack.mallocLong(1);
            int result = vkAllocateMemory(device, info, null, memory);
            assertThat(info.memoryTypeIndex()).isEqualTo(type);
            return result == VK_SUCCESS ? memory.get(0) : result;
        }
    }

    void free(long... memories) {
        Arrays.stream(memories).forEach(memory -> vkFreeMemory(device, memory, null));
    }

    VkQueue queue(int family) {
        try (MemoryStack stack = stackPush()) {
            PointerBuffer handle = stack.mallocPointer(1);
            vkGetDeviceQueue(device, family, 0, handle);
            return new VkQueue(handle.get(0), device);
        }
    }

    int submitNothing() {
        return vkQueueSubmit(queue(0), (VkSubmitInfo.Buffer) null, VK_NULL_HANDLE);
    }

    List<String> extensions() {
        int[] count = {0};
        assertThat(vkEnumerateDeviceExtensionProperties(gpu, (String) null, count, null))
                .isZero();
        try (var all = VkExtensionProperties.calloc(count[0])) {
            assertThat(vkEnumerateDeviceExtensionProperties(gpu, (String) null, count, all))
                    .isZero();
            return all.stream().map(VkExtensionProperties::extensionNameString).toList();
        }
    }

    /** The budget and the usage of a heap. */
    List<Long> budget(int heap) {
        try (MemoryStack stack = stackPush()) {
            var budget = VkPhysicalDeviceMemoryBudgetPropertiesEXT.calloc(stack).sType$Default();
            vkGetPhysicalDeviceMemoryProperties2(
                    gpu,
                    VkPhysicalDeviceMemoryProperties2.calloc(stack)
                            .sType$Default()
                            .pNext(budget));
            return List.of(budget.heapBudget(heap), budget.heapUsage(heap));
        }
    }

    /** The errors so far, which then no longer fail the test. */
    List<String> takeErrors() {
        List<String> taken = List.copyOf(errors);
        errors.clear();
        return taken;
    }

    void closeDevice() {
        if (device != null) {
            vkDestroyDevice(device, null);
            device = null;
        }
    }

    @Override
    public void close() {
        closeDevice();
        vkDestroyDebugUtilsMessengerEXT(instance, messenger, null);
        vkDestroyInstance(instance, null);
        callback.free();
        assertThat(errors).isEmpty();
    }
}
