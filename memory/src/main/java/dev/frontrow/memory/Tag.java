package dev.frontrow.memory;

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
    enum Kind {
        TEXTURE,
        GEOMETRY,
        RENDER_TARGET,
        UPLOAD,
        READBACK;

        boolean isMapped() {
            return this == UPLOAD || this == READBACK;
        }

        boolean followsVisibility() {
            return this == TEXTURE || this == GEOMETRY;
        }
    }

    final Kind kind;
    final @Nullable UsageSphere place;
    final @Nullable String group;
    final float chance;
    final boolean movable;
    private final String name;

    private Tag(
            Kind kind,
            String name,
            @Nullable UsageSphere place,
            @Nullable String group,
            float chance,
            boolean movable) {
        this.kind = kind;
        this.name = Objects.requireNonNull(name, "name");
        this.place = place;
        this.group = group;
        this.chance = chance;
        this.movable = movable;
    }

    /** An image that the GPU only reads. Its priority follows visibility. */
    public static Tag texture(String name) {
        return of(Kind.TEXTURE, name);
    }

    /** Vertices, indices or other data that the GPU only reads. Its priority follows visibility. */
    public static Tag geometry(String name) {
        return of(Kind.GEOMETRY, name);
    }

    /** An image or a buffer that the GPU writes. It has memory of its own, at the top priority whatever is seen. */
    public static Tag renderTarget(String name) {
        return of(Kind.RENDER_TARGET, name);
    }

    /** A buffer that the CPU writes and the GPU reads, in coherent host memory that stays mapped. */
    public static Tag upload(String name) {
        return of(Kind.UPLOAD, name);
    }

    /** A buffer that the GPU writes and the CPU reads, in coherent host memory that stays mapped. */
    public static Tag readback(String name) {
        return of(Kind.READBACK, name);
    }

    /** Says where in the world the resource is used, so that it shares a block with its neighbours. */
    public Tag at(Vector3fc position) {
        return at(position, 0);
    }

    /** Says that the resource is used all over a sphere. Widely used resources are kept apart from local ones. */
    public Tag at(Vector3fc center, float radius) {
        if (!center.isFinite() || !(radius >= 0 && Float.isFinite(radius))) {
            throw new IllegalArgumentException(
                    "The place of '" + name + "' must be finite, not " + center + " with radius " + radius);
        }
        return new Tag(kind, name, new UsageSphere(center.x(), center.y(), center.z(), radius), group, chance, movable);
    }

    /** Lets the resource share a block only with others of the same group: a room, say, or a character. */
    public Tag inGroup(String group) {
        return new Tag(kind, name, place, Objects.requireNonNull(group, "group"), chance, movable);
    }

    /** Sets the chance of being seen soon, from 0 to 1, which gives the first priority. It is 0.5 unless set. */
    public Tag expected(float chance) {
        return new Tag(kind, name, place, group, checkShare("A chance", chance), movable);
    }

    /**
     * Says that the owner will allow moves once the content is there: see {@link GpuImage#allowMoves}. Only then can the
     * managed mode and regrouping help it. The transfer usage flags are added for you.
     *
     * @throws IllegalStateException unless this is the tag of a texture or of geometry
     */
    public Tag movable() {
        if (!kind.followsVisibility()) {
            throw new IllegalStateException("Only textures and geometry can move, and '" + name + "' is neither");
        }
        return new Tag(kind, name, place, group, chance, true);
    }

    /** The name shown in messages, dumps and capture tools. */
    public String name() {
        return name;
    }

    static float checkShare(String what, float value) {
        if (!(value >= 0)) {
            throw new IllegalArgumentException(what + " must be from 0 to 1, not " + value);
        }
        return value < 1 ? value : 1;
    }

    private static Tag of(Kind kind, String name) {
        return new Tag(kind, name, null, null, 0.5f, false);
    }
}
