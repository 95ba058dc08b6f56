package dev.frontrow.world;

import dev.frontrow.scene.Bounds;
import dev.frontrow.scene.Model;
import java.util.Arrays;
import java.util.Objects;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** Every part of every instance in a world, each under a small number. The parts of one instance form a chain. */
public final class PartTable {
    /** Ends a chain. */
    static final int END = -1;

    private final AssetRegistry assets;
    private final IdPool ids = new IdPool();
    private final Vector3f low = new Vector3f();
    private final Vector3f high = new Vector3f();
    /** For each part: its mesh in the low half, and its material in the high. */
    private long[] uses = new long[0];
    /** For each part, in its model's space: the centre of its box, then half the size. */
    private float[] boxes = new float[0];

    private int[] next = new int[0];
    private int[] serials = new int[0];
    private int[] revisions = new int[0];
    private @Nullable SceneInstance[] owners = new SceneInstance[0];
    private @Nullable Matrix4fc[] transforms = new Matrix4fc[0];

    PartTable(AssetRegistry assets) {
        this.assets = assets;
    }

    /** The asset number of a part's mesh. */
    public int mesh(int part) {
        return meshOf(uses[part]);
    }

    /** The number of a part's material. */
    public int material(int part) {
        return materialOf(uses[part]);
    }

    /** Writes the transform from a part's mesh to the world into {@code dest}, and returns it. */
    public Matrix4f transform(int part, Matrix4f dest) {
        return Objects.requireNonNull(owners[part]).read(dest).mul(Objects.requireNonNull(transforms[part]));
    }

    /** Every part's number is below this. */
    public int limit() {
        return ids.limit();
    }

    /** Tells a part from the others that have had its number. */
    public int serial(int part) {
        return serials[part];
    }

    /**
     * Changes whenever a part appears or moves, so that a copy of its data can be checked. It is never 0 for a part that
     * culling finds.
     */
    public int revision(int part) {
        return revisions[part];
    }

    void markChanged(int part) {
        revisions[part] = (revisions[part] + 2) | 1;
    }

    /** Adds the parts of an instance, and returns the first. */
    int addAll(SceneInstance owner) {
        int first = END;
        for (int i = owner.model().parts().size() - 1; i >= 0; i--) {
            first = add(owner, owner.model().parts().get(i), first);
        }
        return first;
    }

    void removeAll(int first) {
        for (int part = first; part != END; part = next[part]) {
            assets.releaseAsset(mesh(part));
            assets.releaseMaterial(material(part));
            owners[part] = null;
            transforms[part] = null;
            ids.give(part);
        }
    }

    /** A part's label: its mesh and material in one number. */
    long uses(int part) {
        return uses[part];
    }

    /** The mesh in a part's label, which culling returns with the part. */
    public static int meshOf(long uses) {
        return (int) uses;
    }

    /** The material in a part's label. */
    public static int materialOf(long uses) {
        return (int) (uses >>> Integer.SIZE);
    }

    int next(int part) {
        return next[part];
    }

    /** Writes a part's box in the world into {@code dest}: the centre, then half the size. */
    void box(int part, SceneInstance owner, float[] dest) {
        owner.transformBox(boxes, part * 6, dest);
    }

    private int add(SceneInstance owner, Model.Part source, int following) {
        int part = ids.take();
        if (part == next.length) {
            int capacity = Math.max(64, part * 2);
            uses = Arrays.copyOf(uses, capacity);
            boxes = Arrays.copyOf(boxes, capacity * 6);
            next = Arrays.copyOf(next, capacity);
            serials = Arrays.copyOf(serials, capacity);
            revisions = Arrays.copyOf(revisions, capacity);
            owners = Arrays.copyOf(owners, capacity);
            transforms = Arrays.copyOf(transforms, capacity);
        }
        uses[part] = assets.acquire(source.mesh()) | ((long) assets.acquire(source.material()) << Integer.SIZE);
        next[part] = following;
        serials[part]++;
        owners[part] = owner;
        transforms[part] = source.transform();
        Bounds bounds = source.mesh().bounds();
        source.transform().transformAab(bounds.min(), bounds.max(), low, high);
        for (int axis = 0; axis < 3; axis++) {
            float from = Math.min(Math.max(low.get(axis), -SceneInstance.LARGEST), SceneInstance.LARGEST);
            float to = Math.min(Math.max(high.get(axis), -SceneInstance.LARGEST), SceneInstance.LARGEST);
            boxes[part * 6 + axis] = (from + to) / 2;
            boxes[part * 6 + 3 + axis] = (to - from) / 2;
        }
        return part;
    }
}
