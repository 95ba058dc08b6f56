package dev.frontrow.render.upload;

import dev.frontrow.demand.DemandCollector;
import dev.frontrow.demand.DemandTable;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuResource;
import dev.frontrow.memory.Whereabouts;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.scene.Asset;
import dev.frontrow.world.AssetRegistry;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The assets that are on the GPU, by their numbers in the registry, and the way from their demand to the allocator. What
 * a frame reads of every asset is kept in flat arrays.
 */
public final class GpuAssets {
    private final GpuAllocator allocator;
    private final AssetRegistry registry;
    private final AssetPreferences preferences = new AssetPreferences();
    private final MeshRanges meshes = new MeshRanges();
    private @Nullable GpuAsset[] loaded = new GpuAsset[0];
    private @Nullable GpuResource[] resources = new GpuResource[0];
    private long[] imageSerials = new long[0];
    private long lastImageSerial;

    public GpuAssets(RenderDevice device, AssetRegistry registry) {
        this.registry = registry;
        allocator = device.allocator();
        device.cleanup().add(() -> {
            for (int id = 0; id < loaded.length; id++) {
                release(id);
            }
        });
    }

    public MeshRanges meshes() {
        return meshes;
    }

    public GpuMesh mesh(int id) {
        return (GpuMesh) Objects.requireNonNull(loaded[id]);
    }

    public GpuTexture texture(int id) {
        return (GpuTexture) Objects.requireNonNull(loaded[id]);
    }

    /** Tells a texture's present image from every other, as drivers reuse handles. It is 0 for all else. */
    public long imageSerial(int id) {
        return id < imageSerials.length ? imageSerials[id] : 0;
    }

    /** Tells the allocator what a frame draws and expects. */
    public void report(DemandCollector demand) {
        DemandTable seen = demand.seen();
        // Resources lie on the heap roughly in the order of their numbers. When many are seen, that order misses the
        // cache far less than the order of culling.
        boolean byNumber = seen.size() > registry.assetLimit() / 8;
        for (int i = 0, end = byNumber ? registry.assetLimit() : seen.size(); i < end; i++) {
            int id = byNumber ? i : seen.id(i);
            if (seen.contains(id)) {
                allocator.seen(Objects.requireNonNull(resources[id]), seen.valueOf(id));
            }
        }
        DemandTable hidden = demand.hidden();
        for (int i = 0; i < hidden.size(); i++) {
            if (seen.valueOf(hidden.id(i)) == 0) {
                allocator.hidden(Objects.requireNonNull(resources[hidden.id(i)]));
            }
        }
        DemandTable expected = demand.expected();
        for (int i = 0; i < expected.size(); i++) {
            // A streamed texture may have no image yet.
            GpuResource resource = expected.id(i) < resources.length ? resources[expected.id(i)] : null;
            if (resource != null) {
                allocator.expect(resource, expected.valueOf(expected.id(i)));
            }
        }
    }

    public AssetPreferences preferences() {
        return preferences;
    }

    public void setPreference(Asset asset, AssetPreferences.Preference preference) {
        preferences.set(asset, preference);
        GpuAsset found = find(registry.idOf(asset));
        if (found != null) {
            apply(preference, found.resource());
        }
    }

    public Optional<Whereabouts> whereabouts(Asset asset) {
        return Optional.ofNullable(find(registry.idOf(asset)))
                .map(found -> found.resource().whereabouts());
    }

    /** Draws with {@code asset} from now on, and releases the one that it replaces. */
    public void put(int id, GpuAsset asset) {
        if (id >= loaded.length) {
            loaded = Arrays.copyOf(loaded, registry.assetLimit() * 3 / 2 + 1);
            resources = Arrays.copyOf(resources, loaded.length);
            imageSerials = Arrays.copyOf(imageSerials, loaded.length);
        }
        release(id);
        loaded[id] = asset;
        resources[id] = asset.resource();
        locate(id, asset);
        AssetPreferences.Preference preference = preferences.of(registry.asset(id));
        if (!preference.equals(AssetPreferences.Preference.NONE)) {
            apply(preference, asset.resource());
        }
    }

    /** Lets the allocator move an asset. Its content must be recorded on the graphics queue, or owned by it. */
    public void allowMoves(int id) {
        GpuAsset asset = Objects.requireNonNull(loaded[id]);
        asset.allowMoves(() -> locate(id, asset));
    }

    public @Nullable GpuAsset find(int id) {
        return id >= 0 && id < loaded.length ? loaded[id] : null;
    }

    void release(int id) {
        GpuAsset asset = find(id);
        if (asset != null) {
            asset.release();
            loaded[id] = null;
            resources[id] = null;
            imageSerials[id] = 0;
        }
    }

    private void locate(int id, GpuAsset asset) {
        if (asset instanceof GpuMesh mesh) {
            mesh.locate(meshes, id);
        } else {
            imageSerials[id] = ++lastImageSerial;
        }
    }

    private static void apply(AssetPreferences.Preference preference, GpuResource resource) {
        resource.setPinned(preference.pinned());
        resource.setBias(preference.bias());
    }
}
