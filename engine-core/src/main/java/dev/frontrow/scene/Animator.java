package dev.frontrow.scene;

import org.jspecify.annotations.Nullable;

/**
 * Plays clips on one {@link Instance}, as {@link Scene#advance} moves time on. For the renderer's thread only.
 *
 * <pre>{@code
 * fox.animator().play("Walk");
 * fox.animator().crossFade("Run", 0.3f).setSpeed(1.2f);
 * Animator head = fox.animator().addLayer("Neck");
 * head.play("Survey").setLooping(false);
 * }</pre>
 *
 * <p>A clip starts at its beginning, looping, at a speed of 1. It may come from another model, and its channels are then
 * matched to this one's nodes by name. An unknown name, or a clip with no node in this model, throws {@link
 * IllegalArgumentException}. Games do not implement this interface, and it may gain methods.
 */
public interface Animator {
    /** Plays one of the model's own clips. */
    Animator play(String clip);

    /** Plays a clip from its start, in place of whatever was playing. */
    Animator play(AnimationClip clip);

    /** Fades to one of the model's own clips. */
    Animator crossFade(String clip, float seconds);

    /**
     * Fades from the present pose to a clip, while both go on playing. If that clip is already the current one, nothing
     * changes, so a game can ask for it in every frame.
     */
    Animator crossFade(AnimationClip clip, float seconds);

    /** Fades to the pose at rest, or in a layer to the pose of the layers below. With 0 seconds it stops at once. */
    Animator fadeOut(float seconds);

    /** Sets whether the current clip starts again at its end. If not, it holds its last pose. */
    Animator setLooping(boolean looping);

    /** Sets how fast the current clip plays. 0 pauses it, and a negative speed plays it backwards. */
    Animator setSpeed(float speed);

    /** Goes to a time in the current clip, clamped to its ends. */
    Animator seek(float seconds);

    /** The time in the current clip, in seconds. */
    float time();

    /** The clip that is playing or being faded to, or null. */
    @Nullable
    AnimationClip clip();

    /** False if there is no clip, or one that does not loop has reached its end. */
    boolean isPlaying();

    /**
     * Adds an animator whose clips play on top of the instance's others. Add it once, and keep it.
     *
     * @param mask the layer moves only the nodes with these names and those below them; with none, it moves all
     */
    Animator addLayer(String... mask);

    /** Sets how far this animator's pose replaces the one below it, from 0 to 1. It starts at 1. */
    Animator setWeight(float weight);
}
