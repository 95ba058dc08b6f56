package dev.frontrow.scene;

import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Quaternionfc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/**
 * One {@link ModelNode} of one {@link Instance}, which a game can move: a door to open, a wheel to turn, or a hand to
 * attach a sword to. Use it on the renderer's thread only, and only until the instance is removed. Apart from
 * {@link #setMaterial}, calling its methods in every frame creates no garbage.
 *
 * <p>The translation, rotation and scale are relative to the parent node. A value that the game sets here overrides any
 * clip that animates it, until {@link #reset}. A value that is not finite throws {@link IllegalArgumentException}.
 *
 * <p>Games do not implement this interface, and it may gain methods.
 *
 * @since 1.1
 */
public interface SceneNode {
    /** The instance that it is part of. */
    Instance instance();

    /** The model's node, which has the parent, the {@code extras} and the rest pose. */
    ModelNode modelNode();

    /** Its name. */
    String name();

    /** Sets the node's position in its parent's space. */
    void setTranslation(Vector3fc translation);

    /** Sets the node's rotation. The quaternion is normalised for you, and must not be zero. */
    void setRotation(Quaternionfc rotation);

    /** Sets the node's scale along each of its axes. */
    void setScale(Vector3fc scale);

    /**
     * Sets the weight of the named morph target.
     *
     * @throws IllegalArgumentException if none of the node's meshes has such a target
     */
    void setMorphWeight(String target, float weight);

    /**
     * Discards the translation, rotation, scale and morph weights that the game has set, so that the node follows the
     * clips or the rest pose again. Its visibility and material are not reset.
     */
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

    /** Shows or hides the node, along with its descendants and any instances that are attached to them. */
    void setVisible(boolean visible);

    /** Whether the node itself is set to be visible. A hidden ancestor may still hide it. */
    boolean isVisible();

    /** Like {@link Instance#setMaterial}, for this node's own meshes only. It takes precedence over the instance's. */
    void setMaterial(@Nullable Material material);
}
