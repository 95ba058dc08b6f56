package dev.frontrow.assets.gltf;

import dev.frontrow.assets.gltf.SurfaceReader.Surface;
import dev.frontrow.scene.JointWeights;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.Skin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * Gives a model the file's nodes, and what hangs on them. A parent or a joint that the scene does not list becomes an
 * empty node, since it still moves what is shown.
 */
final class NodeReader {
    private static final int NODE_BYTES = 512;

    private final JsonValue root;
    private final NodeHierarchy hierarchy;
    private final Model.Builder model;
    private final LoadLimits limits;
    private final WarningLog warnings;
    private final ModelNode.@Nullable Builder[] made;
    private final int[] morphTargetCounts;
    private ModelNode.@Nullable Builder originNode;

    NodeReader(JsonValue root, NodeHierarchy hierarchy, Model.Builder model, LoadLimits limits, WarningLog warnings) {
        this.root = root;
        this.hierarchy = hierarchy;
        this.model = model;
        this.limits = limits;
        this.warnings = warnings;
        made = new ModelNode.Builder[root.get("nodes").size()];
        morphTargetCounts = new int[made.length];
    }

    static String name(JsonValue node) {
        return node.name("node " + node.index());
    }

    /** Adds a scene's nodes, under one more that moves the origin if that is not zero. */
    void addNodes(List<JsonValue> nodes, Vector3dc origin) {
        limits.keep((long) NODE_BYTES * nodes.size(), root.get("nodes"));
        if (origin.lengthSquared() != 0) {
            originNode = model.node("(origin)").translation(-origin.x(), -origin.y(), -origin.z());
        }
        List<JsonValue> withCameras = new ArrayList<>();
        for (JsonValue node : nodes) {
            ModelNode.Builder builder = of(node);
            JsonValue light = node.extension(GltfExtensions.LIGHTS).get("light");
            if (light.present()) {
                limits.place(1, node);
                builder.add(CamerasAndLights.light(
                        light.in(root.extension(GltfExtensions.LIGHTS).get("lights")), warnings));
            }
            if (node.get("camera").present()) {
                limits.place(1, node);
                withCameras.add(node);
            }
        }
        withCameras.sort(Comparator.comparingLong(node -> node.get("camera").whole()));
        for (JsonValue node : withCameras) {
            of(node).camera(CamerasAndLights.lens(node.get("camera").in(root.get("cameras"))));
        }
    }

    /** Hangs a node's mesh on it, with its skin and its morph weights. */
    void addMesh(JsonValue node, List<Surface> surfaces, GpuInstances instances, SkinReader skins) {
        ModelNode.Builder builder = of(node);
        instances.forEach(node, place -> {
            for (Surface surface : surfaces) {
                builder.add(new Model.Part(surface.mesh(), surface.material(), place), surface.variants());
            }
        });
        if (node.get("skin").present()) {
            Skin skin = skins.of(node.get("skin"), this::of);
            surfaces.forEach(surface -> checkJoints(node, surface, skin));
            builder.skin(skin);
        }
        int targets = 0;
        for (Surface surface : surfaces) {
            targets = Math.max(targets, surface.mesh().morphTargets().size());
        }
        if (targets > 0) {
            morphTargetCounts[node.index()] = targets;
            builder.morphWeights(morphWeights(node, targets));
        }
    }

    /** A node's position in the model, or -1 if the model does not have it. */
    int modelIndex(JsonValue node) {
        ModelNode.Builder builder = made[node.index()];
        return builder == null ? -1 : builder.index();
    }

    int morphTargetCount(JsonValue node) {
        return morphTargetCounts[node.index()];
    }

    private ModelNode.Builder of(JsonValue node) {
        ModelNode.Builder builder = made[node.index()];
        if (builder == null) {
            JsonValue parent = hierarchy.parent(node);
            ModelNode.Builder above = parent == null ? originNode : of(parent);
            builder = above == null ? model.node(name(node)) : above.child(name(node));
            builder.visible(NodeHierarchy.isItselfVisible(node)).extras(Extras.of(node, limits, warnings));
            setTransform(builder, node);
            made[node.index()] = builder;
        }
        return builder;
    }

    private static void setTransform(ModelNode.Builder builder, JsonValue node) {
        if (node.get("matrix").present()) {
            builder.matrix(NodeHierarchy.local(node));
            return;
        }
        if (node.get("translation").present()) {
            double[] move = node.get("translation").doubles(0, 0, 0);
            builder.translation(move[0], move[1], move[2]);
        }
        if (node.get("rotation").present()) {
            builder.rotation(NodeHierarchy.rotation(node));
        }
        if (node.get("scale").present()) {
            double[] scale = node.get("scale").doubles(1, 1, 1);
            builder.scale(scale[0], scale[1], scale[2]);
        }
    }

    private void checkJoints(JsonValue node, Surface surface, Skin skin) {
        JointWeights weights = surface.mesh().jointWeights();
        if (weights == null) {
            warnings.add(surface.primitive(), "has no JOINTS_0 for its node's skin, and follows the node itself");
        } else if (weights.jointCount() > skin.jointCount()) {
            throw surface.primitive()
                    .broken("uses joint " + (weights.jointCount() - 1) + ", but the skin of " + node.path()
                            + " has only " + skin.jointCount() + " joints");
        }
    }

    private float[] morphWeights(JsonValue node, int targets) {
        limits.keep(4L * targets, node);
        JsonValue own = node.get("weights");
        JsonValue given =
                own.present() ? own : node.get("mesh").in(root.get("meshes")).get("weights");
        float[] weights = new float[targets];
        for (int i = 0; i < Math.min(targets, given.size()); i++) {
            weights[i] = given.at(i).number();
        }
        return weights;
    }
}
