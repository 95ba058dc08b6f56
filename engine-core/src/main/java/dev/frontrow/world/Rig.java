package dev.frontrow.world;

import dev.frontrow.animation.Deformation;
import dev.frontrow.animation.JointPalette;
import dev.frontrow.animation.Pose;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.Skin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.joml.Matrix4f;
import org.jspecify.annotations.Nullable;

/**
 * The moving side of an instance: its pose, and where that puts its parts and the instances that it carries. An instance
 * gets a rig only when it needs one, so a still model costs nothing here.
 *
 * <p>A change only marks the rig. {@link #settle} does the work once, before a frame, a pick or a read.
 */
final class Rig implements Pose.Owner {
    final SceneInstance instance;
    final RigLayout layout;
    final Pose pose;

    /** Its position in the world's list of rigs. */
    int listIndex;

    private final World world;

    /** The number of the part in each of the layout's slots. */
    private final int[] parts;

    private final BitSet hiddenNodes = new BitSet();
    private final BitSet shownNodes = new BitSet();
    private final Map<ModelNode, RigNode> nodes = new HashMap<>();
    private final List<SceneInstance> carried = new ArrayList<>();
    private final Matrix4f matrix = new Matrix4f();
    private boolean poseChanged;
    private boolean moved;

    /** The instance's parts must be in the world, in the order of the layout's slots. */
    Rig(World world, SceneInstance instance, RigLayout layout) {
        this.world = world;
        this.instance = instance;
        this.layout = layout;
        pose = new Pose(layout.skeleton, this);
        parts = new int[layout.slots.size()];
        for (int slot = 0, part = instance.firstPart;
                slot < parts.length;
                slot++, part = world.parts().next(part)) {
            parts[slot] = part;
        }
        layout.skeleton.nodes().forEach(node -> hiddenNodes.set(node.index(), !node.isVisible()));
        findShownNodes();
    }

    /** Places every part, for an instance that was given the slots' own parts. */
    void placeAll() {
        var palettes = new HashMap<Skin, JointPalette>();
        for (ModelNode node : layout.skeleton.nodes()) {
            for (int slot = layout.firstSlot(node.index()); slot < layout.firstSlot(node.index() + 1); slot++) {
                Model.Part source = layout.slots.get(slot);
                int part = parts[slot];
                if (Deformation.isSkinned(node, source.mesh())) {
                    Skin skin = Objects.requireNonNull(node.skin());
                    JointPalette palette = palettes.computeIfAbsent(skin, key -> new JointPalette(key, pose, part));
                    world.parts().deform(part, new Deformation(pose, node, source.mesh(), palette));
                } else if (Deformation.appliesTo(node, source.mesh())) {
                    world.parts().deform(part, new Deformation(pose, node, source.mesh(), null));
                }
            }
            place(node.index());
        }
        placeSkinned();
    }

    @Override
    public void checkUsable() {
        instance.checkUsable();
    }

    @Override
    public Model model() {
        return instance.model();
    }

    @Override
    public void poseChanged() {
        poseChanged = true;
    }

    /** Notes that the instance as a whole has moved, and what it carries must follow. */
    void instanceMoved() {
        moved = true;
    }

    /** Brings the pose, the parts' boxes and the carried instances up to date. */
    void settle() {
        if (poseChanged) {
            poseChanged = false;
            moved = true;
            pose.evaluate();
            for (int node : pose.movingNodes()) {
                place(node);
            }
            placeSkinned();
        }
        if (moved) {
            moved = false;
            for (int i = 0; i < carried.size(); i++) {
                carried.get(i).followCarrier();
            }
        }
    }

    RigNode node(int index) {
        ModelNode node = layout.skeleton.nodes().get(index);
        RigNode known = nodes.get(node);
        if (known == null) {
            known = new RigNode(this, node);
            nodes.put(node, known);
        }
        return known;
    }

    /** The material that the game has given a slot's node, or null. */
    @Nullable
    Material materialOf(int slot) {
        ModelNode node = layout.nodeOf(slot);
        RigNode known = node == null ? null : nodes.get(node);
        return known == null ? null : known.material;
    }

    boolean isHidden(int node) {
        return hiddenNodes.get(node);
    }

    void setHidden(int node, boolean hidden) {
        if (hidden != hiddenNodes.get(node)) {
            hiddenNodes.set(node, hidden);
            findShownNodes();
            instance.refreshShown();
        }
    }

    /** Whether neither a node nor any above it is hidden. */
    boolean isShown(int node) {
        return shownNodes.get(node);
    }

    boolean isSlotShown(int slot) {
        ModelNode node = layout.nodeOf(slot);
        return node == null || isShown(node.index());
    }

    /** The instances on its nodes. They add and remove themselves. */
    List<SceneInstance> carried() {
        return carried;
    }

    private void findShownNodes() {
        List<ModelNode> all = layout.skeleton.nodes();
        for (int i = 0; i < all.size(); i++) {
            ModelNode parent = all.get(i).parent();
            shownNodes.set(i, !hiddenNodes.get(i) && (parent == null || shownNodes.get(parent.index())));
        }
    }

    private void place(int node) {
        for (int slot = layout.firstSlot(node); slot < layout.firstSlot(node + 1); slot++) {
            if (!world.parts().isSkinned(parts[slot])) {
                pose.matrix(node).mulAffine(layout.slots.get(slot).transform(), matrix);
                world.parts().setTransform(parts[slot], matrix);
                world.shown().reshape(parts[slot], instance);
            }
        }
    }

    private void placeSkinned() {
        for (int slot : layout.skinnedSlots) {
            world.shown().reshape(parts[slot], instance);
        }
    }
}
