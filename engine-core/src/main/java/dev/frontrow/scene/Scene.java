package dev.frontrow.scene;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.joml.Matrix4fc;
import org.joml.Vector3fc;

/**
 * The instances that a renderer draws. It can change between any two frames.
 *
 * <p>A scene belongs to its renderer and ends with it. Only {@link #stream} may be called from another thread than the
 * renderer's. A call from the wrong thread, or after the renderer has closed, throws {@link IllegalStateException}.
 * Games do not implement this interface, and it may gain methods.
 */
public interface Scene {
    /** Places a model at the origin. See {@link #add(Model, Matrix4fc)}. */
    Instance add(Model model);

    /**
     * Places a model. It is whole in the next frame, which waits for its upload if need be.
     *
     * @param transform from the model's space to the world's; copied
     * @throws IllegalArgumentException if the transform is not finite and affine
     */
    Instance add(Model model, Matrix4fc transform);

    /**
     * Places a model without holding up a frame, from any thread. Its assets are uploaded over the next frames, under
     * the renderer's upload limit, and it appears when all are there.
     *
     * @return completes on the renderer's thread as the instance appears, so never wait for it there. It fails if an
     *     asset cannot be loaded or the renderer closes first. Cancelling it drops the model.
     * @throws IllegalArgumentException if the transform is not finite and affine
     */
    CompletableFuture<Instance> stream(Model model, Matrix4fc transform);

    /**
     * As {@link #stream(Model, Matrix4fc)}, for a model that is still being read or made. Unlike a chain of futures,
     * the result can be cancelled at any point. It fails if {@code model} does.
     */
    CompletableFuture<Instance> stream(CompletionStage<Model> model, Matrix4fc transform);

    /**
     * Says that the camera is about to jump to {@code place}, so that what can be seen from there comes into video
     * memory first. It holds for 300 frames, or until the next call.
     */
    void announce(Vector3fc place);
}
