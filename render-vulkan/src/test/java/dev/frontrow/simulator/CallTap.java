package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.function.ToIntFunction;

/** Lets the renderer's tests watch or refuse any Vulkan command. It is in this package because hooks are no API. */
public final class CallTap {
    private CallTap() {}

    /**
     * Call it before the Vulkan instance is created.
     *
     * @param commands their names, with spaces between. None may have a floating-point argument.
     * @param answer runs on the caller's thread with the command's name. Any result but {@code VK_SUCCESS} is returned
     *     in place of the driver's.
     */
    public static void install(Simulator driver, String commands, ToIntFunction<String> answer) {
        for (String command : commands.split(" ", -1)) {
            driver.hooks.on(command, call -> {
                int result = answer.applyAsInt(command);
                return result == VK_SUCCESS ? call.proceed() : result;
            });
        }
    }
}
