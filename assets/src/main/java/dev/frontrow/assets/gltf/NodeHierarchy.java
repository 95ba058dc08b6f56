package dev.frontrow.assets.gltf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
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
        LoadLimits.check(root, nodes.size(), LoadLimits.NODES, "nodes");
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

    /** Rounding, or quantization, leaves a quaternion off unit length. Some exporters write zeros for "none". */
    static Quaterniond rotation(double x, double y, double z, double w) {
        var turn = new Quaterniond(x, y, z, w);
        return turn.lengthSquared() < Double.MIN_NORMAL ? turn.identity() : turn.normalize();
    }

    static Quaterniond rotation(JsonValue node) {
        double[] turn = node.get("rotation").doubles(0, 0, 0, 1);
        return rotation(turn[0], turn[1], turn[2], turn[3]);
    }

    /** Whether a matrix's last row is 0 0 0 1 but for rounding. */
    static boolean isAffine(double x, double y, double z, double w) {
        return Math.abs(x) + Math.abs(y) + Math.abs(z) + Math.abs(w - 1) < 1e-3;
    }

    static boolean isItselfVisible(JsonValue node) {
        JsonValue visible = node.extension(GltfExtensions.VISIBILITY).get("visible");
        return !visible.present() || visible.flag();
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

    @Nullable
    JsonValue parent(JsonValue node) {
        return parents[node.index()] == NONE ? null : nodes.at(parents[node.index()]);
    }

    /** The node whose index {@code reference} is. */
    JsonValue find(JsonValue reference) {
        return reference.in(nodes);
    }

    /** False if KHR_node_visibility hides the node or one above it. That hides meshes and lights, but not cameras. */
    boolean isVisible(JsonValue node) {
        if (!visibilityKnown.get(node.index())) {
            JsonValue parent = parent(node);
            visible.set(node.index(), isItselfVisible(node) && (parent == null || isVisible(parent)));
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

    static Matrix4d local(JsonValue node) {
        JsonValue matrix = node.get("matrix");
        if (!matrix.present()) {
            return new Matrix4d()
                    .translationRotateScale(
                            new Vector3d(node.get("translation").doubles(0, 0, 0)),
                            rotation(node),
                            new Vector3d(node.get("scale").doubles(1, 1, 1)));
        }
        double[] m = matrix.doubles(new double[16]);
        if (!isAffine(m[3], m[7], m[11], m[15])) {
            throw matrix.broken("is not an affine matrix in column order: its last row must be 0 0 0 1");
        }
        return new Matrix4d().set(m).m03(0).m13(0).m23(0).m33(1).determineProperties();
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
