package dev.frontrow.world;

import dev.frontrow.scene.Instance;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The instances that wait for their assets and pipelines. Any thread may add one; the rest is for the world's thread. */
@SuppressWarnings("CollectionUndefinedEquality") // A CompletableFuture is compared by identity.
final class AdmissionQueue {
    private final World world;
    private final ConcurrentLinkedQueue<PendingInstance> incoming = new ConcurrentLinkedQueue<>();
    private final ArrayList<PendingInstance> waiting = new ArrayList<>();
    private final ArrayList<PendingInstance> settled = new ArrayList<>();

    /** The futures of streamed instances that have not ended, whether or not their models have been read. */
    private final Set<CompletableFuture<Instance>> open =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    AdmissionQueue(World world) {
        this.world = world;
    }

    CompletableFuture<Instance> newFuture() {
        var future = new CompletableFuture<Instance>();
        open.add(future);
        var unused = future.whenComplete((instance, failure) -> open.remove(future));
        return future;
    }

    /** {@code future} is null for an instance that is in the world already, and that the next frame waits for. */
    void add(SceneInstance instance, @Nullable CompletableFuture<Instance> future) {
        incoming.add(new PendingInstance(instance, future));
    }

    Collection<AssetRequest> takeRequests(IntConsumer newParts) {
        if (incoming.isEmpty()) {
            return List.of();
        }
        PartTable parts = world.parts();
        Map<Integer, AssetRequest> needs = new LinkedHashMap<>();
        // Counted first, so that a thread that streams without pause cannot keep us here.
        for (int left = incoming.size(); left > 0; left--) {
            PendingInstance arrival = incoming.remove();
            if (arrival.future != null && arrival.future.isDone()) {
                continue;
            }
            if (arrival.future != null) {
                world.register(arrival.instance);
            }
            if (!arrival.instance.removed) {
                world.applyMaterials(arrival.instance);
                arrival.ask(parts, world.assets(), needs);
                waiting.add(arrival);
                for (int part = arrival.instance.firstPart; part != PartTable.END; part = parts.next(part)) {
                    newParts.accept(part);
                }
            }
        }
        return needs.values();
    }

    void admit(Readiness readiness, Consumer<RuntimeException> dropped) {
        int kept = 0;
        for (int i = 0; i < waiting.size(); i++) {
            PendingInstance arrival = waiting.get(i);
            SceneInstance instance = arrival.instance;
            if (instance.removed || (arrival.future != null && arrival.future.isDone())) {
                world.remove(instance);
            } else if (arrival.isSettled(world.parts(), world.assets(), readiness)) {
                if (arrival.failure == null) {
                    instance.admitted = true;
                    instance.refreshShown();
                } else {
                    world.remove(instance);
                }
                settled.add(arrival);
                open.remove(arrival.future);
            } else {
                waiting.set(kept++, arrival);
            }
        }
        while (waiting.size() > kept) {
            waiting.remove(waiting.size() - 1);
        }
        // Last, because a game's callbacks run here and may change the scene.
        for (int i = 0; i < settled.size(); i++) {
            PendingInstance arrival = settled.get(i);
            if (!arrival.announceOutcome(dropped)) {
                world.remove(arrival.instance);
            }
        }
        settled.clear();
    }

    void fail(int asset, Throwable cause) {
        for (int i = 0; i < waiting.size(); i++) {
            PendingInstance arrival = waiting.get(i);
            if (!arrival.instance.removed && arrival.waitsFor(asset, world.parts(), world.assets())) {
                world.remove(arrival.instance);
                if (arrival.future != null) {
                    arrival.future.completeExceptionally(cause);
                }
            }
        }
    }

    /** Cancels every streamed instance. A game's callbacks run in here, and what they stream is not cancelled. */
    void cancelAll(String reason) {
        new ArrayList<>(open).forEach(future -> future.completeExceptionally(new CancellationException(reason)));
    }

    /** Lets go of every instance. */
    void forget() {
        waiting.clear();
        incoming.clear();
    }
}
