package dev.frontrow.device.driver;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_TRUE;

import java.util.ArrayDeque;
import java.util.Deque;
import org.lwjgl.vulkan.VkBaseOutStructure;

/**
 * Reads {@code pNext} chains, and changes them until it is closed.
 *
 * <p>An engine's chain cannot be copied, because it may hold structs whose sizes we do not know. New structs go in front
 * of it, which leaves it alone. Only a struct that it has already is changed in place, and then put back.
 */
final class StructChains implements AutoCloseable {
    private final Deque<Runnable> undo = new ArrayDeque<>();

    /** Whether the chain after {@code head} has a struct of a type. */
    static boolean has(long head, int type) {
        return linkTo(head, type) != NULL;
    }

    /** Whether it has that struct, with the {@code VkBool32} at an offset set. */
    static boolean isSet(long head, int type, int offset) {
        return has(head, type) && memGetInt(memGetAddress(linkTo(head, type)) + offset) != VK_FALSE;
    }

    /** Sets a {@code VkBool32}, and returns false if the chain has no such struct. */
    boolean set(long head, int type, int offset, boolean value) {
        if (has(head, type) && isSet(head, type, offset) != value) {
            long field = memGetAddress(linkTo(head, type)) + offset;
            int before = memGetInt(field);
            memPutInt(field, value ? VK_TRUE : VK_FALSE);
            undo.push(() -> memPutInt(field, before));
        }
        return has(head, type);
    }

    void remove(long head, int type) {
        long link = linkTo(head, type);
        if (link != NULL) {
            long struct = memGetAddress(link);
            memPutAddress(link, memGetAddress(struct + VkBaseOutStructure.PNEXT));
            undo.push(() -> memPutAddress(link, struct));
        }
    }

    @Override
    public void close() {
        while (!undo.isEmpty()) {
            undo.pop().run();
        }
    }

    /** The address of the {@code pNext} field that points at the struct, or NULL. */
    private static long linkTo(long head, int type) {
        long link = head + VkBaseOutStructure.PNEXT;
        for (long struct = memGetAddress(link); struct != NULL; struct = memGetAddress(link)) {
            if (VkBaseOutStructure.nsType(struct) == type) {
                return link;
            }
            link = struct + VkBaseOutStructure.PNEXT;
        }
        return NULL;
    }
}
