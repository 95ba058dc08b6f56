package dev.frontrow.render.upload;

import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.Whereabouts;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.scene.Asset;
import dev.frontrow.visibility.DemandTable;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.DemandCollector;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The assets that can be drawn, by their numbers in the catalog, and the way from their demand to the allocator. */
public final class GpuAssets {
    private record Wish(boolean pinned, float bias) {
        static final Wish NONE = new Wish(false, 0);
    }

    private final GpuAllocator allocator;
    private final AssetRegistry catalog;

    /** A wish may come before the upload, and holds for a later one too. */
    private final Map<Asset, Wish> wishes = new WeakHashMap<>();

    private @Nullable GpuAsset[] loaded = new GpuAsset[64];

    public GpuAssets(RenderDevice device, AssetRegistry catalog) {
        this.catalog = catalog;
        allocator = device.allocator();
        device.cleanup().add(() -> {
            for (int id = 0; id < loaded.length; id++) {
                release(id);
            }
        });
    }

    public GpuMesh mesh(int id) {
        return (GpuMesh) get(id);
    }

    public GpuTexture texture(int id) {
        return (GpuTexture) get(id);
    }

    /** Tells the allocator what a frame sees and expects, and returns how many textures it sees. */
    public int report(DemandCollector sight) {
        DemandTable seen = sight.seen();
        int textures = 0;
        for (int i = 0; i < seen.size(); i++) {
            GpuAsset asset = get(seen.id(i));
            allocator.seen(asset.resource(), seen.valueOf(seen.id(i)));
            textures += asset instanceof GpuTexture ? 1 : 0;
        }
        DemandTable expected = sight.expected();
        for (int i = 0; i < expected.size(); i++) {
            allocator.expect(get(expected.id(i)).resource(), expected.valueOf(expected.id(i)));
        }
        return textures;
    }

    public void setPinned(Asset asset, boolean pinned) {
        wish(asset, new Wish(pinned, wishes.getOrDefault(asset, Wish.NONE).bias));
    }

    public void setBias(Asset asset, float bias) {
        if (!(bias >= -1 && bias <= 1)) {
            throw new IllegalArgumentException("A bias must be from -1 to 1, not " + bias);
        }
        wish(asset, new Wish(isPinned(asset), bias));
    }

    public Optional<Whereabouts> whereabouts(Asset asset) {
        return Optional.ofNullable(find(catalog.idOf(asset)))
                .map(found -> found.resource().whereabouts());
    }

    boolean isPinned(Asset asset) {
        return wishes.getOrDefault(asset, Wish.NONE).pinned;
    }

    void put(int id, GpuAsset asset) {
        if (id >= loaded.length) {
            loaded = Arrays.copyOf(loaded, id * 2);
        }
        loaded[id] = asset;

        catalog.markLoaded(id);
        Wish wish = wishes.get(catalog.asset(id));
        if (wish != null) {
            grant(asset, wish);
        }
    }

    void release(int id) {
        GpuAsset asset = find(id);
        if (asset != null) {
            asset.release();
            loaded[id] = null;
        }
    }

    @Nullable
    GpuAsset find(int id) {
        return id >= 0 && id < loaded.length ? loaded[id] : null;
    }

    private GpuAsset get(int id) {
        return Objects.requireNonNull(loaded[id]);
    }

    private void wish(Asset asset, Wish wish) {
        wishes.put(Objects.requireNonNull(asset, "asset"), wish);
        GpuAsset found = find(catalog.idOf(asset));
        if (found != null) {
            grant(found, wish);
        }
    }

    private static void grant(GpuAsset asset, Wish wish) {
        asset.resource().setPinned(wish.pinned);
        asset.resource().setBias(wish.bias);
    }
}
