package dev.frontrow.world;

import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.visibility.LooseOctree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * The {@link Scene} behind a renderer, owned by the thread that creates it.
 *
 * <p>Each frame the renderer calls {@link #takeRequests}, loads some of them, marks those in the {@link #assets()}, and
 * calls {@link #admit}. An instance enters the tree only then, so whatever culling finds can be drawn.
 */
public final class World implements Scene, AutoCloseable {
    private static final Model NOT_YET_READ = Model.builder("a streamed model").build();

    private final Thread owner = Thread.currentThread();
    private final AssetRegistry assets = new AssetRegistry();
    private final PartTable parts = new PartTable(assets);
    private final LooseOctree tree = new LooseOctree();
    private final ConcurrentLinkedQueue<PendingInstance> incoming = new ConcurrentLinkedQueue<>();
    private final ArrayList<PendingInstance> waiting = new ArrayList<>();
    private final ArrayList<PendingInstance> settled = new ArrayList<>();
    private final ArrayList<Instance> lit = new ArrayList<>();
    private final float[] box = new float[6];
    private volatile boolean closed;
    private boolean frozen;

    private final Vector3f announcedPlace = new Vector3f();
    private int announcements;

    /** Creates an empty world. */
    public World() {}

    @Override
    public Instance add(Model model) {
        return add(model, new Matrix4f());
    }

    @Override
    public Instance add(Model model, Matrix4fc transform) {
        checkUsable();
        var instance = new SceneInstance(this, Objects.requireNonNull(model, "model"), transform);
        instance.firstPart = parts.addAll(instance);
        incoming.add(new PendingInstance(instance, null));
        return instance;
    }

    @Override
    public CompletableFuture<Instance> stream(Model model, Matrix4fc transform) {
        var future = new CompletableFuture<Instance>();
        enqueue(model, transform, future);
        return future;
    }

    @Override
    public CompletableFuture<Instance> stream(CompletionStage<Model> model, Matrix4fc transform) {
        checkOpen();
        Matrix4fc checked = new SceneInstance(this, NOT_YET_READ, transform).read(new Matrix4f());
        var future = new CompletableFuture<Instance>();
        model.thenAccept(read -> {
                    if (!future.isDone()) {
                        enqueue(read, checked, future);
                    }
                })
                .exceptionally(failure -> {
                    future.completeExceptionally(closed ? cancellation() : failure);
                    return null;
                });
        return future;
    }

    @Override
    public void announce(Vector3fc place) {
        checkUsable();
        if (!place.isFinite()) {
            throw new IllegalArgumentException("An announced place must be finite, not " + place);
        }
        announcedPlace.set(place);
        announcements++;
    }

    /** How many times {@link #announce} has been called. */
    public int announcements() {
        return announcements;
    }

    /** The place that was announced last. */
    public Vector3fc announcedPlace() {
        return announcedPlace;
    }

    /** The materials and assets in use. */
    public AssetRegistry assets() {
        return assets;
    }

    /** What culling finds. */
    public PartTable parts() {
        return parts;
    }

    /** The instances on show that have lights. */
    public List<Instance> lit() {
        return lit;
    }

    /**
     * What the instances that came since the last call are missing. An asset that is still on its way is named again.
     *
     * @param newParts receives the number of each of those instances' parts
     */
    public Collection<AssetRequest> takeRequests(IntConsumer newParts) {
        if (incoming.isEmpty()) {
            return List.of();
        }
        Map<Integer, AssetRequest> needs = new LinkedHashMap<>();
        // Counted first, so that a thread that streams without pause cannot keep us here.
        for (int left = incoming.size(); left > 0; left--) {
            PendingInstance arrival = incoming.remove();
            if (arrival.future != null) {
                arrival.instance.firstPart = parts.addAll(arrival.instance);
            }
            if (!arrival.instance.removed) {
                arrival.ask(parts, assets, needs);
                waiting.add(arrival);
                for (int part = arrival.instance.firstPart; part != PartTable.END; part = parts.next(part)) {
                    newParts.accept(part);
                }
            }
        }
        return needs.values();
    }

    /** As {@link #admit(Readiness, Consumer)}, where a part needs nothing but its assets. */
    public void admit() {
        admit((part, wait) -> true, problem -> {});
    }

    /**
     * Shows the instances whose parts can all be drawn, and completes their futures.
     *
     * @param dropped receives the reason for each added instance that can never be drawn
     */
    public void admit(Readiness readiness, Consumer<RuntimeException> dropped) {
        int kept = 0;
        for (int i = 0; i < waiting.size(); i++) {
            PendingInstance arrival = waiting.get(i);
            SceneInstance instance = arrival.instance;
            if (instance.removed || (arrival.future != null && arrival.future.isDone())) {
                remove(instance);
            } else if (arrival.isSettled(parts, assets, readiness)) {
                if (arrival.failure == null) {
                    instance.admitted = true;
                    setShown(instance, !instance.hidden);
                } else {
                    remove(instance);
                }
                settled.add(arrival);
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
                remove(arrival.instance);
            }
        }
        settled.clear();
    }

    /** Removes the instances that wait for an asset which cannot be loaded, and fails their futures. */
    public void fail(int asset, Throwable cause) {
        for (int i = 0; i < waiting.size(); i++) {
            PendingInstance arrival = waiting.get(i);
            if (!arrival.instance.removed && arrival.waitsFor(asset, parts, assets)) {
                remove(arrival.instance);
                if (arrival.future != null) {
                    arrival.future.completeExceptionally(cause);
                }
            }
        }
    }

    /** Refuses removals, or allows them again. While a frame holds the numbers of parts, they must keep their meaning. */
    public void setFrozen(boolean value) {
        frozen = value;
    }

    /** Throws unless the world is open and this is its thread. */
    public void checkUsable() {
        checkOpen();
        checkThread();
    }

    /** Throws unless this is the world's thread. */
    public void checkThread() {
        if (Thread.currentThread() != owner) {
            throw new IllegalStateException("The renderer belongs to thread '" + owner.getName()
                    + "' and was called from '" + Thread.currentThread().getName()
                    + "'; only Scene.stream works from other threads");
        }
    }

    /** Cancels what is still being streamed, and refuses all later changes. */
    @Override
    public void close() {
        synchronized (incoming) {
            closed = true;
        }
        // Taken out first, because a game's callback may close again.
        var cancelled = new ArrayList<>(waiting);
        cancelled.addAll(incoming);
        waiting.clear();
        incoming.clear();
        for (PendingInstance arrival : cancelled) {
            if (arrival.future != null) {
                arrival.future.completeExceptionally(cancellation());
            }
        }
    }

    /** The boxes of the parts that are on show, for culling. Only the world changes it. */
    public LooseOctree tree() {
        return tree;
    }

    void move(SceneInstance instance) {
        for (int part = instance.firstPart; part != PartTable.END; part = parts.next(part)) {
            parts.box(part, instance, box);
            parts.markChanged(part);
            tree.move(part, box);
        }
    }

    void setShown(SceneInstance instance, boolean shown) {
        for (int part = instance.firstPart; part != PartTable.END; part = parts.next(part)) {
            if (shown) {
                parts.box(part, instance, box);
                parts.markChanged(part);
                tree.add(part, parts.uses(part), box);
            } else {
                tree.remove(part);
            }
        }
        if (!instance.model().lights().isEmpty()) {
            if (shown) {
                lit.add(instance);
            } else {
                lit.remove(instance);
            }
        }
    }

    void remove(SceneInstance instance) {
        if (frozen) {
            throw new IllegalStateException("An instance cannot be removed from inside a tint function");
        }
        if (instance.removed) {
            return;
        }
        setShown(instance, false);
        parts.removeAll(instance.firstPart);
        instance.removed = true;
    }

    private void enqueue(Model model, Matrix4fc transform, CompletableFuture<Instance> future) {
        var instance = new SceneInstance(this, Objects.requireNonNull(model, "model"), transform);
        synchronized (incoming) {
            checkOpen();
            incoming.add(new PendingInstance(instance, future));
        }
    }

    private static CancellationException cancellation() {
        return new CancellationException("The renderer was closed");
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The renderer has been closed");
        }
    }
}
