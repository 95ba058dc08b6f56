package dev.frontrow.world;

import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** The materials and assets that a world uses, each under a small number. Meshes and textures share one range. */
public final class AssetRegistry {
    /** The number of a map that a material does not have, or of an asset that is not in use. */
    public static final int NONE = -1;

    private final RefCountedIds<Asset> assets = new RefCountedIds<>();
    private final RefCountedIds<Material> materials = new RefCountedIds<>();
    private final BitSet loaded = new BitSet();
    private final BitSet held = new BitSet();
    private final ArrayList<Integer> orphans = new ArrayList<>();
    private final AssetUpdates updates = new AssetUpdates();

    /** For each material, in {@link #stride} words: its textures, then {@link #NONE}. */
    private int[] textures = new int[0];

    /** One more than the most maps that a material has had. */
    private int stride = 2;

    private boolean hasDisplacements;

    AssetRegistry() {}

    /** The asset with a number. */
    public Asset asset(int id) {
        return assets.get(id);
    }

    /** An asset's number, or {@link #NONE}. */
    public int idOf(Asset asset) {
        return assets.idOf(asset);
    }

    /** Every asset's number is below this. */
    public int assetLimit() {
        return assets.limit();
    }

    /** The material with a number. */
    public Material material(int id) {
        return materials.get(id);
    }

    /** Tells a material from the others that have had its number. It is never 0. */
    public long materialSerial(int id) {
        return materials.serial(id);
    }

    /** Every material's number is below this. */
    public int materialLimit() {
        return materials.limit();
    }

    /** One of a material's textures, in the order of {@link Material#maps()}, or {@link #NONE} just past the last. */
    public int texture(int material, int index) {
        return textures[material * stride + index];
    }

    /** Records that an asset can be drawn from now on. */
    public void markLoaded(int id) {
        loaded.set(id);
        updates.markStale(id, asset(id));
    }

    /** The pixels and vertices that the game has replaced. */
    public AssetUpdates updates() {
        return updates;
    }

    /** No material has more maps than this. */
    public int mostMaps() {
        return stride - 1;
    }

    /**
     * Forgets the assets that have no users left, and names each to {@code gone}. Until then an asset survives, so
     * that removing an instance and adding another of the same model uploads nothing.
     */
    public void forgetUnused(IntConsumer gone) {
        for (int i = 0; i < orphans.size(); i++) {
            int id = orphans.get(i);
            if (assets.forgetIfUnused(id)) {
                loaded.clear(id);
                updates.markFresh(id);
                gone.accept(id);
            }
        }
        orphans.clear();
    }

    /** Whether an asset can be drawn. */
    public boolean isLoaded(int id) {
        return loaded.get(id);
    }

    /** Whether any material has had a displacement. */
    boolean hasDisplacements() {
        return hasDisplacements;
    }

    /**
     * Gives a texture that is not held yet a user that is no instance, and returns its number. A held texture is drawn on
     * the screen itself, so it keeps all its mip levels. {@link AssetRequest#ofHeld} loads it.
     */
    public int hold(Texture texture) {
        int id = assets.acquire(texture);
        held.set(id);
        return id;
    }

    /** Ends a {@link #hold}. */
    public void letGo(int id) {
        held.clear(id);
        releaseAsset(id);
    }

    /** Whether an asset is {@linkplain #hold held}. */
    public boolean isHeld(int id) {
        return held.get(id);
    }

    /** The next held texture, from a number on, or -1. */
    public int nextHeld(int from) {
        return held.nextSetBit(from);
    }

    int acquire(Mesh mesh) {
        return assets.acquire(mesh);
    }

    int acquire(Material material) {
        int id = materials.acquire(material);
        if (materials.users(id) == 1) {
            reserve(id, material.maps().size());
            hasDisplacements |= material.displacement() > 0;
            int at = id * stride;
            for (TextureMap map : material.maps()) {
                textures[at++] = assets.acquire(map.texture());
            }
            textures[at] = NONE;
        }
        return id;
    }

    void releaseAsset(int id) {
        if (assets.release(id)) {
            orphans.add(id);
        }
    }

    void releaseMaterial(int id) {
        if (materials.release(id)) {
            for (int at = id * stride; textures[at] != NONE; at++) {
                releaseAsset(textures[at]);
            }
            materials.forgetIfUnused(id);
        }
    }

    private void reserve(int material, int maps) {
        int rows = textures.length / stride;
        if (maps >= stride || material >= rows) {
            int wider = Math.max(stride, maps + 1);
            int[] larger = new int[Math.max(rows, 2 * material + 16) * wider];
            for (int row = 0; row < rows; row++) {
                System.arraycopy(textures, row * stride, larger, row * wider, stride);
            }
            textures = larger;
            stride = wider;
        }
    }
}
