package dev.frontrow.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;

/** Two measures of memory outside the Java heap. */
final class NativeMemory {
    private NativeMemory() {}

    /** What we and VMA hold through LWJGL, to the byte. */
    static long bytes() {
        assertThat(Configuration.DEBUG_MEMORY_ALLOCATOR.get(false))
                .as("LWJGL's debug allocator, which the pom turns on")
                .isTrue();
        long[] sum = {0};
        MemoryUtil.memReport((address, bytes, threadId, threadName, trace) -> sum[0] += bytes);
        return sum[0];
    }

    /** What the whole process has resident, the driver included, once the C library has given back what is free. */
    static long resident() {
        try (var libc = APIUtil.apiCreateLibrary("libc.so.6")) {
            JNI.invokePI(0L, libc.getFunctionAddress("malloc_trim"));
            return Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ", -1)[1]) * 4096;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
