package dev.frontrow.simulator;

import static org.lwjgl.system.APIUtil.apiCreateLibrary;
import static org.lwjgl.system.MemoryUtil.memASCII;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.Pointer.POINTER_SIZE;

import java.util.Objects;
import org.lwjgl.system.FunctionProvider;
import org.lwjgl.system.NativeResource;
import org.lwjgl.system.SharedLibrary;
import org.lwjgl.vulkan.VK;

/** Puts the hooks between LWJGL and the Vulkan loader, and takes them out again. */
final class LoaderInterceptor {
    private final FunctionProvider loader;
    private final boolean wasCreated;

    LoaderInterceptor(HookRegistry hooks) {
        if (POINTER_SIZE != Long.BYTES) {
            throw new IllegalStateException("The simulator needs a 64-bit JVM");
        }
        try {
            wasCreated = isCreated();
            if (!wasCreated) {
                VK.create();
            }
        } catch (LinkageError e) {
            throw new IllegalStateException("The simulator runs over a real Vulkan driver, and found no loader", e);
        }
        loader = retain(VK.getFunctionProvider());
        long entry = hooks.wrap("vkGetInstanceProcAddr", loader.getFunctionAddress("vkGetInstanceProcAddr"));
        VK.destroy();
        VK.create(name -> {
            String command = memASCII(memAddress(name));
            return command.equals("vkGetInstanceProcAddr")
                    ? entry
                    : hooks.wrap(command, loader.getFunctionAddress(name));
        });
    }

    void remove(boolean loaderInUse) {
        VK.destroy();
        VK.create(loader);
        if (!wasCreated && !loaderInUse) {
            VK.destroy();
        }
    }

    private static boolean isCreated() {
        try {
            VK.getFunctionProvider();
            return true;
        } catch (IllegalStateException notYet) {
            return false;
        }
    }

    /** {@code VK.destroy} closes the library, so a second handle has to keep it loaded. */
    private static FunctionProvider retain(FunctionProvider provider) {
        if (provider instanceof SharedLibrary library) {
            return apiCreateLibrary(Objects.requireNonNullElse(library.getPath(), library.getName()));
        }
        if (provider instanceof NativeResource) {
            throw new IllegalStateException(
                    "The simulator cannot keep " + provider + " loaded while it intercepts its calls");
        }
        return provider;
    }
}
