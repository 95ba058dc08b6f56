package dev.frontrow.animation;

import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.Animator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Animator}: a short stack of clips, each fading in over the ones below it. So a fade that interrupts another
 * starts from the pose that was showing. Once the top one has faded in, the others are dropped.
 */
final class AnimationLayer implements Animator {
    private static final int MOST_TRACKS = 6;

    /** One playing of a clip, or of nothing, which leaves the pose of the layers below. */
    private static final class Track {
        @Nullable
        AnimationClip clip;

        @Nullable
        ClipBinding binding;

        float duration;
        float time;
        float speed;
        boolean looping;
        float fade;
        float fadeSeconds;

        void sample(float[] values) {
            if (binding != null) {
                binding.sample(time, values);
            }
        }

        /** Returns whether that has changed the pose. */
        boolean advance(float seconds) {
            float before = time;
            double later = time + (double) seconds * speed;
            time = (float)
                    (looping && duration > 0 && later != before
                            ? later - Math.floor(later / duration) * duration
                            : Math.max(0, Math.min(later, duration)));
            boolean fading = fade < 1;
            fade = fading ? Math.min(1, fade + seconds / fadeSeconds) : 1;
            return fading || time != before;
        }
    }

    private final Pose pose;
    private final @Nullable BitSet mask;
    private final Track[] tracks = new Track[MOST_TRACKS];
    private int count = 1;
    private float weight = 1;

    AnimationLayer(Pose pose, @Nullable BitSet mask) {
        this.pose = pose;
        this.mask = mask;
        Arrays.setAll(tracks, i -> new Track());
        tracks[0].fade = 1;
    }

    @Override
    public Animator play(String clip) {
        return play(pose.owner.model().clip(clip));
    }

    @Override
    public Animator play(AnimationClip clip) {
        return start(Objects.requireNonNull(clip, "clip"), 0);
    }

    @Override
    public Animator crossFade(String clip, float seconds) {
        return crossFade(pose.owner.model().clip(clip), seconds);
    }

    @Override
    public Animator crossFade(AnimationClip clip, float seconds) {
        checkFade(seconds);
        return clip.equals(clip()) ? this : start(clip, seconds);
    }

    @Override
    public Animator fadeOut(float seconds) {
        checkFade(seconds);
        return clip() == null && seconds > 0 ? this : start(null, seconds);
    }

    @Override
    public Animator setLooping(boolean looping) {
        current().looping = looping;
        return this;
    }

    @Override
    public Animator setSpeed(float speed) {
        current().speed = checked("A clip's speed", speed, -Float.MAX_VALUE, Float.MAX_VALUE);
        return this;
    }

    @Override
    public Animator seek(float seconds) {
        Track track = current();
        track.time =
                Math.max(0, Math.min(checked("A time", seconds, -Float.MAX_VALUE, Float.MAX_VALUE), track.duration));
        pose.owner.poseChanged();
        return this;
    }

    @Override
    public float time() {
        return current().time;
    }

    @Override
    public @Nullable AnimationClip clip() {
        return current().clip;
    }

    @Override
    public boolean isPlaying() {
        Track track = current();
        return track.clip != null
                && (track.looping || (track.speed < 0 ? track.time > 0 : track.time < track.duration));
    }

    @Override
    public Animator addLayer(String... names) {
        pose.owner.checkUsable();
        var roots = new BitSet();
        for (String name : names) {
            roots.set(pose.skeleton.node(name));
        }
        return pose.addLayer(names.length == 0 ? null : pose.skeleton.withDescendants(roots));
    }

    @Override
    public Animator setWeight(float newWeight) {
        pose.owner.checkUsable();
        weight = checked("A layer's weight", newWeight, 0, 1);
        pose.owner.poseChanged();
        return this;
    }

    void advance(float seconds) {
        boolean changed = false;
        for (int i = 0; i < count; i++) {
            changed |= tracks[i].advance(seconds);
        }
        dropCovered();
        if (changed && weight > 0) {
            pose.owner.poseChanged();
        }
    }

    /** Lays this layer over the pose's values. */
    void apply() {
        if (count == 1 && weight == 1 && mask == null) {
            tracks[0].sample(pose.values);
        } else if (weight > 0 && (count > 1 || tracks[0].clip != null)) {
            float[] mixed = pose.skeleton.mixed;
            float[] incoming = pose.skeleton.incoming;
            pose.copy(pose.values, mixed);
            tracks[0].sample(mixed);
            for (int i = 1; i < count; i++) {
                pose.copy(pose.values, incoming);
                tracks[i].sample(incoming);
                pose.blend(mixed, incoming, tracks[i].fade, null);
            }
            pose.blend(pose.values, mixed, weight, mask);
        }
    }

    private static void checkFade(float seconds) {
        checked("A fade's length", seconds, 0, Float.MAX_VALUE);
    }

    private Animator start(@Nullable AnimationClip clip, float seconds) {
        pose.owner.checkUsable();
        ClipBinding binding = clip == null ? null : pose.skeleton.bind(clip);
        for (int i = 0; binding != null && i < binding.nodes.length; i++) {
            pose.touch(binding.nodes[i]);
        }
        if (count == MOST_TRACKS) {
            tracks[1].fade = 1;
            dropCovered();
        }
        Track track = tracks[count++];
        track.clip = clip;
        track.binding = binding;
        track.duration = clip == null ? 0 : clip.duration();
        track.time = 0;
        track.speed = 1;
        track.looping = true;
        track.fadeSeconds = seconds;
        track.fade = seconds == 0 ? 1 : 0;
        dropCovered();
        pose.owner.poseChanged();
        return this;
    }

    /** Drops the tracks below the highest one that has faded in. */
    private void dropCovered() {
        int lowest = count - 1;
        while (tracks[lowest].fade < 1) {
            lowest--;
        }
        for (int i = lowest; lowest > 0 && i < count; i++) {
            Track spare = tracks[i - lowest];
            tracks[i - lowest] = tracks[i];
            tracks[i] = spare;
        }
        count -= lowest;
    }

    private Track current() {
        pose.owner.checkUsable();
        return tracks[count - 1];
    }

    private static float checked(String what, float value, float min, float max) {
        if (!(value >= min && value <= max)) {
            String range = max == 1 ? "from 0 to 1" : min == 0 ? "finite and not negative" : "finite";
            throw new IllegalArgumentException(what + " must be " + range + ", not " + value);
        }
        return value;
    }
}
