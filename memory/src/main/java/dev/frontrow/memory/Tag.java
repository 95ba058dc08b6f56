package dev.frontrow.memory;

import dev.frontrow.memory.allocation.AllocationHints;
import dev.frontrow.memory.allocation.ResourceKind;
import dev.frontrow.memory.policy.UsageSphere;
import java.util.Objects;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/**
 * Describes what a resource is for and where in the world it is used. From this, the {@link GpuAllocator} chooses the
 * resource's memory type and which other resources share its block. A tag is immutable: each method that changes
 * something returns a new tag.
 *
 * <pre>{@code
 * Tag.texture("rock").at(position).movable()
 * }</pre>
 */
public final class Tag {
    private static final long LARGEST_ALIGNMENT = 1 << 30;

    final AllocationHints hints;

    private Tag(
            ResourceKind kind,
            String name,
            @Nullable UsageSphere place,
            @Nullable String group,
            float chance,
            boolean movable,
            long alignment) {
        hints = new AllocationHints(
                kind, Objects.requireNonNull(name, "name"), place, group, chance, movable, alignment);
    }

    /** An image that the GPU only reads. Its priority follows visibility. */
    public static Tag texture(String name) {
        return of(ResourceKind.TEXTURE, name);
    }

    /** Vertices, indices or other data that the GPU only reads. Its priority follows visibility. */
    public static Tag geometry(String name) {
        return of(ResourceKind.GEOMETRY, name);
    }

    /**
     * An image or a buffer that the GPU writes. It gets a dedicated allocation, and always has the top priority. An
     * image with {@code VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT} gets lazily allocated memory if the device has any,
     * and that memory does not count against a budget.
     *
     * <p>A render target never moves. If the driver has no video memory for it, it is created in host memory, and the
     * allocator keeps enough video memory free for it as long as it is there. Check {@link Whereabouts#inVideoHeap},
     * and if that is false, create the target again a few frames later.
     */
    public static Tag renderTarget(String name) {
        return of(ResourceKind.RENDER_TARGET, name);
    }

    /**
     * A buffer that the GPU writes, such as the output of skinning. It always has the top priority, and never moves.
     * Unlike a {@link #renderTarget} it shares a block, so thousands of them do not exhaust the device's allocation
     * limit.
     */
    public static Tag storage(String name) {
        return of(ResourceKind.STORAGE, name);
    }

    /**
     * A buffer that the CPU writes often and shaders read directly, such as a frame's constants. It is coherent and stays
     * mapped. It is in device-local memory if the CPU can map that and there is room, and otherwise in host memory.
     * Reading it from the CPU can be very slow.
     */
    public static Tag dynamic(String name) {
        return of(ResourceKind.DYNAMIC, name);
    }

    /** A buffer that the CPU writes and the GPU reads, in coherent host memory that stays mapped. */
    public static Tag upload(String name) {
        return of(ResourceKind.UPLOAD, name);
    }

    /** A buffer that the GPU writes and the CPU reads, in coherent host memory that stays mapped. */
    public static Tag readback(String name) {
        return of(ResourceKind.READBACK, name);
    }

    /**
     * Sets the world position where the resource is used. The resource then shares a block with others that are used
     * nearby, and {@link GpuAllocator#viewpoint} can prefetch it.
     */
    public Tag at(Vector3fc position) {
        return at(position, 0);
    }

    /**
     * Like {@link #at(Vector3fc)}, for a resource that is used throughout a sphere. Resources that are used over a wide
     * area are kept in different blocks from those that are used in one place.
     */
    public Tag at(Vector3fc center, float radius) {
        if (!center.isFinite() || !(radius >= 0 && Float.isFinite(radius))) {
            throw new IllegalArgumentException("The position of '" + name()
                    + "' must be finite, and its radius at least 0, not " + center + " with radius " + radius);
        }
        return with(new UsageSphere(center.x(), center.y(), center.z(), radius), hints.group(), hints.chance());
    }

    /**
     * Puts the resource in a named group, such as a room or a character, so that it shares a block only with others of
     * that group. Groups are ignored once half of the device's allocation limit is in use.
     */
    public Tag inGroup(String group) {
        return with(hints.place(), Objects.requireNonNull(group, "group"), hints.chance());
    }

    /**
     * Sets how likely the resource is to be seen soon, from 0 to 1, which decides its initial priority. The default is
     * 0.5. Use 1 for a resource that is needed now: it then gets video memory ahead of those that can wait.
     */
    public Tag expected(float chance) {
        return with(hints.place(), hints.group(), checkShare("A chance", chance));
    }

    /**
     * Prepares the resource to be moved between blocks and heaps. Moves begin only when you call
     * {@link GpuImage#allowMoves} or {@link GpuBuffer#allowMoves}, after uploading the content. Without moves, the
     * allocator can neither evict and restore the resource in the managed mode, nor regroup it with others that are
     * seen at the same time. The allocator adds the transfer usage flags itself.
     *
     * <p>A move creates the resource again, so the {@code pNext} chain of its create info may hold only a
     * {@code VkImageFormatListCreateInfo} or a {@code VkBufferUsageFlags2CreateInfo}. Concurrent sharing is allowed,
     * but a move is synchronized only with the queue that draws. You must synchronize any other queue that reads the
     * resource.
     *
     * @throws IllegalStateException unless this is a {@link #texture} or {@link #geometry} tag
     */
    public Tag movable() {
        if (!hints.kind().followsVisibility()) {
            throw new IllegalStateException("Only textures and geometry can move, and '" + name() + "' is neither");
        }
        return new Tag(hints.kind(), name(), hints.place(), hints.group(), hints.chance(), true, hints.alignment());
    }

    /**
     * Aligns the resource's memory, and so a buffer's device address, to at least this many bytes, also after a move.
     * Some uses need a larger alignment than the driver's memory requirements report, such as the scratch buffer for
     * building an acceleration structure.
     *
     * @param bytes a power of two, up to 1 GiB
     */
    public Tag alignedTo(long bytes) {
        if (bytes <= 0 || bytes > LARGEST_ALIGNMENT || Long.bitCount(bytes) != 1) {
            throw new IllegalArgumentException(
                    "The alignment of '" + name() + "' must be a power of two up to 1 GiB, not " + bytes);
        }
        return new Tag(hints.kind(), name(), hints.place(), hints.group(), hints.chance(), hints.movable(), bytes);
    }

    /** The name shown in messages, dumps and capture tools. */
    public String name() {
        return hints.name();
    }

    static float checkShare(String what, float value) {
        if (!(value >= 0)) {
            throw new IllegalArgumentException(what + " must be from 0 to 1, not " + value);
        }
        return value < 1 ? value : 1;
    }

    private Tag with(@Nullable UsageSphere place, @Nullable String group, float chance) {
        return new Tag(hints.kind(), name(), place, group, chance, hints.movable(), hints.alignment());
    }

    private static Tag of(ResourceKind kind, String name) {
        return new Tag(kind, name, null, null, 0.5f, false, 1);
    }
}
