package dev.frontrow.memory;

import dev.frontrow.memory.allocation.AllocationHints;
import dev.frontrow.memory.allocation.ResourceKind;
import dev.frontrow.memory.policy.UsageSphere;
import java.util.Objects;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/**
 * What a resource is for and where it is used, from which the allocator picks its memory and its neighbours. Immutable:
 * each method returns a new tag.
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
     * An image or a buffer that the GPU writes. It has memory of its own, at the top priority whatever is seen. An image
     * with {@code VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT} gets lazily allocated memory where the device has it, which
     * counts against no budget.
     *
     * <p>A render target never moves. If the driver refuses it video memory, it lands in host memory, and the allocator
     * keeps room free for as long as it is there. Check {@link Whereabouts#inVideoHeap}, and create it again later.
     */
    public static Tag renderTarget(String name) {
        return of(ResourceKind.RENDER_TARGET, name);
    }

    /**
     * A buffer that the GPU writes, such as the output of skinning. It is at the top priority whatever is seen and never
     * moves. Unlike a {@link #renderTarget} it shares a block, so there can be thousands.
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

    /** Says where in the world the resource is used, so that it shares a block with its neighbours. */
    public Tag at(Vector3fc position) {
        return at(position, 0);
    }

    /** Says that the resource is used all over a sphere. Widely used resources are kept apart from local ones. */
    public Tag at(Vector3fc center, float radius) {
        if (!center.isFinite() || !(radius >= 0 && Float.isFinite(radius))) {
            throw new IllegalArgumentException(
                    "The place of '" + name() + "' must be finite, not " + center + " with radius " + radius);
        }
        return with(new UsageSphere(center.x(), center.y(), center.z(), radius), hints.group(), hints.chance());
    }

    /** Lets the resource share a block only with others of the same group: a room, say, or a character. */
    public Tag inGroup(String group) {
        return with(hints.place(), Objects.requireNonNull(group, "group"), hints.chance());
    }

    /**
     * Sets the chance of being seen soon, from 0 to 1, which gives the first priority. It is 0.5 unless set. Use 1 for
     * what is wanted now: it then gets video memory ahead of what can wait.
     */
    public Tag expected(float chance) {
        return with(hints.place(), hints.group(), checkShare("A chance", chance));
    }

    /**
     * Says that the owner will allow moves once the content is there: see {@link GpuImage#allowMoves}. Only then can the
     * managed mode and regrouping help it. The transfer usage flags are added for you.
     *
     * <p>A move creates the resource again, so its {@code pNext} chain may hold only a {@code
     * VkImageFormatListCreateInfo} or a {@code VkBufferUsageFlags2CreateInfo}. Sharing may be concurrent, but a move is
     * ordered only against the queue that draws: any other queue that reads the resource must be synchronized with it.
     *
     * @throws IllegalStateException unless this is the tag of a texture or of geometry
     */
    public Tag movable() {
        if (!hints.kind().followsVisibility()) {
            throw new IllegalStateException("Only textures and geometry can move, and '" + name() + "' is neither");
        }
        return new Tag(hints.kind(), name(), hints.place(), hints.group(), hints.chance(), true, hints.alignment());
    }

    /**
     * Aligns the resource's memory, and so a buffer's device address, to at least this many bytes, after moves too. Some
     * uses need more than the driver's memory requirements say, such as an acceleration structure's scratch buffer.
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
