package dev.frontrow.world;

import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.TextureMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** The materials and assets that a world uses, each under a small number. Meshes and textures share one range. */
public final class AssetRegistry {
    /** The number of a map that a material does not have, or of an asset that is not in use. */
    public static final int NONE = -1;

    private static final Material.Slot[] SLOTS = Material.Slot.values();
    private static final int STRIDE = SLOTS.length + 1;

    private final RefCountedIds<Asset> assets = new RefCountedIds<>();
    private final RefCountedIds<Material> materials = new RefCountedIds<>();
    private final BitSet loaded = new BitSet();
    private final ArrayList<Integer> orphans = new ArrayList<>();
    /** For each material: its textures, then {@link #NONE}. */
    private int[] textures = new int[16 * STRIDE];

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

    /** One of a material's textures, in the order of their slots, or {@link #NONE} just past the last. */
    public int texture(int material, int index) {
        return textures[material * STRIDE + index];
    }

    /** Records that an asset can be drawn from now on. */
    public void markLoaded(int id) {
        loaded.set(id);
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
                gone.accept(id);
            }
        }
        orphans.clear();
    }

    boolean isLoaded(int id) {
        return loaded.get(id);
    }

    int acquire(Mesh mesh) {
        return assets.acquire(mesh);
    }

    int acquire(Material material) {
        int id = materials.acquire(material);
        if (materials.users(id) == 1) {
            if ((id + 1) * STRIDE > textures.length) {
                textures = Arrays.copyOf(textures, id * 2 * STRIDE);
            }
            int at = id * STRIDE;
            for (Material.Slot slot : SLOTS) {
                TextureMap map = material.map(slot);
                if (map != null) {
                    textures[at++] = assets.acquire(map.texture());
                }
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
            for (int at = id * STRIDE; textures[at] != NONE; at++) {
                releaseAsset(textures[at]);
            }
            materials.forgetIfUnused(id);
        }
    }
}
