package dev.frontrow.world;

import dev.frontrow.scene.Instance;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An instance on its way into the world, waiting for its assets. */
final class PendingInstance {
    final SceneInstance instance;
    /** Null for an instance that was added, not streamed. */
    final @Nullable CompletableFuture<Instance> future;

    /** The parts before this one have all they need. */
    private int waitingPart = PartTable.END;

    PendingInstance(SceneInstance instance, @Nullable CompletableFuture<Instance> future) {
        this.instance = instance;
        this.future = future;
    }

    /** Adds what is missing to {@code needs}, and starts waiting for it. */
    void ask(PartTable parts, AssetRegistry catalog, Map<Integer, AssetRequest> needs) {
        waitingPart = instance.firstPart;
        float[] box = new float[6];
        for (int part = instance.firstPart; part != PartTable.END; part = parts.next(part)) {
            parts.box(part, instance, box);
            for (int i = 0, id; (id = assetOf(parts, catalog, part, i)) != AssetRegistry.NONE; i++) {
                if (!catalog.isLoaded(id)) {
                    needs.computeIfAbsent(id, key -> new AssetRequest(key, catalog.asset(key)))
                            .addUser(box, future == null);
                }
            }
        }
    }

    boolean isReady(PartTable parts, AssetRegistry catalog) {
        for (; waitingPart != PartTable.END; waitingPart = parts.next(waitingPart)) {
            for (int i = 0, id; (id = assetOf(parts, catalog, waitingPart, i)) != AssetRegistry.NONE; i++) {
                if (!catalog.isLoaded(id)) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean waitsFor(int asset, PartTable parts, AssetRegistry catalog) {
        for (int part = waitingPart; part != PartTable.END; part = parts.next(part)) {
            for (int i = 0, id; (id = assetOf(parts, catalog, part, i)) != AssetRegistry.NONE; i++) {
                if (id == asset) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int assetOf(PartTable parts, AssetRegistry catalog, int part, int index) {
        return index == 0 ? parts.mesh(part) : catalog.texture(parts.material(part), index - 1);
    }
}
