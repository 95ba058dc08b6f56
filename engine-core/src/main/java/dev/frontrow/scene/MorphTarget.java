package dev.frontrow.scene;

import java.nio.FloatBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A morph target, or blend shape, such as a smile: a displacement for each vertex of a {@link Mesh}. The node that has
 * the mesh scales each target's displacements by a weight, and adds them to the vertices. Immutable.
 *
 * @since 1.1
 */
public final class MorphTarget {
    private final String name;
    final Map<Mesh.Attribute, float[]> displacements;

    private MorphTarget(String name, Map<Mesh.Attribute, float[]> displacements) {
        this.name = Objects.requireNonNull(name, "name");
        this.displacements = displacements;
    }

    /** Creates a target with no displacements. Add them with {@link #with}. */
    public static MorphTarget named(String name) {
        return new MorphTarget(name, Map.of());
    }

    /**
     * Returns a copy of this target with the displacements for one attribute.
     *
     * @param values as many finite floats as the mesh has for that attribute; copied. The fourth component of a tangent
     *     is ignored.
     */
    public MorphTarget with(Mesh.Attribute attribute, float... values) {
        var more = new EnumMap<Mesh.Attribute, float[]>(Mesh.Attribute.class);
        more.putAll(displacements);
        more.put(attribute, Checks.finiteCopy("Morph target '" + name + "'", values));
        return new MorphTarget(name, more);
    }

    /** The name that {@link SceneNode#setMorphWeight} takes. */
    public String name() {
        return name;
    }

    /** A read-only view of one attribute's displacements, or null if the target leaves it alone. */
    public @Nullable FloatBuffer displacements(Mesh.Attribute attribute) {
        float[] values = displacements.get(attribute);
        return values == null ? null : FloatBuffer.wrap(values).asReadOnlyBuffer();
    }
}
