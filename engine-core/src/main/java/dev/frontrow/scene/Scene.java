package dev.frontrow.scene;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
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

    /** Moves every {@link Animator} on by so many seconds, which must be finite and not negative. Call it once a frame. */
    default void advance(float seconds) {
        throw notTheRenderers();
    }

    /** As {@link #pick(Ray, Predicate)}, among all instances. */
    default Optional<RayHit> pick(Ray ray) {
        return pick(ray, instance -> true);
    }

    /**
     * The nearest triangle on a ray, in the current pose. An instance can be hit once a frame has shown it. Hidden parts
     * and back faces that are not drawn cannot be hit, but a texture's transparent texels can.
     *
     * @param filter says which instances count
     */
    default Optional<RayHit> pick(Ray ray, Predicate<Instance> filter) {
        throw notTheRenderers();
    }

    /**
     * Replaces a texture's pixels in this scene, from the next frame on, without waiting for the GPU. The texture itself
     * is not changed. It then keeps all its mip levels, which the GPU makes from these pixels.
     *
     * @param rgba its remaining bytes are copied: four a texel, top row first, at the texture's full size
     * @throws IllegalArgumentException if there are too few or too many
     */
    default void update(Texture texture, ByteBuffer rgba) {
        throw notTheRenderers();
    }

    /**
     * Replaces one attribute of a mesh's vertices in this scene, from the next frame on, without waiting for the GPU.
     * Bounds and picking follow at once. The mesh itself is not changed.
     *
     * @param values as many as the mesh has; copied
     * @throws IllegalArgumentException if the mesh lacks the attribute, the count differs, or a value is not finite
     */
    default void update(Mesh mesh, Mesh.Attribute attribute, float[] values) {
        throw notTheRenderers();
    }

    /** Removes every instance, and cancels those that are still being streamed, as at the end of a level. */
    default void clear() {
        throw notTheRenderers();
    }

    /** The methods that came after 1.0.0 have a body only so that a game's test double still compiles. */
    private UnsupportedOperationException notTheRenderers() {
        return new UnsupportedOperationException(
                getClass().getName() + " is not a renderer's own, and lacks this method");
    }
}
