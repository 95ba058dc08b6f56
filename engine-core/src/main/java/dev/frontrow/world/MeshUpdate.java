package dev.frontrow.world;

import dev.frontrow.scene.Mesh;
import java.nio.FloatBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** The attributes of one mesh that a game has replaced. It keeps no reference to the mesh, which is its weak key. */
public final class MeshUpdate {
    final Vector3f min = new Vector3f();
    final Vector3f max = new Vector3f();

    /** The farthest that a vertex is from where the mesh has it. */
    float moved;

    private final Map<Mesh.Attribute, float[]> values = new EnumMap<>(Mesh.Attribute.class);
    private final Map<Mesh.Attribute, FloatBuffer> originals = new EnumMap<>(Mesh.Attribute.class);
    private final Map<Mesh.Attribute, FloatBuffer> current = new EnumMap<>(Mesh.Attribute.class);

    MeshUpdate(Mesh mesh) {
        min.set(mesh.bounds().min());
        max.set(mesh.bounds().max());
        for (Mesh.Attribute attribute : Mesh.Attribute.values()) {
            FloatBuffer own = mesh.attribute(attribute);
            if (own != null) {
                originals.put(attribute, own);
                current.put(attribute, own);
            }
        }
    }

    /** An attribute as it is now, or null if the mesh lacks it. Read it by index. */
    public @Nullable FloatBuffer attribute(Mesh.Attribute attribute) {
        return current.get(attribute);
    }

    /** Whether the game has replaced an attribute. */
    public boolean replaces(Mesh.Attribute attribute) {
        return values.containsKey(attribute);
    }

    void set(Mesh mesh, Mesh.Attribute attribute, float[] newValues) {
        FloatBuffer original = originals.get(Objects.requireNonNull(attribute, "attribute"));
        if (original == null || original.limit() != newValues.length) {
            throw new IllegalArgumentException("The " + mesh + " has " + (original == null ? 0 : original.limit())
                    + " floats of " + attribute + ", so " + newValues.length + " cannot replace them");
        }
        for (float value : newValues) {
            if (!Float.isFinite(value)) {
                throw new IllegalArgumentException("An update of the " + mesh + " has " + value + " in " + attribute);
            }
        }
        float[] own = values.get(attribute);
        if (own == null) {
            own = new float[newValues.length];
            values.put(attribute, own);
            current.put(attribute, FloatBuffer.wrap(own));
        }
        System.arraycopy(newValues, 0, own, 0, own.length);
        if (attribute == Mesh.Attribute.POSITION) {
            measure(own, original);
        }
    }

    private void measure(float[] positions, FloatBuffer original) {
        min.set(Float.MAX_VALUE);
        max.set(-Float.MAX_VALUE);
        float farthest = 0;
        for (int at = 0; at < positions.length; at += 3) {
            float x = positions[at];
            float y = positions[at + 1];
            float z = positions[at + 2];
            min.set(Math.min(min.x, x), Math.min(min.y, y), Math.min(min.z, z));
            max.set(Math.max(max.x, x), Math.max(max.y, y), Math.max(max.z, z));
            farthest = Math.max(
                    farthest,
                    Vector3f.lengthSquared(x - original.get(at), y - original.get(at + 1), z - original.get(at + 2)));
        }
        moved = (float) Math.sqrt(farthest);
    }
}
