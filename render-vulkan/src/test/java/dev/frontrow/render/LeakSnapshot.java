package dev.frontrow.render;

import dev.frontrow.simulator.Allocation;
import java.lang.management.ManagementFactory;
import java.util.Map;

/**
 * What a renderer and its process hold at one moment.
 *
 * @param objects how many Vulkan objects there are of each type
 * @param resources the allocator's images, buffers and slices
 */
record LeakSnapshot(
        Map<String, Integer> objects, int resources, long deviceBytes, long lwjgl, long resident, long heap) {
    /** Collects garbage first. */
    static LeakSnapshot of(Stage stage) {
        stage.driver.clearHistory();
        System.gc();
        return new LeakSnapshot(
                stage.driver.liveObjects(),
                stage.renderer.allocator().statistics().resources(),
                stage.driver.allocations().stream().mapToLong(Allocation::size).sum(),
                NativeMemory.bytes(),
                NativeMemory.resident(),
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    }
}
