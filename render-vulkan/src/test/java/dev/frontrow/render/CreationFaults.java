package dev.frontrow.render;

import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.frontrow.simulator.CallTap;
import dev.frontrow.simulator.Simulator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Refuses to create Vulkan objects, at every place in the code that asks for one. Failing {@code vkAllocateMemory} cannot
 * do that, since most resources find room in a block that is already there.
 *
 * <p>A place is a whole call stack inside the renderer. Its first call is refused, and its third, which stops a loop
 * half-way.
 */
final class CreationFaults {
    private static final String COMMANDS = "vkCreateBuffer vkCreateImage vkCreateImageView vkCreateSampler"
            + " vkCreateDescriptorPool vkAllocateDescriptorSets vkCreateShaderModule vkCreateSemaphore";

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final Map<List<String>, Integer> callsByPlace = new ConcurrentHashMap<>();
    private final AtomicInteger refusals = new AtomicInteger();
    private volatile boolean armed;

    void watch(Simulator driver) {
        CallTap.install(driver, COMMANDS, command -> {
            int call = armed ? callsByPlace.merge(place(), 1, Integer::sum) : 0;
            if (call != 1 && call != 3) {
                return VK_SUCCESS;
            }
            refusals.incrementAndGet();
            return VK_ERROR_OUT_OF_DEVICE_MEMORY;
        });
    }

    void setArmed(boolean on) {
        armed = on;
    }

    int refusals() {
        return refusals.get();
    }

    /** The simple names of the classes that have had a call refused, directly or not. */
    List<String> refusedClasses() {
        return callsByPlace.keySet().stream()
                .flatMap(List::stream)
                .map(frame -> frame.substring(0, frame.indexOf('.')))
                .distinct()
                .toList();
    }

    private static List<String> place() {
        return STACK.walk(frames -> frames.filter(frame ->
                        frame.getDeclaringClass().getProtectionDomain().equals(Frame.class.getProtectionDomain()))
                .map(frame -> frame.getDeclaringClass().getSimpleName() + "." + frame.getMethodName() + "@"
                        + frame.getByteCodeIndex())
                .toList());
    }
}
