package dev.frontrow.world;

import dev.frontrow.scene.Instance;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An instance on its way into the world, waiting for its assets and pipelines. */
final class PendingInstance {
    final SceneInstance instance;
    /** Null for an instance that was added, not streamed. */
    final @Nullable CompletableFuture<Instance> future;

    /** Why it can never be drawn. */
    @Nullable
    RuntimeException failure;

    /** The parts before this one have all they need. */
    private int waitingPart = PartTable.END;

    PendingInstance(SceneInstance instance, @Nullable CompletableFuture<Instance> future) {
        this.instance = instance;
        this.future = future;
    }

    /** Adds what is missing to {@code needs}, and starts waiting for it. */
    void ask(PartTable parts, AssetRegistry assets, Map<Integer, AssetRequest> needs) {
        waitingPart = instance.firstPart;
        float[] box = new float[6];
        for (int part = instance.firstPart; part != PartTable.END; part = parts.next(part)) {
            parts.box(part, instance, box);
            for (int i = 0, id; (id = assetOf(parts, assets, part, i)) != AssetRegistry.NONE; i++) {
                if (!assets.isLoaded(id)) {
                    needs.computeIfAbsent(id, key -> new AssetRequest(key, assets.asset(key)))
                            .addUser(box, assets.material(parts.material(part)), future == null);
                }
            }
        }
    }

    /** Whether its wait is over: every part can be drawn, or else it has a {@link #failure}. */
    boolean isSettled(PartTable parts, AssetRegistry assets, Readiness readiness) {
        for (; waitingPart != PartTable.END; waitingPart = parts.next(waitingPart)) {
            for (int i = 0, id; (id = assetOf(parts, assets, waitingPart, i)) != AssetRegistry.NONE; i++) {
                if (!assets.isLoaded(id)) {
                    return false;
                }
            }
            try {
                if (!readiness.isReady(waitingPart, future == null)) {
                    return false;
                }
            } catch (RuntimeException e) {
                failure = e;
                break;
            }
        }
        return true;
    }

    /** Tells the game how the wait ended, and returns whether the game still wants the instance. */
    boolean announceOutcome(Consumer<RuntimeException> dropped) {
        if (failure == null && future != null && instance.removed) {
            // An earlier callback has cleared the scene.
            future.cancel(false);
        }
        if (failure == null) {
            return future == null || future.complete(instance);
        }
        if (future == null) {
            dropped.accept(failure);
        } else {
            future.completeExceptionally(failure);
        }
        return false;
    }

    boolean waitsFor(int asset, PartTable parts, AssetRegistry assets) {
        for (int part = waitingPart; part != PartTable.END; part = parts.next(part)) {
            for (int i = 0, id; (id = assetOf(parts, assets, part, i)) != AssetRegistry.NONE; i++) {
                if (id == asset) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int assetOf(PartTable parts, AssetRegistry assets, int part, int index) {
        return index == 0 ? parts.mesh(part) : assets.texture(parts.material(part), index - 1);
    }
}
