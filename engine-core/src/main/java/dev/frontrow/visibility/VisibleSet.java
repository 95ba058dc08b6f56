package dev.frontrow.visibility;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.joml.Vector3f;

/**
 * The objects in one camera's frustum, with how large and how far away each is. Each {@link #cull} refills the set and
 * changes nothing else, so anything that has a camera can cull: a view, a shadow cascade or a pick.
 */
public final class VisibleSet {
    private final Frustum frustum = new Frustum();
    private final Vector3f eye = new Vector3f();
    private final Vector3f forward = new Vector3f();
    private int[] objects = new int[256];
    private long[] labels = new long[256];
    private float[] coverages = new float[256];
    private float[] distances = new float[256];
    private float[] depths = new float[256];
    private int size;
    /** The share of the picture that a sphere of radius 1 covers, at distance 1 if that matters. */
    private float unitCoverage;

    private boolean perspective;

    /** Creates an empty set. */
    public VisibleSet() {}

    /** Replaces the contents with the objects whose boxes touch the camera's frustum. */
    public void cull(LooseOctree tree, Camera camera, float aspect) {
        Lens lens = camera.lens();
        double halfHeight = lens instanceof Lens.Perspective angle
                ? Math.tan(angle.verticalFov() / 2)
                : ((Lens.Orthographic) lens).halfHeight();
        cull(tree, camera, lens instanceof Lens.Perspective, halfHeight, aspect, lens.near(), lens.far());
    }

    /**
     * The same for a camera's pose with another lens, given in numbers, since a shadow's changes in every frame.
     *
     * @param halfHeight from the middle of the picture to its top: at a depth of 1 if {@code hasPerspective}
     * @param near may be negative infinity without perspective
     */
    public void cull(
            LooseOctree tree,
            Camera camera,
            boolean hasPerspective,
            double halfHeight,
            float aspect,
            float near,
            float far) {
        size = 0;
        perspective = hasPerspective;
        frustum.set(camera, perspective, halfHeight, aspect, near, far);
        eye.set(camera.eye());
        forward.set(camera.forward());
        unitCoverage = (float) (Math.PI / (4 * halfHeight * halfHeight * aspect));
        OctreeNode root = tree.root();
        if (root != null) {
            visit(tree, root, frustum.allPlanes());
        }
    }

    /** Keeps only the objects that cover at least so much, and that a test accepts by their numbers. */
    public void retain(float leastCoverage, IntPredicate test) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (coverages[i] >= leastCoverage && test.test(objects[i])) {
                objects[kept] = objects[i];
                labels[kept] = labels[i];
                coverages[kept] = coverages[i];
                distances[kept] = distances[i];
                depths[kept++] = depths[i];
            }
        }
        size = kept;
    }

    /** How many objects are seen. */
    public int size() {
        return size;
    }

    /** The number that the object has in the tree. */
    public int object(int index) {
        return objects[index];
    }

    /** The label that the object has in the tree. */
    public long label(int index) {
        return labels[index];
    }

    /** Roughly the share of the picture that the object covers: above 0, and at most 1. */
    public float coverage(int index) {
        return coverages[index];
    }

    /** The square of the distance from the eye to the object's centre. */
    public float distanceSquared(int index) {
        return distances[index];
    }

    /** How far the object's centre is ahead of the eye, along the view. It is negative behind the eye. */
    public float depth(int index) {
        return depths[index];
    }

    private void visit(LooseOctree tree, OctreeNode cell, int candidates) {
        int planes = frustum.planesCutting(cell, candidates);
        if (planes == Frustum.OUTSIDE) {
            return;
        }
        collect(cell, tree.boxesOf(cell), planes);
        if (cell.childCount > 0) {
            for (OctreeNode child : cell.children) {
                if (child != null) {
                    visit(tree, child, planes);
                }
            }
        }
    }

    private void collect(OctreeNode cell, float[] boxes, int planes) {
        if (size + cell.count > objects.length) {
            int capacity = (size + cell.count) * 2;
            objects = Arrays.copyOf(objects, capacity);
            labels = Arrays.copyOf(labels, capacity);
            coverages = Arrays.copyOf(coverages, capacity);
            distances = Arrays.copyOf(distances, capacity);
            depths = Arrays.copyOf(depths, capacity);
        }
        int next = size;
        for (int i = 0, at = 0; i < cell.count; i++, at += OctreeNode.STRIDE) {
            if (frustum.touches(boxes, at, planes)) {
                float x = boxes[at] - eye.x;
                float y = boxes[at + 1] - eye.y;
                float z = boxes[at + 2] - eye.z;
                float distance = x * x + y * y + z * z;
                float radius =
                        boxes[at + 3] * boxes[at + 3] + boxes[at + 4] * boxes[at + 4] + boxes[at + 5] * boxes[at + 5];
                float coverage = unitCoverage * radius / (perspective ? distance : 1) + Float.MIN_NORMAL;
                objects[next] = cell.object(i);
                labels[next] = cell.label(i);
                coverages[next] = coverage < 1 ? coverage : 1; // 0/0, a point at the eye, counts as 1.
                depths[next] = x * forward.x + y * forward.y + z * forward.z;
                distances[next++] = distance;
            }
        }
        size = next;
    }
}
