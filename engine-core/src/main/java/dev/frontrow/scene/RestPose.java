package dev.frontrow.scene;

import dev.frontrow.geometry.VertexDeformer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3d;
import org.joml.Vector3f;

/** Flattens a model's nodes as they stand at rest, into parts, lights and cameras in the model's space. */
final class RestPose {
    final List<Model.Part> parts = new ArrayList<>();
    final List<Light> lights = new ArrayList<>();
    final List<Camera> cameras = new ArrayList<>();

    private final Matrix4dc[] inModel;
    private final Map<Skin, Matrix4fc[]> palettes = new HashMap<>();
    private final Vector3f min = new Vector3f(Float.POSITIVE_INFINITY);
    private final Vector3f max = new Vector3f(Float.NEGATIVE_INFINITY);
    private final Vector3f low = new Vector3f();
    private final Vector3f high = new Vector3f();

    /** The three lists hold what hangs on no node, and every camera. */
    RestPose(List<ModelNode> nodes, List<Model.Part> looseParts, List<Light> looseLights, List<Camera> allCameras) {
        looseParts.forEach(this::addRigid);
        lights.addAll(looseLights);
        allCameras.forEach(camera -> cameras.add(camera.copy()));
        inModel = new Matrix4dc[nodes.size()];
        var shown = new BitSet();
        for (ModelNode node : nodes) {
            ModelNode parent = node.parent();
            Matrix4d matrix = node.localTransform(new Matrix4d());
            inModel[node.index()] = parent == null ? matrix : inModel[parent.index()].mul(matrix, matrix);
            shown.set(node.index(), node.isVisible() && (parent == null || shown.get(parent.index())));
        }
        for (ModelNode node : nodes) {
            if (node.camera().isPresent()) {
                cameras.get(node.camera().getAsInt()).setTransform(rounded(inModel[node.index()], node));
            }
            if (shown.get(node.index())) {
                node.parts().forEach(part -> add(node, part));
                node.lights().forEach(light -> lights.add(moved(light, rounded(inModel[node.index()], node))));
            }
        }
    }

    Bounds bounds() {
        return parts.isEmpty() ? new Bounds(new Vector3f(), new Vector3f()) : new Bounds(min, max);
    }

    private void add(ModelNode node, Model.Part part) {
        Mesh mesh = part.mesh();
        JointWeights weights = mesh.jointWeights();
        Skin skin = node.skin();
        if (skin != null && weights != null) {
            // In a skin's bind pose, every joint gives the same transform, so the first can speak for them all.
            Matrix4fc[] palette = palettes.computeIfAbsent(skin, key -> paletteOf(key, node));
            parts.add(new Model.Part(mesh, part.material(), part.transform().mul(palette[0], new Matrix4f())));
            float[] positions = morphed(node, mesh);
            VertexDeformer.skin(positions, weights.joints(), weights.weights(), palette);
            include(Mesh.boundsOf(positions), part.transform());
            return;
        }
        Matrix4dc matrix = inModel[node.index()].mul(part.transform(), new Matrix4d());
        var placed = new Model.Part(mesh, part.material(), rounded(matrix, node));
        parts.add(placed);
        include(mesh.morphTargets().isEmpty() ? mesh.bounds() : Mesh.boundsOf(morphed(node, mesh)), placed.transform());
    }

    private void addRigid(Model.Part part) {
        parts.add(part);
        include(part.mesh().bounds(), part.transform());
    }

    private void include(Bounds bounds, Matrix4fc transform) {
        transform.transformAab(bounds.min(), bounds.max(), low, high);
        min.min(low);
        max.max(high);
    }

    private Matrix4fc[] paletteOf(Skin skin, ModelNode node) {
        var palette = new Matrix4fc[skin.jointCount()];
        Arrays.setAll(
                palette, i -> rounded(inModel[skin.node(i)].mul(skin.inverseBindMatrix(i), new Matrix4d()), node));
        return palette;
    }

    private static float[] morphed(ModelNode node, Mesh mesh) {
        float[] positions = mesh.copyOfPositions();
        for (int i = 0; i < mesh.morphTargets().size(); i++) {
            FloatBuffer displacements = mesh.morphTargets().get(i).displacements(Mesh.Attribute.POSITION);
            VertexDeformer.morph(positions, displacements, node.morphWeight(i));
        }
        return positions;
    }

    private static Light moved(Light light, Matrix4fc transform) {
        Vector3d direction = new Vector3d(light.direction()).mulDirection(transform);
        return new Light(
                light.kind(),
                light.color(),
                light.intensity(),
                transform.transformPosition(light.position(), new Vector3f()),
                // A node that is scaled to nothing has no direction.
                direction.lengthSquared() == 0 ? light.direction() : new Vector3f().set(direction.normalize()),
                light.range(),
                light.innerAngle(),
                light.outerAngle());
    }

    private static Matrix4f rounded(Matrix4dc matrix, ModelNode node) {
        Matrix4f rounded = new Matrix4f(matrix).determineProperties();
        if (!rounded.isFinite()) {
            throw new IllegalArgumentException("The transform of " + node + " overflows");
        }
        return rounded;
    }
}
