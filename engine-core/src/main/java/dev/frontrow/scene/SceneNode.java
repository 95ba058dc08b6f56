package dev.frontrow.scene;

import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Quaternionfc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/**
 * One {@link ModelNode} of one {@link Instance}: a door to open, a wheel to turn, a hand to hold a sword. Only {@link
 * #setMaterial} allocates in steady use. For the renderer's thread only, and until the instance is removed.
 *
 * <p>The translation, rotation and scale are in the parent's space. What a game sets here holds, even against a clip,
 * until {@link #reset}. A value that is not finite throws {@link IllegalArgumentException}. Games do not implement this
 * interface, and it may gain methods.
 */
public interface SceneNode {
    /** The instance that it is part of. */
    Instance instance();

    /** The model's node, with its parent, its {@code extras} and its transform at rest. */
    ModelNode modelNode();

    /** Its name. */
    String name();

    /** Moves it. */
    void setTranslation(Vector3fc translation);

    /** Turns it. The quaternion is normalised. */
    void setRotation(Quaternionfc rotation);

    /** Scales it. */
    void setScale(Vector3fc scale);

    /** Sets the weight of the morph target with a name. */
    void setMorphWeight(String target, float weight);

    /** Gives it back to the clips, or to its pose at rest. */
    void reset();

    /** Writes its translation in the current pose into {@code dest}, and returns it. */
    Vector3f translation(Vector3f dest);

    /** Writes its rotation in the current pose into {@code dest}, and returns it. */
    Quaternionf rotation(Quaternionf dest);

    /** Writes its scale in the current pose into {@code dest}, and returns it. */
    Vector3f scale(Vector3f dest);

    /** The weight of a morph target in the current pose. */
    float morphWeight(String target);

    /** Writes the transform from its space to the world's, in the current pose, into {@code dest}, and returns it. */
    Matrix4f worldTransform(Matrix4f dest);

    /** Shows or hides it, with the nodes below it and the instances that they carry. */
    void setVisible(boolean visible);

    /** What {@link #setVisible} last set. A node above it may still hide it. */
    boolean isVisible();

    /** As {@link Instance#setMaterial}, for this node's own meshes. It overrules the instance's. */
    void setMaterial(@Nullable Material material);
}
