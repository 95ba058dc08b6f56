package dev.frontrow.scene;

import java.util.Objects;

/** The keys of one property of one node, as in glTF. Immutable. */
public final class AnimationChannel {
    /** What a channel animates. */
    public enum Property {
        /** X, Y and Z. */
        TRANSLATION,
        /** A quaternion: X, Y, Z and W. */
        ROTATION,
        /** X, Y and Z. */
        SCALE,
        /** One weight for each morph target. */
        MORPH_WEIGHTS
    }

    /** What happens between two keys. */
    public enum Interpolation {
        /** Each value holds until the next key. */
        STEP,
        /** A straight line, or for rotations the shorter arc at an even speed. */
        LINEAR,
        /** A Hermite spline. Each key has three values: the tangent that arrives, its own, and the one that leaves. */
        CUBIC_SPLINE
    }

    private final String node;
    private final int nodeIndex;
    private final Property property;
    private final Keyframes keys;

    private AnimationChannel(String node, int nodeIndex, Property property, Keyframes keys) {
        this.node = Objects.requireNonNull(node, "node");
        this.nodeIndex = nodeIndex;
        this.property = property;
        this.keys = keys;
    }

    /**
     * A channel for the first node with a name, in whichever model its clip is played on.
     *
     * @param times in seconds, at least one, none negative and none before the one before it; copied
     * @param values those of each key in turn; copied
     * @throws IllegalArgumentException if a number is not finite, or the lengths disagree
     */
    public static AnimationChannel of(
            String node, Property property, Interpolation interpolation, float[] times, float[] values) {
        String what = "The " + Objects.requireNonNull(property, "property") + " channel of '" + node + "'";
        return new AnimationChannel(node, -1, property, new Keyframes(what, property, interpolation, times, values));
    }

    /**
     * The same keys for a node that is known by its position too. That node is taken if it has the name, which tells
     * nodes with one name apart.
     */
    public AnimationChannel forNode(String name, int index) {
        return new AnimationChannel(name, index, property, keys);
    }

    /** The name of the node. */
    public String node() {
        return node;
    }

    /** The position that was given to {@link #forNode}, or -1. */
    public int nodeIndex() {
        return nodeIndex;
    }

    /** What it animates. */
    public Property property() {
        return property;
    }

    /** How many floats a value has. */
    public int components() {
        return keys.width;
    }

    /** The time of the last key, in seconds. */
    public float duration() {
        return keys.end();
    }

    /** Writes the value at a time into {@code dest}, from {@code offset}. Beyond the keys, the nearest one holds. */
    public void sample(float seconds, float[] dest, int offset) {
        keys.sample(seconds, dest, offset);
    }
}
