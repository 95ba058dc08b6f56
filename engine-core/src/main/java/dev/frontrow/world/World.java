package dev.frontrow.world;

import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Ray;
import dev.frontrow.scene.RayHit;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import dev.frontrow.visibility.LooseOctree;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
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

    /** For any use on the world's thread that calls nothing in between. */
    final Matrix4f scratch = new Matrix4f();

    final Matrix4f otherScratch = new Matrix4f();

    private final Thread owner = Thread.currentThread();
    private final AssetRegistry assets = new AssetRegistry();
    private final PartTable parts = new PartTable(assets);
    private final ShownParts shown = new ShownParts(parts);
    private final AdmissionQueue admissions = new AdmissionQueue(this);
    private final Picker picker = new Picker(this);
    private final ArrayList<SceneInstance> instances = new ArrayList<>();
    private final ArrayList<Rig> rigs = new ArrayList<>();
    private final Map<Model, RigLayout> layouts = new WeakHashMap<>();

    /** The meshes whose parts' boxes are out of date. */
    private final BitSet reshaped = new BitSet();

    private volatile boolean closed;
    private boolean frozen;
    private double seconds;
    private int shadowCastingLights;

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
        var instance = new SceneInstance(this, model, transform);
        register(instance);
        admissions.add(instance, null);
        return instance;
    }

    @Override
    public CompletableFuture<Instance> stream(Model model, Matrix4fc transform) {
        var instance = new SceneInstance(this, model, transform);
        CompletableFuture<Instance> future = newFuture();
        admissions.add(instance, future);
        return future;
    }

    @Override
    public CompletableFuture<Instance> stream(CompletionStage<Model> model, Matrix4fc transform) {
        Objects.requireNonNull(model, "model");
        Matrix4fc checked = new Matrix4f(SceneInstance.checked(transform, NOT_YET_READ));
        CompletableFuture<Instance> future = newFuture();
        model.thenAccept(read -> {
                    if (!future.isDone()) {
                        admissions.add(new SceneInstance(this, read, checked), future);
                    }
                })
                .exceptionally(failure -> {
                    future.completeExceptionally(failure);
                    return null;
                });
        return future;
    }

    @Override
    public void advance(float step) {
        checkUsable();
        if (!(step >= 0 && Float.isFinite(step))) {
            throw new IllegalArgumentException("Time must advance by a finite step that is not negative, not " + step);
        }
        seconds += step;
        for (int i = 0; i < rigs.size(); i++) {
            rigs.get(i).pose.advance(step);
        }
    }

    @Override
    public Optional<RayHit> pick(Ray ray, Predicate<Instance> filter) {
        checkUsable();
        settle();
        return picker.pick(ray, Objects.requireNonNull(filter, "filter"));
    }

    @Override
    public void update(Texture texture, ByteBuffer rgba) {
        checkUsable();
        assets.updates().set(Objects.requireNonNull(texture, "texture"), rgba);
        assets.updates().markStale(assets.idOf(texture), texture);
    }

    @Override
    public void update(Mesh mesh, Mesh.Attribute attribute, float[] values) {
        checkUsable();
        assets.updates().set(Objects.requireNonNull(mesh, "mesh"), attribute, values);
        int id = assets.idOf(mesh);
        assets.updates().markStale(id, mesh);
        if (id != AssetRegistry.NONE) {
            reshaped.set(id);
        }
    }

    @Override
    public void clear() {
        checkUsable();
        while (!instances.isEmpty()) {
            remove(instances.get(instances.size() - 1));
        }
        admissions.cancelAll("The scene was cleared");
    }

    @Override
    public void announce(Vector3fc place) {
        checkUsable();
        if (!place.isFinite()) {
            throw new IllegalArgumentException("The position passed to announce must be finite, not " + place);
        }
        announcedPlace.set(place);
        announcements++;
    }

    /** The sum of all that {@link #advance} has been given. */
    public double seconds() {
        return seconds;
    }

    /** Whether any instance's lights have been told to cast shadows. */
    public boolean hasShadowCastingLights() {
        return shadowCastingLights > 0;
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

    /** The lights that are on show. */
    public ShownParts shown() {
        return shown;
    }

    /** Brings every pose, and the boxes that follow from it, up to date. A frame calls it before it culls. */
    public void settle() {
        for (int i = 0; i < rigs.size(); i++) {
            rigs.get(i).instance.settle();
        }
        settleMeshes();
        dropCollected();
    }

    /** A WeakHashMap lets go of a collected key's value only when it is used, and these values hold whole assets. */
    private void dropCollected() {
        int unused = layouts.size();
        assets.updates().dropCollected();
        picker.dropCollected();
    }

    /**
     * What the instances that came since the last call are missing. An asset that is still on its way is named again.
     *
     * @param newParts receives the number of each of those instances' parts
     */
    public Collection<AssetRequest> takeRequests(IntConsumer newParts) {
        return admissions.takeRequests(newParts);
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
        admissions.admit(readiness, dropped);
    }

    /** Removes the instances that wait for an asset which cannot be loaded, and fails their futures. */
    public void fail(int asset, Throwable cause) {
        admissions.fail(asset, cause);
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
        synchronized (admissions) {
            closed = true;
        }
        admissions.forget();
        admissions.cancelAll("The renderer was closed");
    }

    /** The boxes of the parts that are on show, for culling. Only the world changes it. */
    public LooseOctree tree() {
        return shown.tree;
    }

    /** Gives an instance its parts, which are not on show yet. */
    void register(SceneInstance instance) {
        instance.listIndex = instances.size();
        instances.add(instance);
        boolean rigged = RigLayout.isAlwaysNeeded(instance.model());
        instance.firstPart = parts.addAll(
                instance, rigged ? instance.layout().slots : instance.model().parts());
        if (rigged) {
            addRig(instance).placeAll();
        }
    }

    void setLightsCastShadows(SceneInstance instance, boolean cast) {
        shadowCastingLights += Boolean.compare(cast, instance.lightsCastShadows);
        instance.lightsCastShadows = cast;
    }

    RigLayout layoutOf(Model model) {
        return layouts.computeIfAbsent(model, RigLayout::new);
    }

    Rig addRig(SceneInstance instance) {
        var rig = new Rig(this, instance, instance.layout());
        instance.rig = rig;
        rig.listIndex = rigs.size();
        rigs.add(rig);
        return rig;
    }

    /** Has the next frame wait for an instance's new materials. Until that frame loads them, its parts keep the old. */
    void admitAgain(SceneInstance instance) {
        admissions.add(instance, null);
    }

    void applyMaterials(SceneInstance instance) {
        for (int part = instance.firstPart, slot = 0;
                instance.hasNewMaterials && part != PartTable.END;
                part = parts.next(part), slot++) {
            if (parts.setMaterial(part, instance.materialOf(slot))) {
                shown.relabel(part, instance);
            }
        }
        instance.hasNewMaterials = false;
    }

    /** Fits the boxes of the parts whose meshes have been updated. */
    void settleMeshes() {
        for (int part = 0; !reshaped.isEmpty() && part < parts.limit(); part++) {
            if (parts.exists(part) && reshaped.get(parts.mesh(part))) {
                shown.reshape(part, parts.owner(part));
            }
        }
        reshaped.clear();
    }

    void remove(SceneInstance instance) {
        if (frozen) {
            throw new IllegalStateException("An instance cannot be removed from inside a tint function");
        }
        if (instance.removed) {
            return;
        }
        instance.releaseAttachments();
        instance.removed = true;
        instance.refreshShown();
        parts.countHighlight(instance.highlight, 0);
        setLightsCastShadows(instance, false);
        parts.removeAll(instance.firstPart);
        SceneInstance last = removeAt(instances, instance.listIndex);
        last.listIndex = instance.listIndex;
        if (instance.rig != null) {
            Rig lastRig = removeAt(rigs, instance.rig.listIndex);
            lastRig.listIndex = instance.rig.listIndex;
        }
    }

    /** Fills the gap with the last element, and returns that one. */
    private static <T> T removeAt(List<T> list, int index) {
        Collections.swap(list, index, list.size() - 1);
        T last = list.get(index);
        list.remove(list.size() - 1);
        return last;
    }

    /** Closing either sees the future, or makes this throw. */
    private CompletableFuture<Instance> newFuture() {
        synchronized (admissions) {
            checkOpen();
            return admissions.newFuture();
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The renderer has been closed");
        }
    }
}
