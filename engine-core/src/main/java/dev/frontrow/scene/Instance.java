package dev.frontrow.scene;

import org.joml.Matrix4f;
import org.joml.Matrix4fc;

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
     * @param transform from the model's space to the world's; copied
     * @throws IllegalArgumentException if it is not finite and affine; the instance then stays where it was
     */
    void setTransform(Matrix4fc transform);

    /** Writes the current transform into {@code dest}, and returns it. */
    Matrix4f transform(Matrix4f dest);

    /** Shows or hides the instance and its lights. A hidden one keeps its assets, whose priority sinks. */
    void setVisible(boolean visible);

    /** Whether the instance is shown: false once it is hidden or removed. */
    boolean isVisible();

    /** Whether the instance has been removed, by the game or because one of its assets could not be loaded. */
    boolean isRemoved();

    /** Takes the instance out of its scene, and releases the assets that nothing else uses. Harmless a second time. */
    void remove();
}
