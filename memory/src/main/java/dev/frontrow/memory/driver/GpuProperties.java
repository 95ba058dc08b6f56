package dev.frontrow.memory.driver;

import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;

import dev.frontrow.DeviceException;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceMaintenance4Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;

/**
 * What the allocator needs to know of a GPU, apart from its memory types.
 *
 * @param type a {@code VkPhysicalDeviceType}
 * @param allocationLimit {@code maxMemoryAllocationCount}
 * @param maxBufferSize {@code Long.MAX_VALUE} if the device does not say
 */
public record GpuProperties(int type, long allocationLimit, long maxBufferSize) {
    /** Asks the driver. Throws if the device is older than Vulkan 1.1. */
    public static GpuProperties of(VkDevice device) {
        LwjglSupport.require();
        if (!device.getCapabilities().Vulkan11) {
            throw new DeviceException("The allocator needs Vulkan 1.1, from both the instance and the device");
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var all = VkPhysicalDeviceProperties2.calloc(stack).sType$Default();
            var maintenance4 =
                    VkPhysicalDeviceMaintenance4Properties.calloc(stack).sType$Default();
            if (device.getCapabilities().Vulkan13 || device.getCapabilities().VK_KHR_maintenance4) {
                all.pNext(maintenance4);
            }
            vkGetPhysicalDeviceProperties2(device.getPhysicalDevice(), all);
            return new GpuProperties(
                    all.properties().deviceType(),
                    Integer.toUnsignedLong(all.properties().limits().maxMemoryAllocationCount()),
                    maintenance4.maxBufferSize() > 0 ? maintenance4.maxBufferSize() : Long.MAX_VALUE);
        }
    }

    /** Whether it has video memory of its own. */
    public boolean isDiscrete() {
        return type == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    }

    /** Whether it is a GPU that shares the CPU's memory. A software driver is not. */
    public boolean isIntegrated() {
        return type == VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    }
}
