package dev.frontrow.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Quaternionf;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/**
 * One node of a {@link Model}'s hierarchy in its rest pose: a named transform, with the meshes, lights and camera that
 * it holds. Immutable. To move a node, get its {@link SceneNode} from {@link Instance#node(String)}.
 *
 * @since 1.1
 */
public final class ModelNode {
    private static final Matrix4fc IDENTITY = new Matrix4f();

    private final String name;
    private final int index;
    private final @Nullable ModelNode parent;
    private final LocalTransform transform;
    private final boolean visible;
    private final Map<String, Object> extras;
    private final List<Model.Part> parts;
    private final Map<Integer, Map<String, Material>> variants;
    private final List<Light> lights;
    private final int camera;
    private final @Nullable Skin skin;
    private final float[] morphWeights;

    ModelNode(Builder builder, @Nullable ModelNode parent) {
        this.parent = parent;
        name = builder.name;
        index = builder.index;
        transform = builder.transform;
        visible = builder.visible;
        extras = builder.extras;
        parts = List.copyOf(builder.parts);
        variants = Map.copyOf(builder.variants);
        lights = List.copyOf(builder.lights);
        camera = builder.camera;
        skin = builder.skin;
        int targets = 0;
        for (Model.Part part : parts) {
            targets = Math.max(targets, part.mesh().morphTargets().size());
            checkJoints(part.mesh());
        }
        morphWeights = targets == builder.morphWeights.length
                ? builder.morphWeights
                : Arrays.copyOf(builder.morphWeights, targets);
    }

    /** The node's name, which need not be unique. */
    public String name() {
        return name;
    }

    /** The node's index in {@link Model#nodes()}. */
    public int index() {
        return index;
    }

    /** The node's parent, or null for a root node. */
    public @Nullable ModelNode parent() {
        return parent;
    }

    /** Writes the transform from its space to its parent's into {@code dest}, and returns it. */
    public Matrix4d localTransform(Matrix4d dest) {
        return transform.get(dest);
    }

    /** Writes its translation into {@code dest}, and returns it. */
    public Vector3f translation(Vector3f dest) {
        return dest.set(transform.translation());
    }

    /** Writes its rotation into {@code dest}, and returns it. */
    public Quaternionf rotation(Quaternionf dest) {
        return dest.set(transform.rotation());
    }

    /** Writes its scale into {@code dest}, and returns it. */
    public Vector3f scale(Vector3f dest) {
        return dest.set(transform.scale());
    }

    /** Whether the node is visible in a new instance. A hidden node also hides its descendants. */
    public boolean isVisible() {
        return visible;
    }

    /**
     * The node's custom data from glTF's {@code extras}, such as Blender's custom properties. The values are strings,
     * doubles, booleans, lists and maps.
     */
    public Map<String, Object> extras() {
        return extras;
    }

    /** Its meshes, with transforms to this node's space. */
    public List<Model.Part> parts() {
        return parts;
    }

    /**
     * Returns the material that a part has in a variant, or the part's default material if the variant does not change
     * it.
     *
     * @param part an index into {@link #parts()}
     * @param variant one of {@link Model#variants()}. Any other name gives the default material.
     */
    public Material material(int part, String variant) {
        return variants.getOrDefault(part, Map.of())
                .getOrDefault(variant, parts.get(part).material());
    }

    /** Its lights, in this node's space. */
    public List<Light> lights() {
        return lights;
    }

    /** The index of the node's camera in {@link Model#cameras()}, if it has one. */
    public OptionalInt camera() {
        return camera < 0 ? OptionalInt.empty() : OptionalInt.of(camera);
    }

    /**
     * The skin that deforms the node's meshes that have joint weights, or null. As in glTF, a skinned mesh follows its
     * joints and ignores this node's own transform.
     */
    public @Nullable Skin skin() {
        return skin;
    }

    /** How many morph targets its meshes have. */
    public int morphTargetCount() {
        return morphWeights.length;
    }

    /** The weight, in the rest pose, of the morph target at an index in {@link Mesh#morphTargets()}. */
    public float morphWeight(int target) {
        return morphWeights[target];
    }

    @Override
    public String toString() {
        return "node '" + name + "'";
    }

    private void checkJoints(Mesh mesh) {
        JointWeights weights = mesh.jointWeights();
        if (skin != null && weights != null && weights.jointCount() > skin.jointCount()) {
            throw new IllegalArgumentException("The " + mesh + " uses joint " + (weights.jointCount() - 1)
                    + ", but the skin of " + this + " has only " + skin.jointCount() + " joints");
        }
    }

    /**
     * Builds one node. Get a builder from {@link Model.Builder#node} for a root, or from {@link #child} for a child.
     */
    public static final class Builder {
        private static final float[] NO_WEIGHTS = {};

