package dev.frontrow.animation;

import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.Skin;
import dev.frontrow.text.Names;
import java.nio.FloatBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Quaternionf;
import org.joml.Vector3f;

/**
 * A model's nodes in the flat form that posing needs, shared by all its instances in one scene.
 *
 * <p>A pose is one array of <i>values</i>: ten for each node (translation, rotation, scale), and then the morph weights
 * of all nodes.
 */
public final class Skeleton {
    public static final int TRANSLATION = 0;
    public static final int ROTATION = 3;
    public static final int SCALE = 7;
    static final int STRIDE = 10;
    static final int NONE = -1;

    final int[] parents;
    final float[] rest;
    final Matrix4fc[] restLocal;
    final Matrix4fc[] restInModel;

    /** Two spare poses for blending. Only the scene's thread poses, and one instance at a time. */
    final float[] mixed;

    final float[] incoming;

    private final String modelName;
    private final List<ModelNode> nodes;
    private final int[] weightStarts;
    private final Map<String, Integer> byName = new HashMap<>();
    private final Map<AnimationClip, ClipBinding> bindings = new WeakHashMap<>();
    private final Map<Skin, Map<Mesh, JointBounds>> jointBounds = new HashMap<>();
    private final Map<Mesh, float[]> morphReaches = new HashMap<>();

    /** It keeps no reference to the model itself, so that it can be a weak map's value. */
    public Skeleton(Model model) {
        modelName = model.name();
        nodes = model.nodes();
        int count = nodes.size();
        parents = new int[count];
        restLocal = new Matrix4fc[count];
        restInModel = new Matrix4fc[count];
        weightStarts = new int[count + 1];
        weightStarts[0] = count * STRIDE;
        var exact = new Matrix4d[count];
        for (int i = 0; i < count; i++) {
            ModelNode node = nodes.get(i);
            parents[i] = node.parent() == null ? NONE : node.parent().index();
            exact[i] = node.localTransform(new Matrix4d());
            restLocal[i] = new Matrix4f(exact[i]);
            restInModel[i] = new Matrix4f(parents[i] == NONE ? exact[i] : exact[parents[i]].mul(exact[i], exact[i]));
            weightStarts[i + 1] = weightStarts[i] + node.morphTargetCount();
            byName.putIfAbsent(node.name(), i);
        }
        rest = new float[weightStarts[count]];
        nodes.forEach(this::writeRest);
        mixed = new float[rest.length];
        incoming = new float[rest.length];
    }

    /** Where one of a node's three properties starts among the values. */
    public static int offset(int node, int property) {
        return node * STRIDE + property;
    }

    public List<ModelNode> nodes() {
        return nodes;
    }

    /** The first node with a name. It throws if there is none. */
    public int node(String name) {
        Integer found = byName.get(name);
        if (found == null) {
            throw Names.unknown(
                    "node", name, modelName, nodes.stream().map(ModelNode::name).toList());
        }
        return found;
    }

    /** Where a node's morph weights start among the values. They end where the next node's start. */
    public int weightStart(int node) {
        return weightStarts[node];
    }

    /** Some nodes, with all those below them. */
    BitSet withDescendants(BitSet roots) {
        var all = (BitSet) roots.clone();
        for (int node = 0; node < parents.length; node++) {
            if (parents[node] != NONE && all.get(parents[node])) {
                all.set(node);
            }
        }
        return all;
    }

    /** It throws if the clip has channels, and none is for a node of this model. */
    ClipBinding bind(AnimationClip clip) {
        ClipBinding binding = bindings.get(clip);
        if (binding == null) {
            binding = new ClipBinding(clip, this);
            if (binding.nodes.length == 0 && !clip.channels().isEmpty()) {
                throw new IllegalArgumentException(
                        "The " + clip + " moves no node of '" + modelName + "'. It looks for nodes such as '"
                                + clip.channels().get(0).node() + "'");
            }
            bindings.put(clip, binding);
        }
        return binding;
    }

    /** The node that a channel moves, or {@link #NONE}. */
    int target(AnimationChannel channel) {
        int index = channel.nodeIndex();
        boolean named =
                index >= 0 && index < nodes.size() && nodes.get(index).name().equals(channel.node());
        return named ? index : byName.getOrDefault(channel.node(), NONE);
    }

    JointBounds jointBounds(Skin skin, Mesh mesh) {
        return jointBounds
                .computeIfAbsent(skin, key -> new HashMap<>())
                .computeIfAbsent(mesh, key -> new JointBounds(skin, key));
    }

    /** For each of a mesh's morph targets, how far it moves any vertex. */
    float[] morphReaches(Mesh mesh) {
        return morphReaches.computeIfAbsent(mesh, key -> {
            float[] reaches = new float[key.morphTargets().size()];
            for (int i = 0; i < reaches.length; i++) {
                FloatBuffer moves = key.morphTargets().get(i).displacements(Mesh.Attribute.POSITION);
                while (moves != null && moves.hasRemaining()) {
                    reaches[i] = Math.max(reaches[i], Vector3f.length(moves.get(), moves.get(), moves.get()));
                }
            }
            return reaches;
        });
    }

    private void writeRest(ModelNode node) {
        Vector3f move = node.translation(new Vector3f());
        Quaternionf turn = node.rotation(new Quaternionf());
        Vector3f size = node.scale(new Vector3f());
        float[] own = {move.x, move.y, move.z, turn.x, turn.y, turn.z, turn.w, size.x, size.y, size.z};
        System.arraycopy(own, 0, rest, node.index() * STRIDE, STRIDE);
        for (int target = 0; target < node.morphTargetCount(); target++) {
            rest[weightStarts[node.index()] + target] = node.morphWeight(target);
        }
    }
}
