package dev.frontrow.scene;

import java.util.Optional;
import org.joml.Vector3fc;

/**
 * The nearest point at which a {@link Ray} hits a scene, as found by {@link Scene#pick}.
 *
 * <p>Games do not implement this interface, and it may gain methods.
 *
 * @since 1.1
 */
public interface RayHit {
    /** The instance that was hit. */
    Instance instance();

    /** The node that has the mesh, or empty if the mesh was added to its model without a node. */
    Optional<SceneNode> node();

    /** The mesh that was hit. */
    Mesh mesh();

    /** The index of the triangle that was hit, within the mesh. */
    int triangle();

    /** The point that was hit, in world space. */
    Vector3fc point();

    /** The triangle's unit normal in world space, on the side that the ray came from. */
    Vector3fc normal();

    /** How far the point is from the ray's origin. */
    float distance();
}
