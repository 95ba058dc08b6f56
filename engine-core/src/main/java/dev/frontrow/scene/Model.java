package dev.frontrow.scene;

import dev.frontrow.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.jspecify.annotations.Nullable;

/**
 * A set of meshes with their materials, lights and cameras: anything from a crate to a city. These may belong to a
 * hierarchy of {@linkplain ModelNode nodes}, which {@linkplain AnimationClip clips} animate. The <i>rest pose</i> is
 * how the nodes stand before anything moves them.
 *
 * <p>A model is only data. To draw it, add it to a {@link Scene}, which creates an {@link Instance}. A model is
 * immutable, and safe to share between threads and renderers.
 */
public final class Model {
    /**
     * One mesh with its material and its place in a model. Each part is culled separately.
     *
     * @param mesh the shape
     * @param material the surface
     * @param transform from the mesh's space to the model's, or to the node's in {@link ModelNode#parts()}; finite and
     *     affine; copied
     */
    public record Part(Mesh mesh, Material material, Matrix4fc transform) {
        /** Checks and copies the transform. */
        public Part {
            Objects.requireNonNull(mesh, "mesh");
            Objects.requireNonNull(material, "material");
            transform = Checks.affineCopy(transform);
        }
    }

    private final String name;
    private final List<Part> parts;
    private final List<Light> lights;
    private final List<Camera> cameras;
    private final Bounds bounds;
    private final List<ModelNode> nodes;
    private final List<AnimationClip> clips;
    private final List<String> variants;
    private final Map<String, Object> extras;

    private Model(Builder builder) {
        name = builder.name;
        var built = new ArrayList<ModelNode>(builder.nodes.size());
        for (ModelNode.Builder node : builder.nodes) {
            built.add(new ModelNode(node, node.parent == null ? null : built.get(node.parent.index())));
        }
        nodes = List.copyOf(built);
        var rest = new RestPose(nodes, builder.parts, builder.lights, builder.cameras);
        parts = List.copyOf(rest.parts);
        lights = List.copyOf(rest.lights);
        cameras = List.copyOf(rest.cameras);
        bounds = rest.bounds();
        clips = List.copyOf(builder.clips);
        variants = List.copyOf(builder.variants);
        extras = builder.extras;
    }

    /** A model of one mesh, named after it. */
    public static Model of(Mesh mesh, Material material) {
        return builder(mesh.name()).add(mesh, material, new Matrix4f()).build();
    }

    /** A model of one light. */
    public static Model of(Light light) {
        return builder("light").add(light).build();
    }

    /** Starts an empty model. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** The name shown in messages. */
    public String name() {
        return name;
    }

    /**
     * The parts that are visible in the rest pose, with transforms to model space. Parts that belong to no node come
     * first, and the others follow in the order of their nodes.
     */
    public List<Part> parts() {
        return parts;
    }

    /** The lights that are on in the rest pose, in model space. They are ordered by node, like {@link #parts()}. */
    public List<Light> lights() {
        return lights;
    }

    /** Returns copies of the model's cameras, which the caller may move. */
    public List<Camera> cameras() {
        return cameras.stream().map(Camera::copy).toList();
    }

    /** The bounding box of all parts in the rest pose. If there are no parts, it is a point at the origin. */
    public Bounds bounds() {
        return bounds;
    }

    /** The total number of triangles in {@link #parts()}. */
    public long triangleCount() {
        return parts.stream().mapToLong(part -> part.mesh().triangleCount()).sum();
    }

    /** All nodes of the hierarchy, with each parent before its children. It is empty if the model has no nodes. */
    public List<ModelNode> nodes() {
        return nodes;
    }

    /** The model's animation clips. */
    public List<AnimationClip> clips() {
        return clips;
    }

    /**
     * Returns the clip with the given name, or the first one if several have it.
     *
     * @throws IllegalArgumentException if there is none; the message lists the clips
     */
    public AnimationClip clip(String clipName) {
        for (int i = 0; i < clips.size(); i++) {
            if (clips.get(i).name().equals(clipName)) {
                return clips.get(i);
            }
        }
        throw Names.unknown(
                "clip", clipName, name, clips.stream().map(AnimationClip::name).toList());
    }

    /**
     * The names of the model's material variants: alternative sets of materials, as in {@code KHR_materials_variants}.
     * {@link Instance#setVariant} selects one.
     */
    public List<String> variants() {
        return variants;
    }

    /** Custom data about the whole model, in the same form as {@link ModelNode#extras()}. */
    public Map<String, Object> extras() {
        return extras;
    }

    /** Collects a model's contents. */
    public static final class Builder {
        /** Stands for this model in its skins, which must not keep the builder alive. */
        final Object key = new Object();

        private final String name;
        private final List<Part> parts = new ArrayList<>();
        private final List<Light> lights = new ArrayList<>();
        private final List<Camera> cameras = new ArrayList<>();
        private final List<ModelNode.Builder> nodes = new ArrayList<>();
        private final List<AnimationClip> clips = new ArrayList<>();
        private final Set<String> variants = new LinkedHashSet<>();
        private Map<String, Object> extras = Map.of();

        private Builder(String name) {
            this.name = Objects.requireNonNull(name, "name");
        }

        /** Adds a {@link Part}. */
        public Builder add(Mesh mesh, Material material, Matrix4fc transform) {
            parts.add(new Part(mesh, material, transform));
            return this;
        }

        /** Adds a light. */
        public Builder add(Light light) {
            lights.add(Objects.requireNonNull(light, "light"));
            return this;
        }

        /** Adds a copy of a camera. */
        public Builder add(Camera camera) {
            cameras.add(camera.copy());
            return this;
        }

        /** Adds a clip. */
        public Builder add(AnimationClip clip) {
            clips.add(Objects.requireNonNull(clip, "clip"));
            return this;
        }

        /** Adds a root node, and returns the node's builder. */
        public ModelNode.Builder node(String nodeName) {
            return node(null, nodeName);
        }

        /** Declares one of {@link Model#variants()}. Giving a node's part a material for a variant also declares it. */
        public Builder variant(String variantName) {
            variants.add(Objects.requireNonNull(variantName, "variant"));
            return this;
        }

        /** Sets {@link Model#extras()}. The values should be immutable, as the model is. */
        public Builder extras(Map<String, ?> extras) {
            this.extras = Checks.orderedCopy(extras);
            return this;
        }

        /**
         * Makes the model. The builder can be used again.
         *
         * @throws IllegalArgumentException if a transform overflows, or a mesh uses a joint that its skin lacks
         */
        public Model build() {
            return new Model(this);
        }

        ModelNode.Builder node(ModelNode.@Nullable Builder parent, String nodeName) {
            var node = new ModelNode.Builder(this, parent, nodeName, nodes.size());
            nodes.add(node);
            return node;
        }

        int cameraCount() {
            return cameras.size();
        }
    }
}
