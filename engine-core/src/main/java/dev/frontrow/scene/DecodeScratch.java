package dev.frontrow.scene;

import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A direct buffer that each thread reuses for decoding. Only the garbage collector frees such buffers, and a game that
 * makes little garbage would pile up gigabytes of them.
 */
final class DecodeScratch {
    private static final ThreadLocal<@Nullable SoftReference<ByteBuffer>> KEPT = new ThreadLocal<>();

    private DecodeScratch() {}

    /** A buffer of at least this size, which is the caller's until it is given back. */
    static ByteBuffer take(int bytes) {
        SoftReference<ByteBuffer> reference = KEPT.get();
        ByteBuffer kept = reference == null ? null : reference.get();
        KEPT.remove();
        return kept != null && kept.capacity() >= bytes ? kept : ByteBuffer.allocateDirect(bytes);
    }

    static void giveBack(ByteBuffer buffer) {
        KEPT.set(new SoftReference<>(buffer));
    }
}
