package dev.frontrow.scene;

import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a {@link Model} in a {@link Scene}, with its own transform and pose. Use it on the renderer's thread
 * only. Changing an instance that has been removed throws {@link IllegalStateException}.
 *
 * <p>Games do not implement this interface, and it may gain methods.
 */
public interface Instance {
    /** The model that this is an instance of. */
    Model model();

    /**
     * Moves the instance. It creates no garbage.
     *
     * @param transform from model space to world space or, if the instance is {@linkplain #attachTo attached} to a
     *     node, to that node's space; copied
     * @throws IllegalArgumentException if the transform is not finite and affine; the instance then stays where it was
     */
    void setTransform(Matrix4fc transform);

    /** Writes the transform that was last set into {@code dest}, and returns it. */
    Matrix4f transform(Matrix4f dest);

    /**
     * Shows or hides the instance and its lights. A hidden instance keeps its meshes and textures loaded, but their
     * memory priority falls.
     */
    void setVisible(boolean visible);

    /**
     * False if {@link #setVisible} has hidden the instance, or it has been removed. An attached instance can also be
     * hidden by its node, which this method does not report.
     */
    boolean isVisible();

    /** Whether the instance has been removed, by the game or because one of its assets could not be loaded. */
    boolean isRemoved();

    /**
     * Removes the instance from its scene, and releases the assets that nothing else uses. A second call does nothing.
     */
    void remove();

    /**
     * Returns this instance's node with the given name, or the first one if several have it.
     *
     * @throws IllegalArgumentException if there is no such node; the message lists the model's nodes
     */
    default SceneNode node(String name) {
        throw notTheRenderers();
    }

    /**
     * Returns this instance's node for one of {@link Model#nodes()}. Use it when node names are not unique.
     *
     * @throws IllegalArgumentException if the node belongs to another model
     */
    default SceneNode node(ModelNode node) {
        throw notTheRenderers();
    }

    /** Returns the animator that plays clips on this instance. It is the same one on every call. */
    default Animator animator() {
        throw notTheRenderers();
    }

    /**
     * Attaches this instance to a node of another instance, like a sword to a hand. It then moves with the node, and is
     * hidden when the node is. This instance's transform is reset to the identity, and is relative to the node from now
     * on. If the other instance is removed, this one is detached and stays where it is.
     *
     * @throws IllegalArgumentException if the node is in another scene, or is part of this instance or of one that is
     *     attached to it
     */
    default void attachTo(SceneNode node) {
        throw notTheRenderers();
    }

    /** Undoes {@link #attachTo}, if the instance is attached. The instance keeps its current place in the world. */
    default void detach() {
        throw notTheRenderers();
    }

    /**
     * Copies the lens and the current world position and orientation of one of the model's cameras into {@code dest},
     * and returns it. Call it in every frame to follow an animated camera.
     *
     * @param index an index into {@link Model#cameras()}
     * @throws IllegalArgumentException if the model has no such camera
     */
    default Camera camera(int index, Camera dest) {
        throw notTheRenderers();
    }

    /** Returns the world-space bounding box of the instance in its current pose, without the meshes of hidden nodes. */
    default Bounds bounds() {
        throw notTheRenderers();
    }

    /**
     * Blends a colour into the instance's base colour, for example to show that it is selected. It creates no garbage.
     *
     * @param color 0xAARRGGBB, where alpha is how much of the base colour to replace; 0 removes the highlight
     */
    default void setHighlight(int color) {
        throw notTheRenderers();
    }

    /**
     * Draws all of the instance's meshes with one material, or with their own materials again if it is null. As after
     * {@link Scene#add}, the next frame waits for the material's textures. If they cannot be loaded, the instance is
     * removed.
     */
    default void setMaterial(@Nullable Material material) {
        throw notTheRenderers();
    }

    /**
     * Draws the instance with the materials of one of {@link Model#variants()}, or with its default materials if the
     * name is null. The next frame waits for new textures, as after {@link #setMaterial}.
     *
     * @throws IllegalArgumentException if the model has no such variant; the message lists them
     */
    default void setVariant(@Nullable String variant) {
        throw notTheRenderers();
    }

    /** Sets whether the instance's meshes cast shadows from lights that have shadows on. The default is true. */
    default void setCastsShadow(boolean casts) {
        throw notTheRenderers();
    }

    /** Sets whether the instance's point and spot lights cast shadows. The default is false. */
    default void setLightsCastShadows(boolean cast) {
        throw notTheRenderers();
    }

    /** The methods that came after 1.0.0 have a body only so that a game's test double still compiles. */
    private UnsupportedOperationException notTheRenderers() {
        return new UnsupportedOperationException(
                getClass().getName() + " does not implement this method; use an Instance from a renderer's scene");
    }
}
