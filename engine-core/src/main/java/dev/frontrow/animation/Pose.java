package dev.frontrow.animation;

import dev.frontrow.scene.Animator;
import dev.frontrow.scene.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.jspecify.annotations.Nullable;

/**
 * One instance's nodes as they stand now: the pose at rest, then each layer's clips, then what the game has set.
 *
 * <p>Only nodes that a clip or the game has ever touched are worked out, with those below them. One door in a city costs
 * one door, and the rest keep the matrices that were composed in doubles.
 */
public final class Pose {
    /** The instance that a pose belongs to. */
    public interface Owner {
        /** Throws unless the instance can be used now, from this thread. */
        void checkUsable();

        /** Hears that the pose must be evaluated again. */
        void poseChanged();

        /** The model, for its clips' names. */
        Model model();
    }

    final Skeleton skeleton;
    final Owner owner;
    final float[] values;

    private final List<AnimationLayer> layers = new ArrayList<>();
    private final Matrix4fc[] matrices;
    private final Matrix4f local = new Matrix4f();

    /** The values that the game has set, and which those are. */
    private final float[] held;

    private final BitSet isHeld = new BitSet();
    private final BitSet touched = new BitSet();
    private int[] touchedNodes = {};
    private int[] movingNodes = {};
    private Matrix4f[] movingMatrices = {};
    private boolean touchedMore;
    private long version;

    public Pose(Skeleton skeleton, Owner owner) {
        this.skeleton = skeleton;
        this.owner = owner;
        values = skeleton.rest.clone();
        held = new float[values.length];
        matrices = skeleton.restInModel.clone();
    }

    /** The lowest layer. */
    public Animator animator() {
        return layers.isEmpty() ? addLayer(null) : layers.get(0);
    }

    public void advance(float seconds) {
        for (int i = 0; i < layers.size(); i++) {
            layers.get(i).advance(seconds);
        }
    }

    /** Sets one of a node's values, whatever the clips say. */
    public void hold(int node, int offset, float value) {
        touch(node);
        held[offset] = value;
        isHeld.set(offset);
        owner.poseChanged();
    }

    /** Undoes {@link #hold} for all of a node's values. */
    public void release(int node) {
        isHeld.clear(Skeleton.offset(node, 0), Skeleton.offset(node + 1, 0));
        isHeld.clear(skeleton.weightStart(node), skeleton.weightStart(node + 1));
        owner.poseChanged();
    }

    /** Brings the values and the matrices up to date. */
    public void evaluate() {
        if (touchedMore) {
            findMovingNodes();
        }
        copy(skeleton.rest, values);
        for (int i = 0; i < layers.size(); i++) {
            layers.get(i).apply();
        }
        for (int at = isHeld.nextSetBit(0); at >= 0; at = isHeld.nextSetBit(at + 1)) {
            values[at] = held[at];
        }
        for (int i = 0; i < movingNodes.length; i++) {
            int node = movingNodes[i];
            Matrix4fc own = touched.get(node) ? compose(node) : skeleton.restLocal[node];
            if (skeleton.parents[node] == Skeleton.NONE) {
                movingMatrices[i].set(own);
            } else {
                matrices[skeleton.parents[node]].mulAffine(own, movingMatrices[i]);
            }
        }
        version++;
    }

    public float value(int offset) {
        return values[offset];
    }

    /** The transform from a node's space to the model's. */
    public Matrix4fc matrix(int node) {
        return matrices[node];
    }

    /** The nodes that may have left their rest, each before those below it. */
    public int[] movingNodes() {
        return movingNodes;
    }

    /** Changes with each {@link #evaluate}. */
    long version() {
        return version;
    }

    AnimationLayer addLayer(@Nullable BitSet mask) {
        layers.add(new AnimationLayer(this, mask));
        return layers.get(layers.size() - 1);
    }

    void touch(int node) {
        touchedMore |= !touched.get(node);
        touched.set(node);
    }

    /** Copies at least the touched nodes' values. */
    void copy(float[] from, float[] to) {
        if (touchedNodes.length * 8 > skeleton.parents.length) {
            System.arraycopy(from, 0, to, 0, from.length);
            return;
        }
        for (int node : touchedNodes) {
            int weights = skeleton.weightStart(node);
            System.arraycopy(from, node * Skeleton.STRIDE, to, node * Skeleton.STRIDE, Skeleton.STRIDE);
            System.arraycopy(from, weights, to, weights, skeleton.weightStart(node + 1) - weights);
        }
    }

    /** Moves the touched nodes of {@code pose}, or those of them in a mask, a share of the way to {@code other}. */
    void blend(float[] pose, float[] other, float share, @Nullable BitSet mask) {
        for (int node : touchedNodes) {
            if (mask == null || mask.get(node)) {
                int at = node * Skeleton.STRIDE;
                mix(pose, other, share, at + Skeleton.TRANSLATION, at + Skeleton.ROTATION);
                mixRotation(pose, other, share, at + Skeleton.ROTATION);
                mix(pose, other, share, at + Skeleton.SCALE, at + Skeleton.STRIDE);
                mix(pose, other, share, skeleton.weightStart(node), skeleton.weightStart(node + 1));
            }
        }
    }

    private static void mix(float[] pose, float[] other, float share, int from, int to) {
        for (int i = from; i < to; i++) {
            pose[i] += (other[i] - pose[i]) * share;
        }
    }

    /** Along the shorter arc. A blend need not keep an even speed, so a straight line will do. */
    private static void mixRotation(float[] a, float[] b, float share, int at) {
        float cosine = a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2] + a[at + 3] * b[at + 3];
        float keep = 1 - share;
        float scale = 1 / (float) Math.sqrt(keep * keep + share * share + 2 * keep * share * Math.abs(cosine));
        float ofA = keep * scale;
        float ofB = Math.copySign(share * scale, cosine);
        for (int i = at; i < at + 4; i++) {
            a[i] = a[i] * ofA + b[i] * ofB;
        }
    }

    private Matrix4f compose(int node) {
        float[] v = values;
        int at = node * Skeleton.STRIDE;
        return local.translationRotateScale(
                v[at], v[at + 1], v[at + 2], v[at + 3], v[at + 4], v[at + 5], v[at + 6], v[at + 7], v[at + 8],
                v[at + 9]);
    }

    private void findMovingNodes() {
        touchedMore = false;
        touchedNodes = touched.stream().toArray();
        movingNodes = skeleton.withDescendants(touched).stream().toArray();
        movingMatrices = new Matrix4f[movingNodes.length];
        for (int i = 0; i < movingNodes.length; i++) {
            movingMatrices[i] = new Matrix4f();
            matrices[movingNodes[i]] = movingMatrices[i];
        }
    }
}
