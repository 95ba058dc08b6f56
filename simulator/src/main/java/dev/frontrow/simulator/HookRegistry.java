package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memASCII;
import static org.lwjgl.vulkan.VK10.VK_ERROR_UNKNOWN;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;

/** Hands out our own function for each hooked Vulkan command, and the real one for every other. */
final class HookRegistry {
    private record Binding(String name, long real) {}

    private final CallHistory history;
    private final Map<String, List<InterceptedCall.Hook>> hooks = new HashMap<>();
    private final Map<String, LongFunction<CallbackI>> replacements = new HashMap<>();
    private final Map<Binding, Long> functions = new ConcurrentHashMap<>();
    private final Map<String, Long> lastReal = new ConcurrentHashMap<>();

    HookRegistry(CallHistory history) {
        this.history = history;
        on("vkGetInstanceProcAddr vkGetDeviceProcAddr", call -> wrap(memASCII(call.word(1)), call.proceed()));
    }

    /** Hooks commands, and their KHR aliases. Earlier hooks are nearer the application. Only before interceptor. */
    void on(String names, InterceptedCall.Hook hook) {
        for (String name : names.split(" ", -1)) {
            hooks.computeIfAbsent(name, unused -> new ArrayList<>()).add(hook);
        }
    }

    /** Looks at a call, or edits it, before it goes on. */
    void before(String names, Consumer<InterceptedCall> action) {
        on(names, call -> {
            action.accept(call);
            return call.proceed();
        });
    }

    /** Looks at what a command that returns nothing has written, or edits it. */
    void after(String names, Consumer<InterceptedCall> action) {
        on(names, call -> {
            call.proceed();
            action.accept(call);
            return 0;
        });
    }

    void afterSuccess(String names, Consumer<InterceptedCall> action) {
        on(names, call -> {
            int result = call.proceedForResult();
            if (result == VK_SUCCESS) {
                action.accept(call);
            }
            return result;
        });
    }

    /** Supplies a command whether or not the real driver has it. The factory is given the real one, or NULL. */
    void replace(String name, LongFunction<CallbackI> factory) {
        replacements.put(name, factory);
    }

    /** Supplies a command that takes words, and never calls the real driver's. */
    void supply(String name, InterceptedCall.Hook hook) {
        replace(name, real -> function(name, List.of(hook), NULL));
    }

    long wrap(String name, long real) {
        LongFunction<CallbackI> replacement = replacements.get(name);
        if (replacement != null) {
            return functions.computeIfAbsent(
                    new Binding(name, real), unused -> replacement.apply(real).address());
        }
        List<InterceptedCall.Hook> chain = hooks.get(
                name.endsWith("KHR") && !hooks.containsKey(name) ? name.substring(0, name.length() - 3) : name);
        if (chain == null || real == NULL) {
            return real;
        }
        lastReal.put(name, real);
        return functions.computeIfAbsent(
                new Binding(name, real), unused -> function(name, chain, real).address());
    }

    /** Calls the loader's own version of a hooked command. These are the same for every instance. */
    long callLoader(String name, long... arguments) {
        return Upcalls.callDown(Objects.requireNonNull(lastReal.get(name), name), arguments);
    }

    void free() {
        functions.values().forEach(Callback::free);
        functions.clear();
    }

    private Upcalls.Words function(String name, List<InterceptedCall.Hook> chain, long real) {
        return (a, b, c, d, e, f, g, h, i, j) -> {
            try (var call = new InterceptedCall(new long[] {a, b, c, d, e, f, g, h, i, j}, chain, real)) {
                return call.proceed();
            } catch (RuntimeException failure) {
                // An exception cannot cross native frames.
                history.violation(name + " could not be simulated: " + failure);
                return name.endsWith("ProcAddr") ? NULL : VK_ERROR_UNKNOWN;
            }
        };
    }
}
