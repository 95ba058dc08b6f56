package dev.frontrow.assets.gltf;

import dev.frontrow.scene.Mesh;
import org.joml.Matrix4dc;
import org.joml.Vector3d;

/** Picks an origin among a scene's meshes, if they all lie so far from the file's own that floats would show gaps. */
final class OriginChooser {
    /** Nearer than this, a float still resolves a quarter of a millimetre. */
    private static final double NEAR = 4096;

    private final Vector3d min = new Vector3d(Double.POSITIVE_INFINITY);
    private final Vector3d max = new Vector3d(Double.NEGATIVE_INFINITY);
    private final Vector3d point = new Vector3d();

    void add(Mesh mesh, Matrix4dc world) {
        world.transformPosition(point.set(mesh.bounds().center()));
        min.min(point);
        max.max(point);
    }

    /** The middle of the meshes in whole units, if every one is nearer to it than to zero; otherwise zero. */
    Vector3d origin() {
        Vector3d middle = min.add(max, new Vector3d()).mul(0.5);
        boolean helps = middle.isFinite() && middle.length() > Math.max(NEAR, min.distance(max));
        return helps ? middle.set(Math.rint(middle.x), Math.rint(middle.y), Math.rint(middle.z)) : middle.zero();
    }
}
