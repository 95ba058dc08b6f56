package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.Animator;
import dev.frontrow.scene.Bounds;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Model;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags with which {@code view} plays a clip. */
final class AnimationOptions {
    private static final int FRAMING_POSES = 16;

    @Option(
            names = "--animation",
            paramLabel = "NAME|INDEX",
            description = "Play this animation clip in a loop. With --headless, each frame advances it by 1/60 s.")
    private @Nullable String wanted;

    @Option(
            names = "--time",
            paramLabel = "SECONDS",
            description = "Freeze the clip at this time, clamped to its duration.")
    private @Nullable Float time;

    void check() {
        if (time != null && wanted == null) {
            throw new BadInputException("--time needs a clip; add --animation NAME or --animation 0");
        }
        if (time != null && !Float.isFinite(time)) {
            throw new BadInputException("--time must be a finite number of seconds, not " + time);
        }
    }

    /** The clip that was asked for, if any. A name that is also an index counts as the name. */
    @Nullable
    AnimationClip clipOf(Model model) {
        if (wanted == null) {
            return null;
        }
        List<AnimationClip> clips = model.clips();
        int index = clips.stream().map(AnimationClip::name).toList().indexOf(wanted);
        if (index < 0 && wanted.matches("\\d{1,9}")) {
            index = Integer.parseInt(wanted);
        }
        if (index >= 0 && index < clips.size()) {
            return clips.get(index);
        }
        String listed = IntStream.range(0, clips.size())
                .mapToObj(i -> i + " '" + clips.get(i).name().replaceAll("\\p{Cc}", "?") + "'")
                .collect(Collectors.joining(", "));
        throw new BadInputException("--animation: " + model.name() + " has no clip '" + wanted + "'. It has "
                + (clips.isEmpty() ? "no clips at all" : listed));
    }

    /** Starts the clip, and returns a box around the poses that will be seen. */
    Bounds play(Instance instance, AnimationClip clip) {
        Animator animator = instance.animator().play(clip);
        if (time != null) {
            animator.setLooping(false).setSpeed(0).seek(time);
            return instance.bounds();
        }
        var min = new Vector3f(Float.MAX_VALUE);
        var max = new Vector3f(-Float.MAX_VALUE);
        // Backwards, to end at the start.
        for (int pose = FRAMING_POSES; pose >= 0; pose--) {
            animator.seek(clip.duration() / FRAMING_POSES * pose);
            Bounds bounds = instance.bounds();
            min.min(bounds.min());
            max.max(bounds.max());
        }
        return new Bounds(min, max);
    }
}
