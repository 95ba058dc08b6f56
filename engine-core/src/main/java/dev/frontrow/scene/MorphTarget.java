package dev.frontrow.scene;

import java.nio.FloatBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Another shape of a {@link Mesh}, such as a smile, as displacements from the mesh's own vertices. A node shows each
 * target by a weight. Immutable.
 */
public final class MorphTarget {
    private final String name;
    final Map<Mesh.Attribute, float[]> displacements;

    private MorphTarget(String name, Map<Mesh.Attribute, float[]> displacements) {
        this.name = Objects.requireNonNull(name, "name");
        this.displacements = displacements;
    }

    /** A target that displaces nothing yet. */
    public static MorphTarget named(String name) {
        return new MorphTarget(name, Map.of());
    }

    /**
     * Returns a target that also displaces one attribute.
     *
     * @param values finite, and as many as the mesh has of that attribute; copied. A tangent's fourth is ignored.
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
