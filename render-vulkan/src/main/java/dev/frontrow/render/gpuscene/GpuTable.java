package dev.frontrow.render.gpuscene;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.TrackedResource;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * An array of 32-bit words in video memory, with a copy on the heap. Changes go to the copy, and each frame uploads
 * only the pages that have changed.
 */
final class GpuTable {
    /** Small enough to spare most of a table, and large enough to keep the copy regions few. */
    private static final int PAGE_WORDS = 256;

    private static final int FEWEST_WORDS = 16 * PAGE_WORDS;
    private static final int REGIONS = 128;

    final TrackedResource resource = TrackedResource.buffer();

    private final RenderDevice device;
    private final Tag tag;
    private final VkBufferCopy.Buffer regions;
    private final BitSet changedPages = new BitSet();
    private int[] words = new int[FEWEST_WORDS];
    private int usedWords;
    private @Nullable GpuBuffer buffer;

    GpuTable(RenderDevice device, String name) {
        this.device = device;
        // Movable, so that it returns to video memory after a shortage. Moves and uploads share one queue, in order.
        tag = Tag.geometry(name).inGroup("scene tables").expected(1).movable();
        regions = device.cleanup().own(VkBufferCopy.calloc(REGIONS));
        device.cleanup().add(this::release);
    }

    /** Makes room for so many words. */
    void grow(long count) {
        long most = Math.min(device.limits().storageBufferBytes(), Integer.MAX_VALUE) / Integer.BYTES & -PAGE_WORDS;
        if (count > most) {
            throw new DeviceException("The scene is too large: its " + tag.name() + " take " + count * Integer.BYTES
                    + " bytes, and this GPU allows " + most * Integer.BYTES);
        }
        if (count > words.length) {
            words = Arrays.copyOf(words, (int) Math.min((count * 3 / 2 + PAGE_WORDS) & -PAGE_WORDS, most));
        }
        usedWords = Math.max(usedWords, (int) count);
    }

    int get(int index) {
        return words[index];
    }

    /** Marks a range as changed, and returns the array to write it in. */
    int[] edit(int from, int count) {
        changedPages.set(from / PAGE_WORDS, (from + count - 1) / PAGE_WORDS + 1);
        return words;
    }

    /** Takes the video memory that the next upload needs, and returns how many bytes that upload has. */
    int reserve() {
        long bytes = (long) words.length * Integer.BYTES;
        if (buffer == null || buffer.size() < bytes) {
            GpuBuffer larger = device.createBuffer(bytes, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, tag);
            release();
            buffer = larger;
            larger.setPinned(true);
            // The allocator's barriers around a move order it against all other work.
            larger.allowMoves(resource::replace);
            resource.replace(larger.handle());
            changedPages.set(0, (usedWords + PAGE_WORDS - 1) / PAGE_WORDS);
        }
        return changedPages.cardinality() * PAGE_WORDS * Integer.BYTES;
    }

    boolean hasChanges() {
        return !changedPages.isEmpty();
    }

    /** Appends the changed pages to {@code staged}, which is the memory of {@code staging}, and records their copy. */
    void upload(VkCommandBuffer commands, long staging, IntBuffer staged) {
        for (int page = changedPages.nextSetBit(0); page >= 0; ) {
            int end = changedPages.nextClearBit(page);
            int count = (end - page) * PAGE_WORDS;
            regions.srcOffset((long) staged.position() * Integer.BYTES)
                    .dstOffset((long) page * PAGE_WORDS * Integer.BYTES)
                    .size((long) count * Integer.BYTES)
                    .position(regions.position() + 1);
            staged.put(words, page * PAGE_WORDS, count);
            page = changedPages.nextSetBit(end);
            if (page < 0 || !regions.hasRemaining()) {
                vkCmdCopyBuffer(commands, staging, resource.handle(), regions.flip());
                regions.clear();
            }
        }
        changedPages.clear();
    }

    private void release() {
        if (buffer != null) {
            buffer.close();
        }
    }
}
