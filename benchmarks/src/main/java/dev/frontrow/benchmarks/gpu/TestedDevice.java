package dev.frontrow.benchmarks.gpu;

import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.settings.Settings;

/**
 * The GPU that the settings select.
 *
 * @param ownMemory whether it has video memory that ballast may fill
 */
record TestedDevice(String name, DeviceKind kind, boolean ownMemory) {
    private static final long LARGE_BUDGET = 3L << 30;

    /** Opens that GPU alone, so that a fault in another GPU's driver stops only doctor. */
    static TestedDevice find(Settings settings, boolean simulated) {
        try (var context = VulkanContext.open(settings, null, DeviceRequirements.NONE)) {
            DeviceKind kind = DeviceKind.of(context, simulated);
            return new TestedDevice(context.deviceName(), kind, kind.hasOwnMemory(context));
        }
    }

    /**
     * Whether to use a scene of about 2 GiB. Windows keeps hundreds of MiB of a large card out of the budget,
     * so a small scene could exceed the budget and still not be paged.
     */
    boolean needsLargeScene(long budget) {
        return ownMemory && budget >= LARGE_BUDGET;
    }
}
