package dev.frontrow.world;

import dev.frontrow.animation.Deformation;
import dev.frontrow.animation.JointPalette;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import java.util.Arrays;
import java.util.List;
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
    private final Matrix4f scratch = new Matrix4f();
    /** For each part: its mesh in the low half, and its material in the high. */
    private long[] uses = new long[0];
    /** For each part, in its model's space: the centre of its box, then half the size. */
    private float[] boxes = new float[0];

    /** For each part: the next in its chain, then its revision. A move touches both, so they share a cache line. */
    private int[] links = new int[0];

    private int[] serials = new int[0];
    private @Nullable SceneInstance[] owners = new SceneInstance[0];
    private @Nullable Matrix4fc[] transforms = new Matrix4fc[0];

    /** The transforms that a rig writes. They take the place of the model's own. */
    private @Nullable Matrix4f[] posed = new Matrix4f[0];

    private @Nullable Deformation[] deformations = new Deformation[0];
    private int highlights;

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

    /** Writes the transform from a part's mesh, once it is deformed, to the world into {@code dest}, and returns it. */
    public Matrix4f transform(int part, Matrix4f dest) {
        return Objects.requireNonNull(owners[part]).read(dest).mul(Objects.requireNonNull(transforms[part]));
    }

    /** As {@link #transform}, but for a skinned part with its first joint in between, as a measure of the whole. */
    public Matrix4f typicalTransform(int part, Matrix4f dest) {
        Deformation deformation = deformation(part);
        JointPalette palette = deformation == null ? null : deformation.palette();
        transform(part, dest);
        return palette == null ? dest : dest.mulAffine(palette.atRest());
    }

    /** Whether a part's triangles wind the other way round in the world. */
    public boolean isMirrored(int part) {
        return typicalTransform(part, scratch).determinant3x3() < 0;
    }

    /** What morphs or skins a part, or null. */
    public @Nullable Deformation deformation(int part) {
        return part < deformations.length ? deformations[part] : null;
    }

    /** Whether any instance is highlighted. */
    public boolean hasHighlights() {
        return highlights > 0;
    }

    /** The colour that a part's instance is highlighted with, or 0. */
    public int highlight(int part) {
        return owner(part).highlight;
    }

    /** Whether a part's instance casts shadows. */
    public boolean castsShadow(int part) {
        return owner(part).castsShadow;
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
        return links[2 * part + 1];
    }

    void markChanged(int part) {
        links[2 * part + 1] = (links[2 * part + 1] + 2) | 1;
    }

    /** Adds the parts of an instance, and returns the first. */
    int addAll(SceneInstance owner, List<Model.Part> sources) {
        int first = END;
        for (int i = sources.size() - 1; i >= 0; i--) {
            first = add(owner, sources.get(i), first);
        }
        return first;
    }

    void removeAll(int first) {
        for (int part = first; part != END; part = next(part)) {
            assets.releaseAsset(mesh(part));
            assets.releaseMaterial(material(part));
            owners[part] = null;
            transforms[part] = null;
            if (part < deformations.length) {
                deformations[part] = null;
            }
            ids.give(part);
        }
    }

    SceneInstance owner(int part) {
        return Objects.requireNonNull(owners[part]);
    }

    /** A part's position in its instance's chain. */
    int slot(int part) {
        int slot = 0;
        for (int other = owner(part).firstPart; other != part; other = next(other)) {
            slot++;
        }
        return slot;
    }

    boolean exists(int part) {
        return owners[part] != null;
    }

    boolean isSkinned(int part) {
        Deformation deformation = deformation(part);
        return deformation != null && deformation.palette() != null;
    }

    void countHighlight(int before, int after) {
        highlights += (after != 0 ? 1 : 0) - (before != 0 ? 1 : 0);
    }

    void deform(int part, Deformation deformation) {
        if (part >= deformations.length) {
            deformations = Arrays.copyOf(deformations, uses.length);
        }
        deformations[part] = deformation;
    }

    /** Sets the transform from a part's mesh to its model. */
    void setTransform(int part, Matrix4fc transform) {
        if (part >= posed.length) {
            posed = Arrays.copyOf(posed, uses.length);
        }
        Matrix4f own = posed[part];
        posed[part] = own == null ? new Matrix4f(transform) : own.set(transform);
        transforms[part] = posed[part];
    }

    /** Returns whether that is a change. */
    boolean setMaterial(int part, Material material) {
        int before = material(part);
        uses[part] = label(mesh(part), assets.acquire(material));
        assets.releaseMaterial(before);
        return material(part) != before;
    }

    /** Works out a part's box in its model's space, from its transform and its shape as they are now. */
    void fitBox(int part) {
        var mesh = (Mesh) assets.asset(mesh(part));
        MeshUpdate update = assets.updates().of(mesh);
        low.set(update == null ? mesh.bounds().min() : update.min);
        high.set(update == null ? mesh.bounds().max() : update.max);
        Deformation deformation = deformation(part);
        if (deformation != null) {
            deformation.bounds(update == null ? 0 : update.moved, low, high);
        }
        Objects.requireNonNull(transforms[part]).transformAab(low, high, low, high);
        for (int axis = 0; axis < 3; axis++) {
            float from = inRange(low.get(axis));
            float to = inRange(high.get(axis));
            boxes[part * 6 + axis] = (from + to) / 2;
            boxes[part * 6 + 3 + axis] = Math.abs(to - from) / 2;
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
        return links[2 * part];
    }

    /** Writes a part's box in the world into {@code dest}: the centre, then half the size. */
    void box(int part, SceneInstance owner, float[] dest) {
        owner.transformBox(boxes, part * 6, dest);
        for (int axis = 3; assets.hasDisplacements() && axis < 6; axis++) {
            dest[axis] += assets.material(material(part)).displacement();
        }
    }

    private int add(SceneInstance owner, Model.Part source, int following) {
        int part = ids.take();
        if (part == uses.length) {
            int capacity = Math.max(64, part * 2);
            uses = Arrays.copyOf(uses, capacity);
            boxes = Arrays.copyOf(boxes, capacity * 6);
            links = Arrays.copyOf(links, capacity * 2);
            serials = Arrays.copyOf(serials, capacity);
            owners = Arrays.copyOf(owners, capacity);
            transforms = Arrays.copyOf(transforms, capacity);
        }
        uses[part] = label(assets.acquire(source.mesh()), assets.acquire(source.material()));
        links[2 * part] = following;
        serials[part]++;
        owners[part] = owner;
        transforms[part] = source.transform();
        fitBox(part);
        return part;
    }

    private static long label(int mesh, int material) {
        return mesh | ((long) material << Integer.SIZE);
    }

    /** Finite transforms can multiply to infinity or NaN, which the tree must never see. */
    private static float inRange(float coordinate) {
        return Float.isNaN(coordinate)
                ? 0
                : Math.min(Math.max(coordinate, -SceneInstance.LARGEST), SceneInstance.LARGEST);
    }
}
