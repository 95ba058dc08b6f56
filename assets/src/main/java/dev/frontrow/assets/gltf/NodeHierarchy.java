package dev.frontrow.assets.gltf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Quaterniond;
import org.joml.Quaternionf;
import org.jspecify.annotations.Nullable;

/** The nodes, checked to form trees of bounded depth, and where each stands in the world. */
final class NodeHierarchy {
    private static final int NONE = -1;

    private final JsonValue nodes;
    private final int[] parents;
    private final @Nullable Matrix4fc[] worlds;

    NodeHierarchy(JsonValue root) {
        nodes = root.get("nodes");
        parents = new int[nodes.size()];
        worlds = new Matrix4fc[nodes.size()];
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

    /** Sets {@code dest} from a translation, a quaternion and a scale, each the {@code i}th in its array. */
    static Matrix4f compose(float[] translations, float[] rotations, float[] scales, int i, Matrix4f dest) {
        // Rounding, or quantization, leaves a quaternion off unit length. Some exporters write zeros for "none".
        var exact = new Quaterniond(rotations[4 * i], rotations[4 * i + 1], rotations[4 * i + 2], rotations[4 * i + 3]);
        var turn = new Quaternionf(exact.lengthSquared() == 0 ? exact.identity() : exact.normalize());
        return dest.translationRotateScale(
                translations[3 * i],
                translations[3 * i + 1],
                translations[3 * i + 2],
                turn.x,
                turn.y,
                turn.z,
                turn.w,
                scales[3 * i],
                scales[3 * i + 1],
                scales[3 * i + 2]);
    }

    /** The matrix in 16 numbers, whose last row must be 0 0 0 1 but for rounding. */
    static Matrix4f affine(JsonValue owner, float[] m) {
        if (!(Math.abs(m[3]) + Math.abs(m[7]) + Math.abs(m[11]) + Math.abs(m[15] - 1) < 1e-3f)) {
            throw owner.broken("is not an affine matrix in column order: its last row must be 0 0 0 1");
        }
        return new Matrix4f().set(m).m03(0).m13(0).m23(0).m33(1).determineProperties();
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

    Matrix4fc world(JsonValue node) {
        Matrix4fc known = worlds[node.index()];
        if (known != null) {
            return known;
        }
        Matrix4f world = local(node);
        if (parents[node.index()] != NONE) {
            world(nodes.at(parents[node.index()])).mul(world, world);
        }
        if (!world.isFinite()) {
            throw node.broken("has a transform that overflows");
        }
        worlds[node.index()] = world;
        return world;
    }

    private static Matrix4f local(JsonValue node) {
        JsonValue matrix = node.get("matrix");
        if (matrix.present()) {
            return affine(matrix, matrix.numbers(new float[16]));
        }
        return compose(
                node.get("translation").numbers(0, 0, 0),
                node.get("rotation").numbers(0, 0, 0, 1),
                node.get("scale").numbers(1, 1, 1),
                0,
                new Matrix4f());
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
