package dev.frontrow.memory.driver;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.nmemCallocChecked;
import static org.lwjgl.system.MemoryUtil.nmemFree;
import static org.lwjgl.util.vma.Vma.nvmaCreateVirtualBlock;
import static org.lwjgl.util.vma.Vma.nvmaVirtualAllocate;
import static org.lwjgl.util.vma.Vma.vmaDestroyVirtualBlock;
import static org.lwjgl.util.vma.Vma.vmaVirtualFree;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import org.lwjgl.util.vma.VmaVirtualAllocationCreateInfo;
import org.lwjgl.util.vma.VmaVirtualBlockCreateInfo;

/**
 * Finds room inside our blocks with VMA's virtual blocks, since VMA cannot be told which block of a pool to use. It
 * reuses its structs, so one thread at a time.
 */
public final class Gaps implements AutoCloseable {
    private final VmaVirtualBlockCreateInfo blockInfo = VmaVirtualBlockCreateInfo.calloc();
    private final VmaVirtualAllocationCreateInfo request = VmaVirtualAllocationCreateInfo.calloc();
    private final long out = nmemCallocChecked(2, Long.BYTES);

    /** Creates the structs. */
    public Gaps() {}

    /** Starts keeping track of a block. */
    public long track(long size) {
        Results.check(nvmaCreateVirtualBlock(blockInfo.size(size).address(), out), "keep track of a memory block");
        return memGetAddress(out);
    }

    /** Stops keeping track of an empty block. */
    public void untrack(long tracker) {
        vmaDestroyVirtualBlock(tracker);
    }

    /** Takes a range, whose start is then {@link #offset()}. Returns its ticket, or 0 if no gap is large enough. */
    public long take(long tracker, long size, long alignment) {
        request.size(size).alignment(alignment);
        return nvmaVirtualAllocate(tracker, request.address(), out, out + Long.BYTES) == VK_SUCCESS
                ? memGetLong(out)
                : NULL;
    }

    /** The start of the range taken last. */
    public long offset() {
        return memGetLong(out + Long.BYTES);
    }

    /** Gives a range back. */
    public void give(long tracker, long ticket) {
        vmaVirtualFree(tracker, ticket);
    }

    @Override
    public void close() {
        nmemFree(out);
        request.free();
        blockInfo.free();
    }
}
