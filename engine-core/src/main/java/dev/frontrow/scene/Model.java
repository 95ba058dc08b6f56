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
 * Meshes with their materials, lights and cameras, in one space: anything from a crate to a city. They may hang on a
 * hierarchy of {@linkplain ModelNode nodes}, which {@linkplain AnimationClip clips} animate. A model is loaded data, and
 * a {@link Scene} places {@link Instance}s of it. Immutable, and safe to share between threads and renderers.
 */
public final class Model {
    /**
     * One mesh at one place in a model. Each part is culled on its own.
     *
     * @param mesh the shape
     * @param material the surface
     * @param transform from the mesh's space to the model's; finite and affine; copied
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
     * The meshes that show at rest, with their materials and their places in the model's space. Those that hang on no
     * node come first, and the others follow in the order of their nodes.
     */
    public List<Part> parts() {
        return parts;
    }

    /** The lights that shine at rest, in the model's space and in the same order as the parts. */
    public List<Light> lights() {
        return lights;
    }

    /** Copies of the cameras, free to be moved. */
    public List<Camera> cameras() {
        return cameras.stream().map(Camera::copy).toList();
    }

    /** A box around all the parts at rest: the origin alone if there are none. */
    public Bounds bounds() {
        return bounds;
    }

    /** The triangles of all the parts. */
    public long triangleCount() {
        return parts.stream().mapToLong(part -> part.mesh().triangleCount()).sum();
    }

    /** The hierarchy, with each node before those below it. It is empty for a model that was built without one. */
    public List<ModelNode> nodes() {
        return nodes;
    }

    /** The animations that came with it. */
    public List<AnimationClip> clips() {
        return clips;
    }

    /**
     * The first clip with a name.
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

    /** The names of its sets of other materials, as in KHR_materials_variants: see {@link Instance#setVariant}. */
    public List<String> variants() {
        return variants;
    }

    /** A game's own data about the whole model, as in {@link ModelNode#extras()}. */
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

        /** Starts a root node, and returns its builder. */
        public ModelNode.Builder node(String nodeName) {
            return node(null, nodeName);
        }

        /** Declares one of {@link Model#variants()}. A node that gives a material for a variant declares it too. */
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
