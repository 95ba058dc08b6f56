package dev.frontrow.simulator;

import static org.lwjgl.system.APIUtil.apiClosureRetL;
import static org.lwjgl.system.APIUtil.apiCreateCIF;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetFloat;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.system.Pointer.POINTER_SIZE;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_float;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_sint64;
import static org.lwjgl.system.libffi.LibFFI.ffi_type_void;
import static org.lwjgl.system.libffi.LibFFI.nffi_call;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Collections;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.libffi.FFICIF;
import org.lwjgl.system.libffi.FFIType;

/**
 * The two shapes of native function that the simulator imitates.
 *
 * <p>Every 64-bit calling convention gives each integer or pointer argument a word of its own, and leaves cleaning up
 * to the caller. So one function of ten words stands in for any Vulkan command that has no floating-point argument:
 * spare words and the upper halves of 32-bit ones hold noise, which nobody reads.
 */
final class Upcalls {
    static final int WORDS = 10;

    private static final FFICIF WORDS_CIF = apiCreateCIF(
            ffi_type_sint64, Collections.nCopies(WORDS, ffi_type_sint64).toArray(FFIType[]::new));
    private static final FFICIF PRIORITY_CIF =
            apiCreateCIF(ffi_type_void, ffi_type_sint64, ffi_type_sint64, ffi_type_float);

    private Upcalls() {}

    /** Calls a native function that takes words. */
    static long callDown(long function, long... arguments) {
        try (MemoryStack stack = stackPush()) {
            long values = stack.ncalloc(Long.BYTES, WORDS + 1, Long.BYTES);
            long pointers = stack.nmalloc(Long.BYTES, WORDS * Long.BYTES);
            for (int i = 0; i < WORDS; i++) {
                long offset = (long) i * Long.BYTES;
                memPutLong(values + offset, i < arguments.length ? arguments[i] : 0);
                memPutAddress(pointers + offset, values + offset);
            }
            long result = values + WORDS * Long.BYTES;
            nffi_call(WORDS_CIF.address(), function, result, pointers);
            return memGetLong(result);
        }
    }

    /** LWJGL 3.4.2 added the first parameter. Before it, the type was the class of the lookup. */
    private static Callback.Descriptor describe(
            Class<? extends CallbackI> type, MethodHandles.Lookup lookup, FFICIF cif) {
        try {
            return new Callback.Descriptor(type, lookup, cif);
        } catch (NoSuchMethodError older) {
            try {
                return Callback.Descriptor.class
                        .getConstructor(MethodHandles.Lookup.class, FFICIF.class)
                        .newInstance(lookup, cif);
            } catch (ReflectiveOperationException e) {
                older.addSuppressed(e);
                throw older;
            }
        }
    }

    private static long slot(long arguments, int index) {
        return memGetAddress(arguments + (long) index * POINTER_SIZE);
    }

    /** Any command that takes words. From JDK 25 on, LWJGL binds {@code invoke} itself, by its signature. */
    @FunctionalInterface
    interface Words extends CallbackI {
        Callback.Descriptor DESCRIPTOR = describe(Words.class, MethodHandles.lookup(), WORDS_CIF);

        long invoke(long a, long b, long c, long d, long e, long f, long g, long h, long i, long j);

        @Override
        default Callback.Descriptor getDescriptor() {
            return DESCRIPTOR;
        }

        @Override
        default void callback(long result, long arguments) {
            long[] w = new long[WORDS];
            Arrays.setAll(w, index -> memGetLong(slot(arguments, index)));
            apiClosureRetL(result, invoke(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9]));
        }
    }

    /** {@code vkSetDeviceMemoryPriorityEXT}. */
    @FunctionalInterface
    interface SetPriority extends CallbackI {
        Callback.Descriptor DESCRIPTOR = describe(SetPriority.class, MethodHandles.lookup(), PRIORITY_CIF);

        void invoke(long device, long memory, float priority);

        @Override
        default Callback.Descriptor getDescriptor() {
            return DESCRIPTOR;
        }

        @Override
        default void callback(long result, long arguments) {
            invoke(memGetLong(slot(arguments, 0)), memGetLong(slot(arguments, 1)), memGetFloat(slot(arguments, 2)));
        }
    }
}
