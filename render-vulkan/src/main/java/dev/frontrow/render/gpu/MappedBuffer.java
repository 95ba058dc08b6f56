package dev.frontrow.render.gpu;

import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A mapped buffer that is created when it is first needed, and replaced by a larger one when it is outgrown. */
public final class MappedBuffer {
    private final RenderDevice device;
    private final int usage;
    private final Tag tag;
    private @Nullable GpuBuffer buffer;
    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private IntBuffer words = bytes.asIntBuffer();

    public MappedBuffer(RenderDevice device, int usage, Tag tag) {
        this.device = device;
        this.usage = usage;
        this.tag = tag;
        device.cleanup().add(this::release);
    }

    /** Makes room for {@code size} bytes, and returns whether that took a new buffer, with nothing in it. */
    public boolean reserve(int size) {
        if (size <= bytes.capacity()) {
            return false;
        }
        GpuBuffer larger = device.createBuffer(Math.max(size, bytes.capacity() + bytes.capacity() / 2), usage, tag);
        release();
        buffer = larger;
        bytes = larger.map();
        words = bytes.asIntBuffer();
        return true;
    }

    /** The {@code VkBuffer}. */
    public long handle() {
        return Objects.requireNonNull(buffer).handle();
    }

    /** Its memory, with the position at 0. */
    public ByteBuffer bytes() {
        // This throws if a game has closed the allocator under us, where a write would crash.
        handle();
        return bytes.clear();
    }

    /** Its memory as 32-bit words, with the position at 0. */
    public IntBuffer words() {
        handle();
        return words.clear();
    }

    /** Whether it has been reserved. */
    public boolean exists() {
        return buffer != null;
    }

    /** Gives its memory back, once the frames so far have finished. It can be reserved again. */
    public void release() {
        if (buffer != null) {
            buffer.close();
            buffer = null;
            bytes = ByteBuffer.allocate(0);
        }
    }
}
