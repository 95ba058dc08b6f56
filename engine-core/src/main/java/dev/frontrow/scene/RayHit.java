package dev.frontrow.scene;

import java.util.Optional;
import org.joml.Vector3fc;

/** Where a {@link Ray} first meets a scene. Games do not implement this interface, and it may gain methods. */
public interface RayHit {
    /** The instance that was hit. */
    Instance instance();

    /** The node that the mesh hangs on; empty if it hangs on none. */
    Optional<SceneNode> node();

    /** The mesh that was hit. */
    Mesh mesh();

    /** Which of the mesh's triangles was hit, from 0. */
    int triangle();

    /** The point, in the world. */
    Vector3fc point();

    /** The triangle's unit normal in the world, on the side that the ray came from. */
    Vector3fc normal();

    /** How far the point is from the ray's origin. */
    float distance();
}
