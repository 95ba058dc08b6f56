package dev.frontrow.scene;

import java.util.List;
import java.util.Objects;

/**
 * One animation, such as a walk. Its channels find their nodes by name, so it plays on any model with those names.
 * Immutable, and safe to share between threads and renderers.
 */
public final class AnimationClip {
    private final String name;
    private final List<AnimationChannel> channels;
    private final float duration;

    private AnimationClip(String name, List<AnimationChannel> channels) {
        this.name = Objects.requireNonNull(name, "name");
        this.channels = List.copyOf(channels);
        duration = (float)
                channels.stream().mapToDouble(AnimationChannel::duration).max().orElse(0);
    }

    /** A clip of some channels. */
    public static AnimationClip of(String name, List<AnimationChannel> channels) {
        return new AnimationClip(name, channels);
    }

    /** The name that {@link Animator#play(String)} takes. */
    public String name() {
        return name;
    }

    /** The channels. */
    public List<AnimationChannel> channels() {
        return channels;
    }

    /** The time of its last key, in seconds. */
    public float duration() {
        return duration;
    }

    @Override
    public String toString() {
        return "clip '" + name + "'";
    }
}
