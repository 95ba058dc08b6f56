package dev.frontrow.world;

import dev.frontrow.scene.Animator;
import dev.frontrow.scene.Bounds;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.ModelNode;
import dev.frontrow.scene.SceneNode;
import dev.frontrow.text.Names;
import dev.frontrow.visibility.Boxes;
import java.util.Objects;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** An {@link Instance}. What few instances need is in objects of its own: a {@link Rig}, and an {@link Attachment}. */
final class SceneInstance extends InstanceTransform implements Instance {
    /** The node that carries an instance, and the instance's transform to that node's space. */
    private record Attachment(RigNode node, Matrix4f relative, Matrix4f scratch) {}

    int firstPart = PartTable.END;

    /** Its position in the world's list of instances. */
    int listIndex;

    /** Whether all its assets have loaded. */
    boolean admitted;

    boolean removed;
    boolean castsShadow = true;
    boolean lightsCastShadows;
    int highlight;

    /** Whether the game has changed its materials, and the parts have yet to follow. */
    boolean hasNewMaterials;

    @Nullable
    Rig rig;

    private final World world;
    private final Model model;
    private boolean hidden;
    private boolean shown;
    private @Nullable Attachment attachment;
    private @Nullable Material material;
    private @Nullable String variant;

    SceneInstance(World world, Model model, Matrix4fc transform) {
        this.world = world;
        this.model = Objects.requireNonNull(model, "model");
        write(checked(transform, model));
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public void setTransform(Matrix4fc transform) {
        checkUsable();
        checked(transform, model);
        if (attachment == null) {
            moveTo(transform);
        } else {
            attachment.relative.set(transform);
            followCarrier();
        }
    }

    @Override
    public Matrix4f transform(Matrix4f dest) {
        return attachment == null ? read(dest) : dest.set(attachment.relative);
    }

    @Override
    public void setVisible(boolean visible) {
        checkUsable();
        if (hidden == visible) {
            hidden = !visible;
            refreshShown();
        }
    }

    @Override
    public boolean isVisible() {
        return !hidden && !removed;
    }

    @Override
    public boolean isRemoved() {
        return removed;
    }

    @Override
    public void remove() {
        if (!removed) {
            world.checkUsable();
            world.remove(this);
        }
    }

    @Override
    public SceneNode node(String name) {
        return rigged().node(layout().skeleton.node(name));
    }

    @Override
    public SceneNode node(ModelNode node) {
        if (node.index() >= model.nodes().size() || !node.equals(model.nodes().get(node.index()))) {
            throw new IllegalArgumentException("The " + node + " does not belong to the model '" + model.name() + "'");
        }
        return rigged().node(node.index());
    }

    @Override
    public Animator animator() {
        return rigged().pose.animator();
    }

    @Override
    public void attachTo(SceneNode node) {
        checkUsable();
        if (!(Objects.requireNonNull(node, "node") instanceof RigNode carrier) || carrier.rig.instance.world != world) {
            throw new IllegalArgumentException("The " + node + " is in another scene");
        }
        carrier.rig.checkUsable();
        for (SceneInstance above = carrier.rig.instance; above != null; above = above.carrier()) {
            if (above == this) {
                throw new IllegalArgumentException(
                        "'" + model.name() + "' cannot be attached to the " + node + ", which it already carries");
            }
        }
        leaveCarrier();
        attachment = new Attachment(carrier, new Matrix4f(), new Matrix4f());
        carrier.rig.carried().add(this);
        followCarrier();
        refreshShown();
    }

    @Override
    public void detach() {
        checkUsable();
        settle();
        leaveCarrier();
        refreshShown();
    }

    @Override
    public Camera camera(int index, Camera dest) {
        checkUsable();
        settle();
        RigLayout layout = layout();
        if (index < 0 || index >= layout.cameras.size()) {
            throw new IllegalArgumentException("'" + model.name() + "' has no camera " + index + ". It has "
                    + layout.cameras.size() + ", numbered from 0");
        }
        Camera own = layout.cameras.get(index);
        Matrix4f pose = world.scratch;
        int node = layout.cameraNodes[index];
        if (node >= 0) {
            rigged().node(node).inWorld(pose);
        } else {
            read(pose).mulAffine(own.view(world.otherScratch).invertAffine());
        }
        return dest.setLens(own.lens()).setTransform(pose);
    }

    @Override
    public Bounds bounds() {
        checkUsable();
        settle();
        world.settleMeshes();
        var min = new Vector3f(Float.POSITIVE_INFINITY);
        var max = new Vector3f(Float.NEGATIVE_INFINITY);
        float[] box = new float[6];
        for (int part = firstPart, slot = 0;
                part != PartTable.END;
                part = world.parts().next(part), slot++) {
            if (rig == null || rig.isSlotShown(slot)) {
                world.parts().box(part, this, box);
                Boxes.include(box, min, max);
            }
        }
        Vector3f origin = read(world.scratch).getTranslation(new Vector3f());
        return min.isFinite() ? new Bounds(min, max) : new Bounds(origin, origin);
    }

    @Override
    public void setHighlight(int color) {
        checkUsable();
        world.parts().countHighlight(highlight, color);
        highlight = color;
    }

    @Override
    public void setMaterial(@Nullable Material newMaterial) {
        checkUsable();
        if (!Objects.equals(material, newMaterial)) {
            material = newMaterial;
            materialsChanged();
        }
    }

    @Override
    public void setVariant(@Nullable String name) {
        checkUsable();
        if (name != null && !model.variants().contains(name)) {
            throw Names.unknown("variant", name, model.name(), model.variants());
        }
        if (!Objects.equals(variant, name)) {
            variant = name;
            materialsChanged();
        }
    }

    @Override
    public void setCastsShadow(boolean casts) {
        checkUsable();
        castsShadow = casts;
    }

    @Override
    public void setLightsCastShadows(boolean cast) {
        checkUsable();
        world.setLightsCastShadows(this, cast);
    }

    RigLayout layout() {
        return rig != null ? rig.layout : world.layoutOf(model);
    }

    /** The material that a slot's part is to have. */
    Material materialOf(int slot) {
        Material chosen = rig == null ? null : rig.materialOf(slot);
        if (chosen != null || material != null) {
            return Objects.requireNonNullElse(chosen, material);
        }
        return rig == null && variant == null ? model.parts().get(slot).material() : layout().material(slot, variant);
    }

    void materialsChanged() {
        if (!hasNewMaterials) {
            hasNewMaterials = true;
            world.admitAgain(this);
        }
    }

    boolean isShown() {
        return shown;
    }

    /** Puts its parts in the tree or takes them out, as it, its nodes and its carrier now say. */
    void refreshShown() {
        boolean wasShown = shown;
        shown = admitted && !removed && !hidden && (attachment == null || attachment.node.isShown());
        world.shown().setShown(this, shown, wasShown);
        for (int i = 0; rig != null && i < rig.carried().size(); i++) {
            rig.carried().get(i).refreshShown();
        }
    }

    /** Brings its pose and its place up to date, after those of whatever carries it. */
    void settle() {
        if (attachment != null) {
            attachment.node.rig.instance.settle();
        }
        if (rig != null) {
            rig.settle();
        }
    }

    void followCarrier() {
        Attachment on = Objects.requireNonNull(attachment);
        // A wild pose must not fail a frame. The instance stays behind.
        if (isUsable(on.node.inWorld(on.scratch).mulAffine(on.relative))) {
            moveTo(on.scratch);
        }
    }

    /** Lets go of its carrier, and of all that it carries. */
    void releaseAttachments() {
        settle();
        leaveCarrier();
        while (rig != null && !rig.carried().isEmpty()) {
            SceneInstance carried = rig.carried().get(rig.carried().size() - 1);
            carried.leaveCarrier();
            carried.refreshShown();
        }
    }

    void checkUsable() {
        world.checkUsable();
        if (removed) {
            throw new IllegalStateException("This instance of '" + model.name() + "' has been removed");
        }
    }

    private Rig rigged() {
        checkUsable();
        return rig != null ? rig : world.addRig(this);
    }

    private @Nullable SceneInstance carrier() {
        return attachment == null ? null : attachment.node.rig.instance;
    }

    private void leaveCarrier() {
        if (attachment != null) {
            attachment.node.rig.carried().remove(this);
            attachment = null;
        }
    }

    private void moveTo(Matrix4fc transform) {
        write(transform);
        if (shown) {
            world.shown().move(this);
        }
        if (rig != null) {
            rig.instanceMoved();
        }
    }
}
