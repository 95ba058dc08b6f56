package dev.frontrow.scene;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import org.joml.Matrix4fc;
import org.joml.Vector3fc;

/**
 * The instances that a renderer draws. A game can change it between any two frames.
 *
 * <p>A scene belongs to its renderer, and is closed with it. Call its methods on the renderer's thread; only
 * {@link #stream} may be called from any thread. A call from the wrong thread, or after the renderer has closed, throws
 * {@link IllegalStateException}.
 *
 * <p>Games do not implement this interface, and it may gain methods.
 */
public interface Scene {
    /** Adds an instance of a model at the origin. See {@link #add(Model, Matrix4fc)}. */
    Instance add(Model model);

    /**
     * Adds an instance of a model. The next frame shows it, and waits for its meshes and textures to be uploaded if
     * necessary. To avoid that wait, use {@link #stream(Model, Matrix4fc)}.
     *
     * @param transform from model space to world space; copied
     * @throws IllegalArgumentException if the transform is not finite and affine
     */
    Instance add(Model model, Matrix4fc transform);

    /**
     * Adds an instance of a model in the background, without delaying any frame. Its meshes and textures are uploaded
     * over the next frames, within the renderer's upload limit, and it appears once they are all loaded. Any thread may
     * call this.
     *
     * @return a future that completes on the renderer's thread when the instance appears, so never block on it on that
     *     thread. It fails if an asset cannot be loaded or the renderer closes first. If you cancel it, the instance is
     *     not added.
     * @throws IllegalArgumentException if the transform is not finite and affine
     */
    CompletableFuture<Instance> stream(Model model, Matrix4fc transform);

    /**
     * Like {@link #stream(Model, Matrix4fc)}, for a model that is still being read or generated. Cancelling the result
     * works at every stage, which it would not with {@code thenCompose}. The result fails if {@code model} fails.
     */
    CompletableFuture<Instance> stream(CompletionStage<Model> model, Matrix4fc transform);

    /**
     * Reports that the camera is about to jump to {@code place}, as in a teleport, so that Frontrow prefetches what can
     * be seen from there into video memory. The hint lasts for 300 frames, or until the next call.
     */
    void announce(Vector3fc place);

    /**
     * Advances every {@link Animator} in the scene. Call it once a frame.
     *
     * @param seconds the time since the last call; finite and not negative
     */
    default void advance(float seconds) {
        throw notTheRenderers();
    }

    /** Like {@link #pick(Ray, Predicate)}, with no filter. */
    default Optional<RayHit> pick(Ray ray) {
        return pick(ray, instance -> true);
    }

    /**
     * Finds the nearest triangle that a ray hits, with every instance in its current pose. A new instance can be hit
     * only after a frame has loaded it. Hidden parts and culled back faces are never hit. Alpha is not tested, so the
     * transparent parts of a texture are hit.
     *
     * @param filter returns true for the instances that the ray may hit
     * @return the hit, or empty if the ray hits nothing
     */
    default Optional<RayHit> pick(Ray ray, Predicate<Instance> filter) {
        throw notTheRenderers();
    }

    /**
     * Replaces a texture's pixels wherever this scene uses it, from the next frame on, without waiting for the GPU. The
     * {@code Texture} object is not changed. The GPU generates mip levels from the new pixels, and they all stay
     * resident: the texture is no longer streamed.
     *
     * @param rgba four bytes a texel, top row first, at the texture's full size; its remaining bytes are copied
     * @throws IllegalArgumentException if the number of remaining bytes does not match the texture's size
     */
    default void update(Texture texture, ByteBuffer rgba) {
        throw notTheRenderers();
    }

    /**
     * Replaces one attribute of a mesh's vertices wherever this scene uses it, from the next frame on, without waiting
     * for the GPU. Instance bounds and picking use the new values at once. The {@code Mesh} object is not changed.
     *
     * @param values as many floats as the mesh has for that attribute; copied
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
                getClass().getName() + " does not implement this method; use a renderer's own Scene");
    }
}