        final @Nullable Builder parent;

        private final Model.Builder model;
        private final String name;
        private final int index;
        private final List<Model.Part> parts = new ArrayList<>();
        private final Map<Integer, Map<String, Material>> variants = new HashMap<>();
        private final List<Light> lights = new ArrayList<>();
        private LocalTransform transform = LocalTransform.IDENTITY;
        private boolean visible = true;
        private Map<String, Object> extras = Map.of();
        private int camera = -1;
        private @Nullable Skin skin;
        private float[] morphWeights = NO_WEIGHTS;

        Builder(Model.Builder model, @Nullable Builder parent, String name, int index) {
            this.model = model;
            this.parent = parent;
            this.name = Objects.requireNonNull(name, "name");
            this.index = index;
        }

        /** Adds a child to this node, and returns the child's builder. */
        public Builder child(String childName) {
            return model.node(this, childName);
        }

        /** The index that the node will have in {@link Model#nodes()}. */
        public int index() {
            return index;
        }

        /** Sets the node's position in its parent's space. The rest pose is computed in double precision. */
        public Builder translation(double x, double y, double z) {
            transform = LocalTransform.of(new Vector3d(x, y, z), transform.rotation(), transform.scale());
            return this;
        }

        /** Sets its rotation, which is normalised. */
        public Builder rotation(Quaterniondc rotation) {
            transform = LocalTransform.of(
                    transform.translation(), rotation.normalize(new Quaterniond()), transform.scale());
            return this;
        }

        /** Sets its scale. */
        public Builder scale(double x, double y, double z) {
            transform = LocalTransform.of(transform.translation(), transform.rotation(), new Vector3d(x, y, z));
            return this;
        }

        /**
         * Sets the translation, rotation and scale from an affine matrix. Any shear in it is kept until this node
         * itself is moved or animated.
         */
        public Builder matrix(Matrix4dc matrix) {
            transform = LocalTransform.of(matrix);
            return this;
        }

        /** Sets {@link ModelNode#isVisible()}. */
        public Builder visible(boolean visible) {
            this.visible = visible;
            return this;
        }

        /** Sets {@link ModelNode#extras()}. The values should be immutable, as the model is. */
        public Builder extras(Map<String, ?> extras) {
            this.extras = Checks.orderedCopy(extras);
            return this;
        }

        /** Adds a mesh at the node's origin. */
        public Builder add(Mesh mesh, Material material) {
            return add(mesh, material, IDENTITY);
        }

        /** Adds a mesh at any place in the node's space. */
        public Builder add(Mesh mesh, Material material, Matrix4fc place) {
            return add(new Model.Part(mesh, material, place), Map.of());
        }

        /**
         * Adds a part, with a map from variant names to the material that the part has in each. In any other variant it
         * keeps its own material.
         */
        public Builder add(Model.Part part, Map<String, Material> materialsByVariant) {
            if (!materialsByVariant.isEmpty()) {
                materialsByVariant.keySet().forEach(model::variant);
                variants.put(parts.size(), Map.copyOf(materialsByVariant));
            }
            parts.add(Objects.requireNonNull(part, "part"));
            return this;
        }

        /** Adds a light, in the node's space. */
        public Builder add(Light light) {
            lights.add(Objects.requireNonNull(light, "light"));
            return this;
        }

        /**
         * Gives the node a camera, which looks along the node's -Z with +Y up, and appends it to
         * {@link Model#cameras()}.
         *
         * @throws IllegalStateException if the node already has a camera
         */
        public Builder camera(Lens lens) {
            if (camera >= 0) {
                throw new IllegalStateException("Node '" + name + "' has a camera already");
            }
            model.add(new Camera(lens));
            camera = model.cameraCount() - 1;
            return this;
        }

        /** Sets {@link ModelNode#skin()}. */
        public Builder skin(Skin skin) {
            if (skin.owner != modelKey()) {
                throw new IllegalArgumentException("The skin of node '" + name + "' has the joints of another model");
            }
            this.skin = skin;
            return this;
        }

        /** Sets the morph targets' weights in the rest pose. Missing weights are 0, and extra ones are ignored. */
        public Builder morphWeights(float... weights) {
            morphWeights = Checks.finiteCopy("The morph weights of node '" + name + "'", weights);
            return this;
        }

        Object modelKey() {
            return model.key;
        }

        Matrix4d inModel() {
            Matrix4d inModel = transform.get(new Matrix4d());
            var local = new Matrix4d();
            for (Builder above = parent; above != null; above = above.parent) {
                above.transform.get(local).mul(inModel, inModel);
            }
            return inModel;
        }
    }
}
