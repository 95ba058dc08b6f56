package dev.frontrow.world;

import dev.frontrow.scene.Instance;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An instance on its way into the world, waiting for its assets. */
final class Arrival {
    final Placed instance;
    /** Null for an instance that was added, not streamed. */
    final @Nullable CompletableFuture<Instance> future;

    /** The parts before this one have all they need. */
    private int waitingPart = Parts.END;

    Arrival(Placed instance, @Nullable CompletableFuture<Instance> future) {
        this.instance = instance;
        this.future = future;
    }

    /** Adds what is missing to {@code needs}, and starts waiting for it. */
    void ask(Parts parts, Catalog catalog, Map<Integer, Need> needs) {
        waitingPart = instance.firstPart;
        float[] box = new float[6];
        for (int part = instance.firstPart; part != Parts.END; part = parts.next(part)) {
            parts.box(part, instance, box);
            for (int i = 0, id; (id = assetOf(parts, catalog, part, i)) != Catalog.NONE; i++) {
                if (!catalog.isLoaded(id)) {
                    needs.computeIfAbsent(id, key -> new Need(key, catalog.asset(key)))
                            .addUser(box, future == null);
                }
            }
        }
    }

    boolean isReady(Parts parts, Catalog catalog) {
        for (; waitingPart != Parts.END; waitingPart = parts.next(waitingPart)) {
            for (int i = 0, id; (id = assetOf(parts, catalog, waitingPart, i)) != Catalog.NONE; i++) {
                if (!catalog.isLoaded(id)) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean waitsFor(int asset, Parts parts, Catalog catalog) {
        for (int part = waitingPart; part != Parts.END; part = parts.next(part)) {
            for (int i = 0, id; (id = assetOf(parts, catalog, part, i)) != Catalog.NONE; i++) {
                if (id == asset) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int assetOf(Parts parts, Catalog catalog, int part, int index) {
        return index == 0 ? parts.mesh(part) : catalog.texture(parts.material(part), index - 1);
    }
}
