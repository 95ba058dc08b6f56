package dev.frontrow.world;

import dev.frontrow.animation.Pose;
import dev.frontrow.animation.Skeleton;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.MorphTarget;
import dev.frontrow.scene.SceneNode;
import dev.frontrow.text.Names;
import java.util.List;
import java.util.Objects;
import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Quaternionfc;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/** A {@link SceneNode}: a handle on one node of a {@link Rig}. */
final class RigNode implements SceneNode {
    final Rig rig;

    @Nullable
    Material material;

    private final ModelNode node;

    RigNode(Rig rig, ModelNode node) {
        this.rig = rig;
        this.node = node;
    }

    @Override
    public Instance instance() {
        return rig.instance;
    }

    @Override
    public ModelNode modelNode() {
        return node;
    }

    @Override
    public String name() {
        return node.name();
    }

    @Override
    public void setTranslation(Vector3fc translation) {
        hold(Skeleton.TRANSLATION, "translation", translation);
    }

    @Override
    public void setRotation(Quaternionfc rotation) {
        rig.checkUsable();
        float scale = 1 / (float) Math.sqrt(rotation.lengthSquared());
        if (!(scale > 0 && Float.isFinite(scale))) {
            throw new IllegalArgumentException(
                    "The rotation of " + node + " must be finite and not 0, not " + rotation);
        }
        hold(Skeleton.ROTATION, rotation.x() * scale, rotation.y() * scale, rotation.z() * scale);
        rig.pose.hold(node.index(), offset(Skeleton.ROTATION) + 3, rotation.w() * scale);
    }

    @Override
    public void setScale(Vector3fc scale) {
        hold(Skeleton.SCALE, "scale", scale);
    }

    @Override
    public void setMorphWeight(String target, float weight) {
        rig.checkUsable();
        if (!Float.isFinite(weight)) {
            throw new IllegalArgumentException("A morph weight of " + node + " must be finite, not " + weight);
        }
        rig.pose.hold(node.index(), weightOffset(target), weight);
    }

    @Override
    public void reset() {
        rig.checkUsable();
        rig.pose.release(node.index());
    }

    @Override
    public Vector3f translation(Vector3f dest) {
        return read(Skeleton.TRANSLATION, dest);
    }

    @Override
    public Quaternionf rotation(Quaternionf dest) {
        Pose pose = settled();
        int at = offset(Skeleton.ROTATION);
        return dest.set(pose.value(at), pose.value(at + 1), pose.value(at + 2), pose.value(at + 3));
    }

    @Override
    public Vector3f scale(Vector3f dest) {
        return read(Skeleton.SCALE, dest);
    }

    @Override
    public float morphWeight(String target) {
        return settled().value(weightOffset(target));
    }

    @Override
    public Matrix4f worldTransform(Matrix4f dest) {
        settled();
        return inWorld(dest);
    }

    @Override
    public void setVisible(boolean visible) {
        rig.checkUsable();
        rig.setHidden(node.index(), !visible);
    }

    @Override
    public boolean isVisible() {
        return !rig.isHidden(node.index());
    }

    @Override
    public void setMaterial(@Nullable Material newMaterial) {
        rig.checkUsable();
        if (!Objects.equals(material, newMaterial)) {
            material = newMaterial;
            rig.instance.materialsChanged();
        }
    }

    @Override
    public String toString() {
        return node.toString();
    }

    /** As {@link #worldTransform}, in the pose as it was last settled. */
    Matrix4f inWorld(Matrix4f dest) {
        return rig.instance.read(dest).mulAffine(rig.pose.matrix(node.index()));
    }

    boolean isShown() {
        return rig.instance.isShown() && rig.isShown(node.index());
    }

    private Pose settled() {
        rig.checkUsable();
        rig.instance.settle();
        return rig.pose;
    }

    private int offset(int property) {
        return Skeleton.offset(node.index(), property);
    }

    private Vector3f read(int property, Vector3f dest) {
        Pose pose = settled();
        int at = offset(property);
        return dest.set(pose.value(at), pose.value(at + 1), pose.value(at + 2));
    }

    private void hold(int property, String what, Vector3fc value) {
        rig.checkUsable();
        if (!value.isFinite()) {
            throw new IllegalArgumentException("The " + what + " of " + node + " must be finite, not " + value);
        }
        hold(property, value.x(), value.y(), value.z());
    }

    private void hold(int property, float x, float y, float z) {
        rig.pose.hold(node.index(), offset(property), x);
        rig.pose.hold(node.index(), offset(property) + 1, y);
        rig.pose.hold(node.index(), offset(property) + 2, z);
    }

    private int weightOffset(String target) {
        for (int part = 0; part < node.parts().size(); part++) {
            List<MorphTarget> targets = node.parts().get(part).mesh().morphTargets();
            for (int i = 0; i < targets.size(); i++) {
                if (targets.get(i).name().equals(target)) {
                    return rig.layout.skeleton.weightStart(node.index()) + i;
                }
            }
        }
        List<String> known = node.parts().stream()
                .flatMap(part -> part.mesh().morphTargets().stream())
                .map(MorphTarget::name)
                .distinct()
                .toList();
        throw Names.unknown("morph target", target, node.name(), known);
    }
}
