package dev.frontrow.assets.gltf;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * The caller's choices for a load.
 *
 * @param scene the index of a scene, or {@link #DEFAULT_SCENE}
 * @param allowOutside whether files outside the model's folder may be read
 * @param warnings takes a sentence for each kind of flaw
 * @param progress takes the share of the work that is done
 */
public record ReadOptions(int scene, boolean allowOutside, Consumer<String> warnings, DoubleConsumer progress) {
    public static final int DEFAULT_SCENE = -1;
}
