package dev.frontrow.scene;

import java.util.List;
import java.util.Objects;

/**
 * One animation, such as a walk cycle. Its channels find their nodes by name, so it can play on any model whose nodes
 * have those names. Immutable, and safe to share between threads and renderers.
 *
 * @since 1.1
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

    /** Creates a clip whose channels all play together. The list is copied. */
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

    /** The time of the latest keyframe in any channel, in seconds. */
    public float duration() {
        return duration;
    }

    @Override
    public String toString() {
        return "clip '" + name + "'";
    }
}
