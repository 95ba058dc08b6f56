package dev.frontrow.scene;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/**
 * Vertices, and the points, lines or triangles that join them. Triangles with no normals are shaded flat, and missing
 * tangents are derived while shading. Immutable, and safe to share between threads and renderers.
 */
public final class Mesh implements Asset {
    /** What a vertex can carry. */
    public enum Attribute {
        /** X, Y and Z. Every mesh has it. */
        POSITION(3),
        /** A unit vector. */
        NORMAL(3),
        /** A unit vector, then the bitangent's sign. */
        TANGENT(4),
        /** The first texture coordinates. */
        UV0(2),
        /** The second texture coordinates. */
        UV1(2),
        /** Linear red, green, blue and alpha, which multiply the base colour. */
        COLOR(4);

        private final int components;

        Attribute(int components) {
            this.components = components;
        }

        /** How many floats each vertex has. */
        public int components() {
            return components;
        }
    }

    /** What the vertices make. */
    public enum Topology {
        /** One point a vertex. */
        POINTS(1),
        /** One line for every two. */
        LINES(2),
        /** One triangle for every three. */
        TRIANGLES(3);

        private final int corners;

        Topology(int corners) {
            this.corners = corners;
        }
    }

    private final String name;
    private final Topology topology;
    private final Map<Attribute, float[]> attributes;
    private final int @Nullable [] indices;
    private final int vertexCount;
    private final Bounds bounds;
    private final @Nullable JointWeights jointWeights;
    private final List<MorphTarget> morphTargets;

    private Mesh(Builder builder) {
        name = builder.name;
        topology = builder.topology;
        attributes = new EnumMap<>(builder.attributes);
        indices = builder.indices;
        float[] positions = attributes.get(Attribute.POSITION);
        if (positions == null || positions.length == 0) {
            throw new IllegalArgumentException("Mesh '" + name + "' has no positions");
        }
        vertexCount = positions.length / 3;
        bounds = boundsOf(positions);
        attributes.forEach(this::checkLength);
        checkIndices();
        jointWeights = builder.jointWeights;
        morphTargets = List.copyOf(builder.morphTargets);
        morphTargets.forEach(target -> target.displacements.forEach(this::checkLength));
        if (jointWeights != null && jointWeights.vertexCount() != vertexCount) {
            throw new IllegalArgumentException("Mesh '" + name + "' has " + vertexCount
                    + " vertices but joint weights for " + jointWeights.vertexCount());
        }
    }

    /** Starts a mesh of triangles. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** A box around the origin, with normals and the whole texture on each face. */
    public static Mesh box(String name, float width, float height, float depth) {
        return BoxMesh.build(name, width, height, depth);
    }

    @Override
    public String name() {
        return name;
    }

    /** What the vertices make. */
    public Topology topology() {
        return topology;
    }

    /** A read-only view of one attribute, or null if the mesh lacks it. */
    public @Nullable FloatBuffer attribute(Attribute attribute) {
        float[] values = attributes.get(attribute);
        return values == null ? null : FloatBuffer.wrap(values).asReadOnlyBuffer();
    }

    /** A read-only view of the indices, or null if the vertices are used in order. */
    public @Nullable IntBuffer indices() {
        return indices == null ? null : IntBuffer.wrap(indices).asReadOnlyBuffer();
    }

    /** How many vertices there are. */
    public int vertexCount() {
        return vertexCount;
    }

    /** How many triangles there are: none in a mesh of points or lines. */
    public int triangleCount() {
        return topology == Topology.TRIANGLES ? cornerCount() / 3 : 0;
    }

    /** The box around all the vertices. */
    public Bounds bounds() {
        return bounds;
    }

    /** How joints move the vertices, or null. It takes effect on a node that has a {@link Skin}. */
    public @Nullable JointWeights jointWeights() {
        return jointWeights;
    }

    /** Its other shapes. They take effect on a {@link ModelNode}, which has their weights. */
    public List<MorphTarget> morphTargets() {
        return morphTargets;
    }

    @Override
    public String toString() {
        return "mesh '" + name + "'";
    }

    float[] copyOfPositions() {
        return Objects.requireNonNull(attributes.get(Attribute.POSITION)).clone();
    }

    private int cornerCount() {
        return indices == null ? vertexCount : indices.length;
    }

    private void checkLength(Attribute attribute, float[] values) {
        if (values.length != (long) vertexCount * attribute.components) {
            throw new IllegalArgumentException("Mesh '" + name + "' has " + vertexCount + " vertices but "
                    + values.length + " floats of " + attribute + ", which takes " + attribute.components + " each");
        }
    }

    private void checkIndices() {
        if (cornerCount() == 0 || cornerCount() % topology.corners != 0) {
            throw new IllegalArgumentException(
                    "Mesh '" + name + "' cannot make whole " + topology + " from " + cornerCount() + " corners");
        }
        for (int i = 0; indices != null && i < indices.length; i++) {
            if (indices[i] < 0 || indices[i] >= vertexCount) {
                throw new IllegalArgumentException("Mesh '" + name + "' has the index "
                        + Integer.toUnsignedString(indices[i]) + " but only " + vertexCount + " vertices");
            }
        }
    }

    static Bounds boundsOf(float[] positions) {
        var min = new Vector3f(Float.MAX_VALUE);
        var max = new Vector3f(-Float.MAX_VALUE);
        var point = new Vector3f();
        for (int i = 0; i + 2 < positions.length; i += 3) {
            point.set(positions[i], positions[i + 1], positions[i + 2]);
            min.min(point);
            max.max(point);
        }
        return new Bounds(min, max);
    }

    /** Collects a mesh's arrays, copying each. */
    public static final class Builder {
        private final String name;
        private final EnumMap<Attribute, float[]> attributes = new EnumMap<>(Attribute.class);
        private final List<MorphTarget> morphTargets = new ArrayList<>();
        private Topology topology = Topology.TRIANGLES;
        private @Nullable JointWeights jointWeights;
        private int @Nullable [] indices;

        private Builder(String name) {
            this.name = Objects.requireNonNull(name, "name");
        }

        /** Sets one attribute for all vertices. Every value must be finite. */
        public Builder attribute(Attribute attribute, float... values) {
            float[] copy = values.clone();
            for (float value : copy) {
                if (!Float.isFinite(value)) {
                    throw new IllegalArgumentException("Mesh '" + name + "' has " + value + " in " + attribute);
                }
            }
            attributes.put(attribute, copy);
            return this;
        }

        /** Sets the indices. Without them the vertices are used in order. */
        public Builder indices(int... indices) {
            this.indices = indices.clone();
            return this;
        }

        /** Sets what the vertices make. */
        public Builder topology(Topology topology) {
            this.topology = Objects.requireNonNull(topology, "topology");
            return this;
        }

        /** Sets {@link Mesh#jointWeights()}. */
        public Builder jointWeights(JointWeights jointWeights) {
            this.jointWeights = Objects.requireNonNull(jointWeights, "jointWeights");
            return this;
        }

        /** Adds one of {@link Mesh#morphTargets()}. What it has for an attribute that the mesh lacks is ignored. */
        public Builder add(MorphTarget target) {
            morphTargets.add(Objects.requireNonNull(target, "target"));
            return this;
        }

        /**
         * Makes the mesh.
         *
         * @throws IllegalArgumentException if the arrays disagree in length, or an index has no vertex
         */
        public Mesh build() {
            return new Mesh(this);
        }
    }
}
