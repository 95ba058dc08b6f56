package dev.frontrow.world;

import dev.frontrow.scene.Camera;
import dev.frontrow.visibility.Demand;
import dev.frontrow.visibility.Forecast;
import dev.frontrow.visibility.Lookahead;
import dev.frontrow.visibility.VisibleSet;
import java.util.ArrayList;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * Turns a frame's cameras into a demand for each asset: the highest among its users, over all cameras.
 *
 * <p>A frame is {@link #begin}, one {@link #look} for each camera in a steady order, then {@link #finish}.
 */
public final class Sight {
    private static final Vector3fc NO_DIRECTION = new Vector3f();

    private final World world;
    private final Catalog catalog;
    private final VisibleSet visible = new VisibleSet();
    private final Demand seen = new Demand();
    private final Demand expected = new Demand();
    private final ArrayList<Lookahead> lookaheads = new ArrayList<>();
    private final Lookahead announcement = new Lookahead();
    private final Lookahead.Listener expect = (uses, chance) -> raise(expected, uses, chance);
    private int cameras;
    private float range;

    /** Watches a world. */
    public Sight(World world) {
        this.world = world;
        catalog = world.catalog();
    }

    /** Starts a frame. The scene must not change from here to the last use of the results. */
    public void begin() {
        cameras = 0;
        seen.clear(catalog.assetLimit());
        expected.clear(catalog.assetLimit());
    }

    /** Culls for one camera and adds its demand. The result holds {@link Parts} numbers until the next call. */
    public VisibleSet look(Camera camera, float aspect) {
        visible.cull(world.tree(), camera, aspect);
        for (int i = 0; i < visible.size(); i++) {
            raise(seen, visible.label(i), visible.coverage(i));
        }
        if (cameras == lookaheads.size()) {
            lookaheads.add(new Lookahead());
        }
        range = Forecast.rangeOf(camera, aspect);
        lookaheads.get(cameras++).step(world.tree(), camera.eye(), camera.forward(), range, expect);
        return visible;
    }

    /** Adds the demand around an announced place. */
    public void finish() {
        if (world.announcedFrames > 0 && cameras > 0) {
            if (world.announcedFrames-- == Forecast.ANNOUNCEMENT_FRAMES) {
                announcement.restart();
            }
            announcement.step(world.tree(), world.announced, NO_DIRECTION, range, expect);
        }
    }

    /** The screen coverage of each asset that is seen. */
    public Demand seen() {
        return seen;
    }

    /** The chance of being seen soon, for this frame's slice of the assets within reach. */
    public Demand expected() {
        return expected;
    }

    private void raise(Demand demand, long uses, float value) {
        demand.raise(Parts.meshOf(uses), value);
        int material = Parts.materialOf(uses);
        for (int i = 0, texture; (texture = catalog.texture(material, i)) != Catalog.NONE; i++) {
            demand.raise(texture, value);
        }
    }
}
