package dev.frontrow.assets.gltf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.jspecify.annotations.Nullable;

/** The nodes, checked to form trees of bounded depth, and where each stands in the file's space, in doubles. */
final class NodeHierarchy {
    private static final int NONE = -1;

    private final JsonValue nodes;
    private final int[] parents;
    private final @Nullable Matrix4dc[] worlds;
    private final BitSet visibilityKnown = new BitSet();
    private final BitSet visible = new BitSet();

    NodeHierarchy(JsonValue root) {
        nodes = root.get("nodes");
        parents = new int[nodes.size()];
        worlds = new Matrix4dc[nodes.size()];
        Arrays.fill(parents, NONE);
        for (int node = 0; node < parents.length; node++) {
            JsonValue children = nodes.at(node).get("children");
            for (int i = 0; i < children.size(); i++) {
                JsonValue child = children.at(i).in(nodes);
                if (parents[child.index()] != NONE) {
                    throw child.broken(
                            "is a child of both nodes[" + parents[child.index()] + "] and nodes[" + node + "]");
                }
                parents[child.index()] = node;
            }
        }
        checkDepths();
    }

    /** Sets {@code dest} from a translation, a quaternion and a scale. */
    static Matrix4d compose(double[] translation, double[] rotation, double[] scale, Matrix4d dest) {
        // Rounding, or quantization, leaves a quaternion off unit length. Some exporters write zeros for "none".
        var turn = new Quaterniond(rotation[0], rotation[1], rotation[2], rotation[3]);
        turn = turn.lengthSquared() < Double.MIN_NORMAL ? turn.identity() : turn.normalize();
        return dest.translationRotateScale(
                translation[0],
                translation[1],
                translation[2],
                turn.x,
                turn.y,
                turn.z,
                turn.w,
                scale[0],
                scale[1],
                scale[2]);
    }

    /** The matrix in 16 numbers, whose last row must be 0 0 0 1 but for rounding. */
    static Matrix4d affine(JsonValue owner, double[] m) {
        if (!(Math.abs(m[3]) + Math.abs(m[7]) + Math.abs(m[11]) + Math.abs(m[15] - 1) < 1e-3f)) {
            throw owner.broken("is not an affine matrix in column order: its last row must be 0 0 0 1");
        }
        return new Matrix4d().set(m).m03(0).m13(0).m23(0).m33(1).determineProperties();
    }

    /** The indices of a scene's nodes, each before its children; of all nodes if the scene is null. */
    List<Integer> nodesOf(@Nullable JsonValue scene) {
        List<Integer> order = new ArrayList<>();
        var seen = new BitSet();
        if (scene == null) {
            for (int node = 0; node < parents.length; node++) {
                if (parents[node] == NONE) {
                    collect(nodes.at(node), seen, order);
                }
            }
        } else {
            collectAll(scene.get("nodes"), seen, order);
        }
        return order;
    }

    JsonValue node(int index) {
        return nodes.at(index);
    }

    /** The node whose index {@code reference} is. */
    JsonValue find(JsonValue reference) {
        return reference.in(nodes);
    }

    /** False if KHR_node_visibility hides the node or one above it. That hides meshes and lights, but not cameras. */
    boolean isVisible(JsonValue node) {
        if (!visibilityKnown.get(node.index())) {
            JsonValue own = node.extension(GltfExtensions.VISIBILITY).get("visible");
            int parent = parents[node.index()];
            visible.set(
                    node.index(), (!own.present() || own.flag()) && (parent == NONE || isVisible(nodes.at(parent))));
            visibilityKnown.set(node.index());
        }
        return visible.get(node.index());
    }

    Matrix4dc world(JsonValue node) {
        Matrix4dc known = worlds[node.index()];
        if (known != null) {
            return known;
        }
        Matrix4d world = local(node);
        if (parents[node.index()] != NONE) {
            world(nodes.at(parents[node.index()])).mul(world, world);
        }
        worlds[node.index()] = world;
        return world;
    }

    private static Matrix4d local(JsonValue node) {
        JsonValue matrix = node.get("matrix");
        if (matrix.present()) {
            return affine(matrix, matrix.doubles(new double[16]));
        }
        return compose(
                node.get("translation").doubles(0, 0, 0),
                node.get("rotation").doubles(0, 0, 0, 1),
                node.get("scale").doubles(1, 1, 1),
                new Matrix4d());
    }

    private void collectAll(JsonValue references, BitSet seen, List<Integer> order) {
        for (int i = 0; i < references.size(); i++) {
            collect(references.at(i).in(nodes), seen, order);
        }
    }

    /** Some exporters list every node in the scene, children too. Each is still shown once, under its parent. */
    private void collect(JsonValue node, BitSet seen, List<Integer> order) {
        if (!seen.get(node.index())) {
            seen.set(node.index());
            order.add(node.index());
            collectAll(node.get("children"), seen, order);
        }
    }

    /** Climbs from each node to one of known depth, so that every link is followed only twice. */
    private void checkDepths() {
        int[] depths = new int[parents.length];
        for (int node = 0; node < parents.length; node++) {
            int steps = 0;
            int top = node;
            for (; top != NONE && depths[top] == 0; top = parents[top]) {
                if (++steps > parents.length) {
                    throw nodes.at(top).broken("is its own ancestor: the nodes form a cycle");
                }
            }
            int depth = steps + (top == NONE ? 0 : depths[top]);
            if (depth > LoadLimits.NODE_DEPTH) {
                throw nodes.at(node).broken("is " + depth + " nodes deep, over the limit of " + LoadLimits.NODE_DEPTH);
            }
            for (int at = node; at != top; at = parents[at]) {
                depths[at] = depth--;
            }
        }
    }
}
