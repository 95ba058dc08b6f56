package dev.frontrow.animation;

import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationClip;
import java.util.Arrays;

/** A clip's channels, each with the place in one {@link Skeleton}'s values that it writes. */
final class ClipBinding {
    /** The nodes that it moves. */
    final int[] nodes;

    private final AnimationChannel[] channels;
    private final int[] offsets;

    /** It leaves out a channel with no node, and one with weights for other morph targets than its node has. */
    ClipBinding(AnimationClip clip, Skeleton skeleton) {
        channels = clip.channels().stream()
                .filter(channel -> fits(channel, skeleton))
                .toArray(AnimationChannel[]::new);
        offsets = Arrays.stream(channels)
                .mapToInt(channel -> offset(channel, skeleton))
                .toArray();
        nodes = Arrays.stream(channels).mapToInt(skeleton::target).distinct().toArray();
    }

    void sample(float seconds, float[] values) {
        for (int i = 0; i < channels.length; i++) {
            channels[i].sample(seconds, values, offsets[i]);
        }
    }

    private static boolean fits(AnimationChannel channel, Skeleton skeleton) {
        int node = skeleton.target(channel);
        return node != Skeleton.NONE
                && (channel.property() != AnimationChannel.Property.MORPH_WEIGHTS
                        || channel.components() == skeleton.nodes().get(node).morphTargetCount());
    }

    private static int offset(AnimationChannel channel, Skeleton skeleton) {
        int node = skeleton.target(channel);
        return switch (channel.property()) {
            case TRANSLATION -> Skeleton.offset(node, Skeleton.TRANSLATION);
            case ROTATION -> Skeleton.offset(node, Skeleton.ROTATION);
            case SCALE -> Skeleton.offset(node, Skeleton.SCALE);
            case MORPH_WEIGHTS -> skeleton.weightStart(node);
        };
    }
}
