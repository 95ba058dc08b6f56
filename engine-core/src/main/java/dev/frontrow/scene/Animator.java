package dev.frontrow.scene;

import org.jspecify.annotations.Nullable;

/**
 * Plays animation clips on one {@link Instance}. Time passes only when the game calls {@link Scene#advance}. Use an
 * animator on the renderer's thread only.
 *
 * <pre>{@code
 * fox.animator().play("Walk");
 * fox.animator().crossFade("Run", 0.3f).setSpeed(1.2f);
 * Animator head = fox.animator().addLayer("Neck");
 * head.play("Survey").setLooping(false);
 * }</pre>
 *
 * <p>Every clip starts from time 0, looping, at a speed of 1, so call {@link #setLooping} and {@link #setSpeed} after
 * starting it. A clip may come from another model: its channels are matched to this model's nodes by name. An unknown
 * clip or node name, or a clip that matches none of this model's nodes, throws {@link IllegalArgumentException}.
 *
 * <p>Games do not implement this interface, and it may gain methods.
 *
 * @since 1.1
 */
public interface Animator {
    /** Plays the model's clip with this name from its start, replacing whatever was playing. */
    Animator play(String clip);

    /** Plays a clip from its start, replacing whatever was playing. */
    Animator play(AnimationClip clip);

    /** Like {@link #crossFade(AnimationClip, float)}, for the model's clip with this name. */
    Animator crossFade(String clip, float seconds);

    /**
     * Starts a clip, and blends to it from the current pose over {@code seconds}. The old clip keeps playing during the
     * fade. If {@code clip} is already the current clip, nothing changes, so a game can call this in every frame.
     */
    Animator crossFade(AnimationClip clip, float seconds);

    /**
     * Fades out the current clip over {@code seconds}, or stops it at once if that is 0. The nodes return to the
     * model's rest pose or, if this animator is a {@linkplain #addLayer layer}, to the pose that the layers below give
     * them.
     */
    Animator fadeOut(float seconds);

    /** Sets whether the current clip starts again at its end. If not, it holds its last pose. */
    Animator setLooping(boolean looping);

    /**
     * Sets the current clip's playback speed, where 1 is normal. 0 pauses it, and a negative speed plays it backwards.
     */
    Animator setSpeed(float speed);

    /** Jumps to a time in the current clip. The time is clamped to the clip's duration. */
    Animator seek(float seconds);

    /** The time in the current clip, in seconds. */
    float time();

    /** The current clip, which during a cross-fade is the one fading in, or null if there is none. */
    @Nullable
    AnimationClip clip();

    /** Whether there is a current clip that has not ended. A looping clip never ends, and a paused one still counts. */
    boolean isPlaying();

    /**
     * Adds a <i>layer</i>: another animator for the same instance, whose pose is blended over those of the earlier
     * ones. Each call adds a new layer and none can be removed, so call it once and keep the result.
     *
     * @param mask node names. The layer animates only these nodes and their descendants, or every node if no name is
     *     given.
     */
    Animator addLayer(String... mask);

    /** Sets how strongly this animator's pose replaces the pose below it, from 0 to 1. The default is 1. */
    Animator setWeight(float weight);
}
