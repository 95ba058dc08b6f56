package dev.frontrow.assets.gltf;

import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationChannel.Interpolation;
import dev.frontrow.scene.AnimationChannel.Property;
import dev.frontrow.scene.AnimationClip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads animations. A channel that cannot be played is left out, since the model can still be shown. */
final class AnimationReader {
    private static final List<String> PATHS = List.of("translation", "rotation", "scale", "weights");
    private static final List<Property> PROPERTIES =
            List.of(Property.TRANSLATION, Property.ROTATION, Property.SCALE, Property.MORPH_WEIGHTS);
    private static final List<String> INTERPOLATION_NAMES = List.of("STEP", "LINEAR", "CUBICSPLINE");
    private static final List<Interpolation> INTERPOLATIONS =
            List.of(Interpolation.STEP, Interpolation.LINEAR, Interpolation.CUBIC_SPLINE);
    private static final int CHANNEL_BYTES = 128;

    /** All that decides a channel's keys. Channels that agree in it share them. */
    private record KeySource(int input, int output, Interpolation interpolation, Property property, int width) {}

    private final NodeHierarchy hierarchy;
    private final NodeReader nodes;
    private final AccessorReader accessors;
    private final LoadLimits limits;
    private final WarningLog warnings;
    private final Map<KeySource, Optional<AnimationChannel>> made = new HashMap<>();

    AnimationReader(
            NodeHierarchy hierarchy,
            NodeReader nodes,
            AccessorReader accessors,
            LoadLimits limits,
            WarningLog warnings) {
        this.hierarchy = hierarchy;
        this.nodes = nodes;
        this.accessors = accessors;
        this.limits = limits;
        this.warnings = warnings;
    }

    /** A clip is kept even with no channel left, so that the others keep their indices. */
    AnimationClip read(JsonValue animation) {
        JsonValue channels = animation.get("channels");
        LoadLimits.check(animation, channels.size(), LoadLimits.CHANNELS, "channels");
        limits.keep(CHANNEL_BYTES * (channels.size() + 1L), animation);
        List<AnimationChannel> playable = new ArrayList<>(channels.size());
        for (int i = 0; i < channels.size(); i++) {
            AnimationChannel channel = channel(channels.at(i), animation.get("samplers"));
            if (channel != null) {
                playable.add(channel);
            }
        }
        return AnimationClip.of(animation.name("animation " + animation.index()), playable);
    }

    private @Nullable AnimationChannel channel(JsonValue channel, JsonValue samplers) {
        JsonValue target = channel.get("target");
        int path = PATHS.indexOf(target.get("path").text());
        if (path < 0) {
            return leaveOut(channel, "animates something other than a node's transform or morph weights");
        }
        JsonValue node = target.get("node").present() ? hierarchy.find(target.get("node")) : null;
        if (node == null || nodes.modelIndex(node) < 0) {
            return leaveOut(channel, "moves no node of the scene");
        }
        Property property = PROPERTIES.get(path);
        int width =
                switch (property) {
                    case TRANSLATION, SCALE -> 3;
                    case ROTATION -> 4;
                    case MORPH_WEIGHTS -> nodes.morphTargetCount(node);
                };
        if (width == 0) {
            return leaveOut(channel, "has weights for a node with no morph targets");
        }
        JsonValue sampler = channel.get("sampler").in(samplers);
        JsonValue interpolation = sampler.get("interpolation");
        var source = new KeySource(
                accessors.find(sampler.get("input")).index(),
                accessors.find(sampler.get("output")).index(),
                interpolation.present()
                        ? INTERPOLATIONS.get(interpolation.oneOf(INTERPOLATION_NAMES))
                        : Interpolation.LINEAR,
                property,
                width);
        return made.computeIfAbsent(source, key -> Optional.ofNullable(keys(sampler, key)))
                .map(keys -> keys.forNode(NodeReader.name(node), nodes.modelIndex(node)))
                .orElse(null);
    }

    private @Nullable AnimationChannel keys(JsonValue sampler, KeySource source) {
        JsonValue input = sampler.get("input");
        JsonValue output = sampler.get("output");
        int keys = AccessorReader.count(accessors.find(input));
        LoadLimits.check(sampler, keys, LoadLimits.KEYS, "keys");
        int floatsPerKey = source.width * (source.interpolation == Interpolation.CUBIC_SPLINE ? 3 : 1);
        int elementWidth = source.property == Property.MORPH_WEIGHTS ? 1 : source.width;
        if (keys == 0
                || (long) AccessorReader.count(accessors.find(output)) * elementWidth != (long) keys * floatsPerKey) {
            return leaveOut(sampler, "has no keys, or not as many values as its keys need");
        }
        limits.keep(4L * keys * (1 + floatsPerKey), sampler);
        float[] times = accessors.floats(input, 1, false);
        boolean fractions = source.property == Property.ROTATION || source.property == Property.MORPH_WEIGHTS;
        float[] values = accessors.floats(output, elementWidth, fractions);
        if (!FloatArrays.allFinite(times) || !FloatArrays.allFinite(values)) {
            return leaveOut(sampler, "holds NaN or infinity");
        }
        int first = 0;
        for (int key = 1; key < keys; key++) {
            if (times[key] < times[key - 1]) {
                return leaveOut(sampler, "has keys that go back in time");
            }
            first = times[key] <= 0 ? key : first;
        }
        if (times[0] < 0) {
            warnings.add(
                    sampler, "has keys before 0 s; the last of them was moved to 0 s, and the others were left out");
            times = Arrays.copyOfRange(times, first, keys);
            times[0] = 0;
            values = Arrays.copyOfRange(values, first * floatsPerKey, values.length);
        }
        return AnimationChannel.of("", source.property, source.interpolation, times, values);
    }

    private @Nullable AnimationChannel leaveOut(JsonValue where, String flaw) {
        warnings.add(where, flaw + ", and was left out");
        return null;
    }
}
