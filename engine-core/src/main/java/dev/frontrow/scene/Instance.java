package dev.frontrow.scene;

import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.jspecify.annotations.Nullable;

/**
 * One placement of a {@link Model} in a {@link Scene}, for use on the renderer's thread only. Changing a removed
 * instance throws {@link IllegalStateException}. Games do not implement this interface, and it may gain methods.
 */
public interface Instance {
    /** The model that was placed. */
    Model model();

    /**
     * Moves the instance, allocating nothing.
     *
     * @param transform from the model's space to the world's, or to the node's that carries it; copied
     * @throws IllegalArgumentException if it is not finite and affine; the instance then stays where it was
     */
    void setTransform(Matrix4fc transform);

    /** Writes the transform that was last set into {@code dest}, and returns it. */
    Matrix4f transform(Matrix4f dest);

    /** Shows or hides the instance and its lights. A hidden one keeps its assets, whose priority sinks. */
    void setVisible(boolean visible);

    /** Whether the instance is shown: false once it is hidden or removed. */
    boolean isVisible();

    /** Whether the instance has been removed, by the game or because one of its assets could not be loaded. */
    boolean isRemoved();

    /** Takes the instance out of its scene, and releases the assets that nothing else uses. Harmless a second time. */
    void remove();

    /**
     * The first node with a name.
     *
     * @throws IllegalArgumentException if there is none; the message lists the nodes
     */
    default SceneNode node(String name) {
        throw notTheRenderers();
    }

    /** This instance's own copy of one of {@link Model#nodes()}. */
    default SceneNode node(ModelNode node) {
        throw notTheRenderers();
    }

    /** Plays clips on this instance. */
    default Animator animator() {
        throw notTheRenderers();
    }

    /**
     * Lets another instance's node carry this one, which then moves and hides with it. This one's transform is reset, and
     * counts from the node from now on. If the other instance is removed, this one stays where it is.
     *
     * @throws IllegalArgumentException if the node is in another scene, or this instance carries it
     */
    default void attachTo(SceneNode node) {
        throw notTheRenderers();
    }

    /** Takes the instance off the node that carries it, if one does, and leaves it where it is in the world. */
    default void detach() {
        throw notTheRenderers();
    }

    /** Gives {@code dest} the lens of one of {@link Model#cameras()} and its place in the world now, and returns it. */
    default Camera camera(int index, Camera dest) {
        throw notTheRenderers();
    }

    /** A box in the world around the parts that are not hidden, in the current pose. */
    default Bounds bounds() {
        throw notTheRenderers();
    }

    /**
     * Mixes a colour into the instance's base colour, to mark it. It allocates nothing.
     *
     * @param color 0xAARRGGBB, where alpha is how much of the base colour to replace; 0 for no highlight
     */
    default void setHighlight(int color) {
        throw notTheRenderers();
    }

    /**
     * Draws all the instance's meshes with one material, or for null with their own again. As after {@link Scene#add},
     * the next frame waits for the material's textures, and the instance is dropped if they cannot be loaded.
     */
    default void setMaterial(@Nullable Material material) {
        throw notTheRenderers();
    }

    /**
     * Draws the instance with the materials of one of {@link Model#variants()}, or for null with its usual ones. The next
     * frame waits as it does for {@link #setMaterial}.
     *
     * @throws IllegalArgumentException if the model has no such variant; the message lists them
     */
    default void setVariant(@Nullable String variant) {
        throw notTheRenderers();
    }

    /** Sets whether the instance's meshes cast shadows, where there are any. At first they do. */
    default void setCastsShadow(boolean casts) {
        throw notTheRenderers();
    }

    /** Sets whether the instance's point and spot lights cast shadows. At first they do not. */
    default void setLightsCastShadows(boolean cast) {
        throw notTheRenderers();
    }

    /** The methods that came after 1.0.0 have a body only so that a game's test double still compiles. */
    private UnsupportedOperationException notTheRenderers() {
        return new UnsupportedOperationException(
                getClass().getName() + " is not a renderer's own, and lacks this method");
    }
}
