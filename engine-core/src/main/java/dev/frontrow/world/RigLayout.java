package dev.frontrow.world;

import dev.frontrow.animation.Deformation;
import dev.frontrow.animation.Skeleton;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Rig}s of one model share: its skeleton, and a <i>slot</i> for each of its parts, hidden ones too. The
 * parts that hang on no node come first, as in {@link Model#parts()}.
 */
final class RigLayout {
    final Skeleton skeleton;

    /** Each with its transform to its node's space. */
    final List<Model.Part> slots = new ArrayList<>();

    final int[] skinnedSlots;

    /** The lights that hang on no node. */
    final List<Light> looseLights;

    final List<ModelNode> litNodes;
    final List<Camera> cameras;

    /** For each camera, its node or -1. */
    final int[] cameraNodes;

    private final int[] firstSlots;
    private final List<@Nullable ModelNode> slotNodes = new ArrayList<>();

    RigLayout(Model model) {
        skeleton = new Skeleton(model);
        List<ModelNode> nodes = model.nodes();
        int looseParts = model.parts().size();
        int looseLightCount = model.lights().size();
        var shown = new BitSet();
        for (ModelNode node : nodes) {
            ModelNode parent = node.parent();
            if (node.isVisible() && (parent == null || shown.get(parent.index()))) {
                shown.set(node.index());
                looseParts -= node.parts().size();
                looseLightCount -= node.lights().size();
            }
        }
        looseLights = List.copyOf(model.lights().subList(0, looseLightCount));
        litNodes = nodes.stream().filter(node -> !node.lights().isEmpty()).toList();
        cameras = model.cameras();
        cameraNodes = new int[cameras.size()];
        Arrays.fill(cameraNodes, -1);
        nodes.forEach(node -> node.camera().ifPresent(camera -> cameraNodes[camera] = node.index()));
        add(null, model.parts().subList(0, looseParts));
        firstSlots = new int[nodes.size() + 1];
        for (ModelNode node : nodes) {
            firstSlots[node.index()] = slots.size();
            add(node, node.parts());
        }
        firstSlots[nodes.size()] = slots.size();
        skinnedSlots = IntStream.range(firstSlots[0], slots.size())
                .filter(slot -> Deformation.isSkinned(
                        Objects.requireNonNull(nodeOf(slot)), slots.get(slot).mesh()))
                .toArray();
    }

    /** Whether {@link Model#parts()} falls short even at rest, so that an instance needs its rig from the start. */
    static boolean isAlwaysNeeded(Model model) {
        for (ModelNode node : model.nodes()) {
            if (!node.isVisible() || node.skin() != null || node.morphTargetCount() > 0) {
                return true;
            }
        }
        return false;
    }

    /** A node's slots end where the next node's start. */
    int firstSlot(int node) {
        return firstSlots[node];
    }

    @Nullable
    ModelNode nodeOf(int slot) {
        return slotNodes.get(slot);
    }

    /** A slot's material in a variant, or its own for null. */
    Material material(int slot, @Nullable String variant) {
        ModelNode node = nodeOf(slot);
        return node == null || variant == null
                ? slots.get(slot).material()
                : node.material(slot - firstSlots[node.index()], variant);
    }

    private void add(@Nullable ModelNode node, List<Model.Part> parts) {
        slots.addAll(parts);
        parts.forEach(part -> slotNodes.add(node));
    }
}
