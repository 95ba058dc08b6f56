package dev.frontrow.assets.gltf;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** The caller's choices for a load, as {@code Gltf.Reader} describes them. A reader changes only a fresh copy. */
public final class ReadOptions {
    public static final int DEFAULT_SCENE = -1;
    public static final long NEVER = Long.MAX_VALUE;

    public int scene = DEFAULT_SCENE;
    public boolean allowOutside;
    public boolean skipBrokenImages;
    public Vector3dc origin = new Vector3d();

    /** If present, the load chooses the origin and tells it. */
    public @Nullable Consumer<Vector3dc> chosenOrigin;

    public long imagesOnDiskAbove = NEVER;
    public Consumer<String> warnings;
    public DoubleConsumer progress = done -> {};

    public ReadOptions(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    public ReadOptions copy() {
        var copy = new ReadOptions(warnings);
        copy.scene = scene;
        copy.allowOutside = allowOutside;
        copy.imagesOnDiskAbove = imagesOnDiskAbove;
        copy.skipBrokenImages = skipBrokenImages;
        copy.origin = origin;
        copy.chosenOrigin = chosenOrigin;
        copy.progress = progress;
        return copy;
    }
}
