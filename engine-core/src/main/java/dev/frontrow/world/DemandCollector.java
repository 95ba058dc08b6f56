package dev.frontrow.world;

import dev.frontrow.scene.Camera;
import dev.frontrow.visibility.DemandTable;
import dev.frontrow.visibility.MotionPredictor;
import dev.frontrow.visibility.PrefetchSweep;
import dev.frontrow.visibility.VisibleSet;
import java.util.ArrayList;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * Turns a frame's cameras into a demand for each asset: the highest among its users, over all cameras.
 *
 * <p>A frame is {@link #begin}, one {@link #look} for each camera in a steady order, then {@link #finish}.
 */
public final class DemandCollector {
    private static final Vector3fc NO_DIRECTION = new Vector3f();

    private final World world;
    private final AssetRegistry catalog;
    private final VisibleSet visible = new VisibleSet();
    private final DemandTable seen = new DemandTable();
    private final DemandTable expected = new DemandTable();
    private final ArrayList<PrefetchSweep> lookaheads = new ArrayList<>();
    private final PrefetchSweep announcement = new PrefetchSweep();
    private final PrefetchSweep.Listener expect = (uses, chance) -> raise(expected, uses, chance);
    private int cameras;
    private float range;

    /** Watches a world. */
    public DemandCollector(World world) {
        this.world = world;
        catalog = world.catalog();
    }

    /** Starts a frame. The scene must not change from here to the last use of the results. */
    public void begin() {
        cameras = 0;
        seen.clear(catalog.assetLimit());
        expected.clear(catalog.assetLimit());
    }

    /** Culls for one camera and adds its demand. The result holds {@link PartTable} numbers until the next call. */
    public VisibleSet look(Camera camera, float aspect) {
        visible.cull(world.tree(), camera, aspect);
        for (int i = 0; i < visible.size(); i++) {
            raise(seen, visible.label(i), visible.coverage(i));
        }
        if (cameras == lookaheads.size()) {
            lookaheads.add(new PrefetchSweep());
        }
        range = MotionPredictor.rangeOf(camera, aspect);
        lookaheads.get(cameras++).step(world.tree(), camera.eye(), camera.forward(), range, expect);
        return visible;
    }

    /** Adds the demand around an announced place. */
    public void finish() {
        if (world.announcedFrames > 0 && cameras > 0) {
            if (world.announcedFrames-- == MotionPredictor.ANNOUNCEMENT_FRAMES) {
                announcement.restart();
            }
            announcement.step(world.tree(), world.announced, NO_DIRECTION, range, expect);
        }
    }

    /** The screen coverage of each asset that is seen. */
    public DemandTable seen() {
        return seen;
    }

    /** The chance of being seen soon, for this frame's slice of the assets within reach. */
    public DemandTable expected() {
        return expected;
    }

    private void raise(DemandTable demand, long uses, float value) {
        demand.raise(PartTable.meshOf(uses), value);
        int material = PartTable.materialOf(uses);
        for (int i = 0, texture; (texture = catalog.texture(material, i)) != AssetRegistry.NONE; i++) {
            demand.raise(texture, value);
        }
    }
}
