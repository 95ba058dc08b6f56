package dev.frontrow.render.draw;

import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.render.upload.GpuMesh;
import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.World;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a frame draws, view after view, in drawing order.
 *
 * <p>Opaque parts sort by variant, then mesh, then near to far. Materials play no part, because each instance names its
 * own, so all the users of a mesh make one draw. Blended parts follow, from far to near.
 */
final class DrawList {
    /** Three rows of a transform, the material, and the tint. */
    static final int INSTANCE_BYTES = 56;

    private static final int INSTANCE_WORDS = INSTANCE_BYTES / Integer.BYTES;

    private final PartTable parts;
    private final AssetRegistry catalog;
    private final GpuAssets assets;
    private final MaterialTable materials;
    private final RadixSort sorter = new RadixSort();
    private final Matrix4f transform = new Matrix4f();
    private final Vector3f center = new Vector3f();

    private long[] keys = new long[0];
    /** In drawing order: each part's index in the arrays below. */
    private int[] order = new int[0];

    private int[] variants = new int[0];
    private int[] meshes = new int[0];
    private int[] instances = new int[0];
    private int size;

    @Nullable
    ToIntFunction<Asset> tint;

    DrawList(World world, GpuAssets assets, MaterialTable materials) {
        parts = world.parts();
        catalog = world.catalog();
        this.assets = assets;
        this.materials = materials;
    }

    void clear() {
        size = 0;
    }

    int size() {
        return size;
    }

    int variant(int position) {
        return variants[order[position]];
    }

    /** The mesh's number in the catalog. */
    int mesh(int position) {
        return meshes[order[position]];
    }

    /** Appends what one camera sees. */
    void add(VisibleSet visible, Camera camera) {
        int first = size;
        reserve(first + visible.size());
        for (int i = 0; i < visible.size(); i++, size++) {
            int part = visible.object(i);
            int mesh = parts.mesh(part);
            int material = materials.indexOf(parts.material(part));
            parts.transform(part, transform);
            int variant = Variant.of(assets.mesh(mesh).format(), materials.variant(material))
                    | (transform.determinant3x3() < 0 ? Variant.MIRRORED : 0);
            order[size] = size;
            variants[size] = variant;
            meshes[size] = mesh;
            keys[size] = (variant & Variant.BLEND) != 0
                    ? Long.MIN_VALUE | (Integer.MAX_VALUE - Float.floatToRawIntBits(depth(assets.mesh(mesh), camera)))
                    : ((long) variant << 46)
                            | ((long) mesh << 16)
                            | (Float.floatToRawIntBits(visible.distanceSquared(i)) >>> 15);
            pack(size * INSTANCE_WORDS, camera.eye(), material, tintOf(part));
        }
        sorter.sort(keys, order, first, size);
    }

    /** Writes the instances in drawing order. */
    void write(ByteBuffer destination) {
        for (int position = 0; position < size; position++) {
            int from = order[position] * INSTANCE_WORDS;
            for (int word = 0; word < INSTANCE_WORDS; word++) {
                destination.putInt(instances[from + word]);
            }
        }
    }

    /** Never negative, so that its bits order as it does. */
    private float depth(GpuMesh mesh, Camera camera) {
        transform.transformPosition(mesh.center(), center).sub(camera.eye());
        return camera.lens() instanceof Lens.Perspective
                ? center.lengthSquared()
                : Math.max(0, center.dot(camera.forward()));
    }

    private int tintOf(int part) {
        if (tint == null) {
            return 0;
        }
        int texture = catalog.texture(parts.material(part), 0);
        return tint.applyAsInt(catalog.asset(texture != AssetRegistry.NONE ? texture : parts.mesh(part)));
    }

    /** Relative to the eye, so that nothing shakes far from the origin. */
    private void pack(int at, Vector3fc eye, int material, int color) {
        Matrix4f m = transform;
        packRow(at, m.m00(), m.m10(), m.m20(), m.m30() - eye.x());
        packRow(at + 4, m.m01(), m.m11(), m.m21(), m.m31() - eye.y());
        packRow(at + 8, m.m02(), m.m12(), m.m22(), m.m32() - eye.z());
        instances[at + 12] = material;
        instances[at + 13] = color;
    }

    private void packRow(int at, float x, float y, float z, float w) {
        instances[at] = Float.floatToRawIntBits(x);
        instances[at + 1] = Float.floatToRawIntBits(y);
        instances[at + 2] = Float.floatToRawIntBits(z);
        instances[at + 3] = Float.floatToRawIntBits(w);
    }

    private void reserve(int wanted) {
        if (wanted > keys.length) {
            int capacity = Math.max(1024, wanted * 2);
            keys = Arrays.copyOf(keys, capacity);
            order = Arrays.copyOf(order, capacity);
            variants = Arrays.copyOf(variants, capacity);
            meshes = Arrays.copyOf(meshes, capacity);
            instances = Arrays.copyOf(instances, capacity * INSTANCE_WORDS);
        }
    }
}
