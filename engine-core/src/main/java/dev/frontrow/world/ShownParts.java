package dev.frontrow.world;

import dev.frontrow.scene.Light;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.visibility.LooseOctree;
import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;

/** What is on show in a world: the parts' boxes, in a tree, and the instances that have lights. */
public final class ShownParts {
    /** Receives each light that shines. */
    public interface LightVisitor {
        /** The matrix goes from the light's own space to the world's, and lasts only for the call. */
        void visit(Light light, Matrix4fc toWorld, boolean castsShadow);
    }

    final LooseOctree tree = new LooseOctree();

    private final PartTable parts;
    private final ArrayList<SceneInstance> lit = new ArrayList<>();
    private final float[] box = new float[6];
    private final Matrix4f matrix = new Matrix4f();

    ShownParts(PartTable parts) {
        this.parts = parts;
    }

    /** Visits the lights, in a steady order. The world must have settled. */
    public void forEachLight(LightVisitor visitor) {
        for (int i = 0; i < lit.size(); i++) {
            SceneInstance instance = lit.get(i);
            Rig rig = instance.rig;
            visit(
                    rig == null ? instance.model().lights() : rig.layout.looseLights,
                    instance.read(matrix),
                    instance,
                    visitor);
            for (int j = 0; rig != null && j < rig.layout.litNodes.size(); j++) {
                ModelNode node = rig.layout.litNodes.get(j);
                if (rig.isShown(node.index())) {
                    visit(
                            node.lights(),
                            instance.read(matrix).mulAffine(rig.pose.matrix(node.index())),
                            instance,
                            visitor);
                }
            }
        }
    }

    /** Follows an instance that has moved as a whole. */
    void move(SceneInstance instance) {
        for (int part = instance.firstPart; part != PartTable.END; part = parts.next(part)) {
            if (instance.rig == null || tree.contains(part)) {
                move(part, instance);
            }
        }
    }

    /** Follows a part whose place in its model, or whose shape, has changed. */
    void reshape(int part, SceneInstance instance) {
        parts.fitBox(part);
        if (tree.contains(part)) {
            move(part, instance);
        }
    }

    /** Follows a part whose material has changed. */
    void relabel(int part, SceneInstance instance) {
        if (tree.contains(part)) {
            tree.remove(part);
            add(part, instance);
        }
    }

    /** Shows those of an instance's parts that no node hides, or none. */
    void setShown(SceneInstance instance, boolean shown, boolean wasShown) {
        Rig rig = instance.rig;
        for (int part = instance.firstPart, slot = 0; part != PartTable.END; part = parts.next(part), slot++) {
            if (!shown || (rig != null && !rig.isSlotShown(slot))) {
                tree.remove(part);
            } else if (!tree.contains(part)) {
                add(part, instance);
            }
        }
        boolean hasLights = !instance.model().lights().isEmpty() || (rig != null && !rig.layout.litNodes.isEmpty());
        if (hasLights && shown && !wasShown) {
            lit.add(instance);
        } else if (hasLights && !shown && wasShown) {
            lit.remove(instance);
        }
    }

    private void add(int part, SceneInstance instance) {
        parts.box(part, instance, box);
        parts.markChanged(part);
        tree.add(part, parts.uses(part), box);
    }

    private void move(int part, SceneInstance instance) {
        parts.box(part, instance, box);
        parts.markChanged(part);
        tree.move(part, box);
    }

    private static void visit(List<Light> lights, Matrix4fc toWorld, SceneInstance owner, LightVisitor visitor) {
        for (int i = 0; i < lights.size(); i++) {
            visitor.visit(lights.get(i), toWorld, owner.lightsCastShadows);
        }
    }
}
