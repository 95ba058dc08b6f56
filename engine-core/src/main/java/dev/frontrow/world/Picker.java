package dev.frontrow.world;

import dev.frontrow.animation.Deformation;
import dev.frontrow.geometry.TriangleSet;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Ray;
import dev.frontrow.scene.RayHit;
import dev.frontrow.scene.SceneNode;
import dev.frontrow.visibility.RayQuery;
import java.nio.FloatBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/** Finds the nearest triangle on a ray: boxes through the tree, and then the triangles of the nearest ones. */
final class Picker {
    private record Hit(
            SceneInstance instance,
            int slot,
            Mesh mesh,
            int triangle,
            Vector3fc point,
            Vector3fc normal,
            float distance)
            implements RayHit {
        @Override
        public Optional<SceneNode> node() {
            if (instance.model().nodes().isEmpty()) {
                return Optional.empty();
            }
            return Optional.ofNullable(instance.layout().nodeOf(slot)).map(instance::node);
        }
    }

    private final World world;
    private final Map<Mesh, TriangleSet> stillMeshes = new WeakHashMap<>();

    Picker(World world) {
        this.world = world;
    }

    Optional<RayHit> pick(Ray ray, Predicate<Instance> filter) {
        Vector3dc origin = new Vector3d(ray.origin());
        Vector3dc direction = new Vector3d(ray.direction());
        Hit nearest = null;
        for (RayQuery.Candidate candidate : RayQuery.along(world.tree(), origin, direction, ray.length())) {
            double limit = nearest == null ? ray.length() : nearest.distance;
            int part = candidate.object();
            // The filter is the game's code, and may change the scene.
            if (candidate.distance() <= limit
                    && world.tree().contains(part)
                    && filter.test(world.parts().owner(part))
                    && world.tree().contains(part)) {
                Hit hit = intersect(part, origin, direction, limit);
                nearest = hit == null ? nearest : hit;
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** Lets go of the triangles of meshes that have been collected. */
    void dropCollected() {
        int unused = stillMeshes.size();
    }

    private @Nullable Hit intersect(int part, Vector3dc origin, Vector3dc direction, double limit) {
        PartTable parts = world.parts();
        var mesh = (Mesh) world.assets().asset(parts.mesh(part));
        if (mesh.triangleCount() == 0) {
            return null;
        }
        var toWorld = new Matrix4d(parts.transform(part, new Matrix4f()));
        var toMesh = toWorld.invertAffine(new Matrix4d());
        boolean mirrored = parts.isMirrored(part) != (toWorld.determinant3x3() < 0);
        TriangleSet triangles;
        if (!toMesh.isFinite()) {
            // A flattened mesh has no space of its own to take the ray into.
            triangles = new TriangleSet(moved(positionsOf(part, mesh), toWorld), mesh.indices());
            toMesh = toWorld.identity();
        } else if (parts.deformation(part) != null || world.assets().updates().of(mesh) != null) {
            triangles = new TriangleSet(positionsOf(part, mesh), mesh.indices());
        } else {
            triangles =
                    stillMeshes.computeIfAbsent(mesh, key -> new TriangleSet(positionsOf(part, key), key.indices()));
        }
        boolean doubleSided = world.assets().material(parts.material(part)).doubleSided();
        int triangle = triangles.intersect(
                toMesh.transformPosition(origin, new Vector3d()),
                toMesh.transformDirection(direction, new Vector3d()),
                limit,
                doubleSided ? 0 : mirrored ? -1 : 1);
        if (triangle < 0) {
            return null;
        }
        Vector3d a = triangles.corner(triangle, 0, new Vector3d());
        Vector3d normal = toWorld.transformDirection(
                        triangles.corner(triangle, 1, new Vector3d()).sub(a))
                .cross(toWorld.transformDirection(
                        triangles.corner(triangle, 2, new Vector3d()).sub(a)));
        normal.normalize(normal.dot(direction) > 0 ? -1 : 1);
        Vector3d point = new Vector3d(origin).fma(triangles.distance(), direction);
        return new Hit(
                parts.owner(part),
                parts.slot(part),
                mesh,
                triangle,
                new Vector3f().set(point),
                new Vector3f().set(normal),
                (float) triangles.distance());
    }

    private float[] positionsOf(int part, Mesh mesh) {
        MeshUpdate update = world.assets().updates().of(mesh);
        FloatBuffer source =
                update == null ? mesh.attribute(Mesh.Attribute.POSITION) : update.attribute(Mesh.Attribute.POSITION);
        float[] positions = new float[mesh.vertexCount() * 3];
        Objects.requireNonNull(source).get(0, positions);
        Deformation deformation = world.parts().deformation(part);
        if (deformation != null) {
            deformation.apply(positions);
        }
        return positions;
    }

    private static float[] moved(float[] positions, Matrix4dc transform) {
        var point = new Vector3d();
        for (int at = 0; at < positions.length; at += 3) {
            transform.transformPosition(point.set(positions[at], positions[at + 1], positions[at + 2]));
            positions[at] = (float) point.x;
            positions[at + 1] = (float) point.y;
            positions[at + 2] = (float) point.z;
        }
        return positions;
    }
}
