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
    /** The vertex attributes that a mesh can have. */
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

        /** The number of floats that this attribute has for each vertex. */
        public int components() {
            return components;
        }
    }

    /** The type of primitive that the vertices form. */
    public enum Topology {
        /** Each vertex is a point. */
        POINTS(1),
        /** Every two vertices form a line. */
        LINES(2),
        /** Every three vertices form a triangle. */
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

    /** Creates a box that is centred on the origin. It has normals, and each face has UVs from 0 to 1. */
    public static Mesh box(String name, float width, float height, float depth) {
        return BoxMesh.build(name, width, height, depth);
    }

    @Override
    public String name() {
        return name;
    }

    /** The type of primitive that the vertices form. */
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

    /** The mesh's skinning data, or null. It has an effect only if the mesh is on a node that has a {@link Skin}. */
    public @Nullable JointWeights jointWeights() {
        return jointWeights;
    }

    /**
     * The mesh's morph targets. They have an effect only if the mesh is on a {@link ModelNode}, which holds their
     * weights.
     */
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
            throw new IllegalArgumentException("Mesh '" + name + "' cannot make whole " + topology + " from "
                    + cornerCount() + " indices or vertices");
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

        /** Sets the type of primitive. The default is triangles. */
        public Builder topology(Topology topology) {
            this.topology = Objects.requireNonNull(topology, "topology");
            return this;
        }

        /** Sets {@link Mesh#jointWeights()}. */
        public Builder jointWeights(JointWeights jointWeights) {
            this.jointWeights = Objects.requireNonNull(jointWeights, "jointWeights");
            return this;
        }

        /** Adds a morph target. Its displacements for an attribute that the mesh lacks are ignored. */
        public Builder add(MorphTarget target) {
            morphTargets.add(Objects.requireNonNull(target, "target"));
            return this;
        }

        /**
         * Makes the mesh.
         *
         * @throws IllegalArgumentException if there are no positions, the arrays are for different numbers of vertices,
         *     an index is out of range, or the last primitive is incomplete
         */
        public Mesh build() {
            return new Mesh(this);
        }
    }
}
