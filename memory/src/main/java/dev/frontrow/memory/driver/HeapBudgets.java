package dev.frontrow.memory.driver;

import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceMemoryProperties2;

import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryBudgetPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceMemoryProperties2;

/** Asks the driver how much of each heap we may use. */
public final class HeapBudgets implements AutoCloseable {
    private final VkPhysicalDevice gpu;
    private final boolean reported;
    private final MemoryTypes types;
    private final VkPhysicalDeviceMemoryBudgetPropertiesEXT budgets =
            VkPhysicalDeviceMemoryBudgetPropertiesEXT.calloc().sType$Default();
    private final VkPhysicalDeviceMemoryProperties2 properties =
            VkPhysicalDeviceMemoryProperties2.calloc().sType$Default();

    /** The flag says whether the device has {@code VK_EXT_memory_budget}. */
    public HeapBudgets(VkPhysicalDevice gpu, boolean reported) {
        this.gpu = gpu;
        this.reported = reported;
        if (reported) {
            properties.pNext(budgets);
        }
        vkGetPhysicalDeviceMemoryProperties2(gpu, properties);
        types = new MemoryTypes(properties.memoryProperties());
    }

    /** The device's memory types. */
    public MemoryTypes types() {
        return types;
    }

    /** Reads the driver's figures again. */
    public void poll() {
        if (reported) {
            vkGetPhysicalDeviceMemoryProperties2(gpu, properties);
        }
    }

    /** What one allocator that holds {@code ours} bytes of a heap may hold in all, as of the last poll. */
    public long available(int heap, long ours) {
        if (!reported) {
            return share(types.heapSize(heap), 0, 0, ours);
        }
        long at = budgets.address() + (long) heap * Long.BYTES;
        return share(
                types.heapSize(heap),
                memGetLong(at + VkPhysicalDeviceMemoryBudgetPropertiesEXT.HEAPBUDGET),
                memGetLong(at + VkPhysicalDeviceMemoryBudgetPropertiesEXT.HEAPUSAGE),
                ours);
    }

    /** The figures are unsigned, and drivers have reported budgets of 0 and of 16 EiB. */
    static long share(long heapSize, long budget, long usage, long ours) {
        long sane = budget == 0 ? heapSize / 5 * 4 : budget < 0 ? heapSize : Math.min(budget, heapSize);
        long others = usage > ours ? usage - ours : 0;
        return Math.max(sane - others, sane / 16);
    }

    @Override
    public void close() {
        properties.free();
        budgets.free();
    }
}
