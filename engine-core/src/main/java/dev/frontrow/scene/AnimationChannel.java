package dev.frontrow.scene;

import java.util.Objects;

/**
 * The keyframes that animate one property of one node, as in a glTF animation channel. Immutable.
 *
 * @since 1.1
 */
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

    /** How values between two keyframes are computed. */
    public enum Interpolation {
        /** Each value holds until the next keyframe. */
        STEP,
        /** Linear interpolation. Rotations take the shorter arc at a constant speed (slerp). */
        LINEAR,
        /** A cubic Hermite spline. Each keyframe has three values: in-tangent, value and out-tangent. */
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
     * Creates a channel. It animates the first node named {@code node} in whichever model its clip is played on.
     *
     * @param times the time of each keyframe in seconds: at least one, none negative, and never decreasing; copied
     * @param values the floats of the first keyframe, then those of the second, and so on; copied
     * @throws IllegalArgumentException if a number is not finite, the times are out of order, or the number of values
     *     does not match the number of times
     */
    public static AnimationChannel of(
            String node, Property property, Interpolation interpolation, float[] times, float[] values) {
        String what = "The " + Objects.requireNonNull(property, "property") + " channel of '" + node + "'";
        return new AnimationChannel(node, -1, property, new Keyframes(what, property, interpolation, times, values));
    }

    /**
     * Returns a channel with the same keyframes, for the node at {@code index} in {@link Model#nodes()}. Use it when
     * several nodes share a name. If the node at that index has another name, the first node named {@code name} is
     * animated instead.
     */
    public AnimationChannel forNode(String name, int index) {
        return new AnimationChannel(name, index, property, keys);
    }

    /** The name of the node that the channel animates. */
    public String node() {
        return node;
    }

    /** The index that was given to {@link #forNode}, or -1 if the node is known only by name. */
    public int nodeIndex() {
        return nodeIndex;
    }

    /** What it animates. */
    public Property property() {
        return property;
    }

    /** The number of floats in one value: 3 for a translation or scale, 4 for a rotation, or one a morph target. */
    public int components() {
        return keys.width;
    }

    /** The time of the last keyframe, in seconds. */
    public float duration() {
        return keys.end();
    }

    /**
     * Writes the interpolated value at a time into {@code dest}, as {@link #components()} floats starting at
     * {@code offset}. A time before the first keyframe or after the last gives that keyframe's value.
     */
    public void sample(float seconds, float[] dest, int offset) {
        keys.sample(seconds, dest, offset);
    }
}
