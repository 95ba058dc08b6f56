package dev.frontrow.demand;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.SurfaceShader;
import dev.frontrow.visibility.MotionPredictor;
import dev.frontrow.visibility.PrefetchSweep;
import dev.frontrow.visibility.VisibleSet;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.AssetRequest;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.World;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The demand step of a frame. It takes the cameras' visible lists, prediction and the GPU's occlusion feedback, and says
 * how much each asset matters: the highest demand among its users, over all cameras.
 *
 * <p>A frame calls {@link #follow} before it loads, and {@link #collect} after it has culled, with the same views. Keep
 * the views in a steady order, so that each camera's movement can be followed.
 */
public final class DemandCollector {
    private final AssetRegistry assets;
    private final Prediction prediction;
    private final OcclusionHistory occlusion;
    private final DemandTable seen = new DemandTable();
    private final DemandTable hidden = new DemandTable();
    private final DemandTable expected = new DemandTable();
    private final Prediction.Listener nearby = new Nearby();
    private @Nullable MipEstimator mips;

    /** Watches a world. */
    public DemandCollector(World world) {
        assets = world.assets();
        prediction = new Prediction(world);
        occlusion = new OcclusionHistory(world.parts());
    }

    /** Starts a frame with its cameras' poses. */
    public void follow(List<CameraView> views) {
        occlusion.startFrame(prediction.follow(views));
    }

    /** The chance, from 0 to 1, that an asset which is about to be loaded is seen soon. */
    public float chance(AssetRequest request) {
        return prediction.chance(request.center(), request.radius());
    }

    /** Where the GPU's feedback goes. */
    public OcclusionHistory occlusion() {
        return occlusion;
    }

    /**
     * Refills the tables from views that have been culled. The scene must not change in between.
     *
     * @param estimator also works out mip levels; null while no texture is streamed
     */
    public void collect(List<CameraView> views, @Nullable MipEstimator estimator) {
        mips = estimator;
        seen.clear(assets.assetLimit());
        hidden.clear(assets.assetLimit());
        expected.clear(assets.assetLimit());
        for (int view = 0; view < views.size(); view++) {
            collectVisible(views.get(view));
        }
        prediction.sweep(views, nearby);
    }

    /**
     * Adds a view that only some frames have, after {@link #collect}: one that is drawn into a texture.
     *
     * @param movement follows this view's camera, and no other
     */
    public void collectExtra(CameraView view, PrefetchSweep movement) {
        collectVisible(view);
        prediction.sweepExtra(view, movement, nearby);
    }

    /**
     * Adds the parts that cast a shadow, after {@link #collect}. They count as hidden: drawn, and below what is seen.
     * Only a texture that shapes the shadow is needed, and only as finely as the map can show it.
     *
     * @param texel how much of the world a texel of the map spans; at a depth of 1 if {@code perspective}
     */
    public void collectCasters(VisibleSet casters, float texel, boolean perspective) {
        for (int i = 0; i < casters.size(); i++) {
            hidden.raise(PartTable.meshOf(casters.label(i)), casters.coverage(i));
            int id = PartTable.materialOf(casters.label(i));
            Material material = assets.material(id);
            for (int map = 0, maps = mapsThatShapeShadows(material); map < maps; map++) {
                hidden.raise(assets.texture(id, map), casters.coverage(i));
                if (mips != null) {
                    mips.casting(casters.object(i), map, perspective ? texel * Math.max(casters.depth(i), 0) : texel);
                }
            }
        }
    }

    /** Adds a texture that is drawn on the screen itself, after {@link #collect}. It ranks with what fills the view. */
    public void collectOnScreen(int texture) {
        seen.raise(texture, 1);
    }

    /** The screen coverage of each asset that is drawn, and not known to be hidden. */
    public DemandTable seen() {
        return seen;
    }

    /** The assets of parts that are drawn, but hidden behind others. An asset with several users can also be seen. */
    public DemandTable hidden() {
        return hidden;
    }

    /** The chance of being seen soon, for this frame's share of the assets within reach. */
    public DemandTable expected() {
        return expected;
    }

    /** How many of a material's first maps do. A game's own shader may read any of them. */
    private static int mapsThatShapeShadows(Material material) {
        boolean hasHoles = material.alphaMode() != Material.AlphaMode.OPAQUE;
        SurfaceShader shader = material.shader();
        if (shader != null && (hasHoles || shader.movesVertices())) {
            return material.maps().size();
        }
        return hasHoles && material.map(Material.Slot.BASE_COLOR) != null ? 1 : 0;
    }

    private void collectVisible(CameraView view) {
        boolean hasFeedback = occlusion.isCurrent();
        VisibleSet visible = view.visible();
        for (int i = 0; i < visible.size(); i++) {
            boolean isHidden = hasFeedback && occlusion.isHidden(visible.object(i));
            raise(isHidden ? hidden : seen, visible.label(i), visible.coverage(i));
        }
        if (mips != null) {
            mips.inFrustum(view, occlusion);
        }
    }

    private void raise(DemandTable demand, long uses, float value) {
        demand.raise(PartTable.meshOf(uses), value);
        int material = PartTable.materialOf(uses);
        for (int i = 0, texture; (texture = assets.texture(material, i)) != AssetRegistry.NONE; i++) {
            demand.raise(texture, value);
        }
    }

    private final class Nearby implements Prediction.Listener {
        @Override
        public void startViewer(MotionPredictor viewer, CameraView lens) {
            if (mips != null) {
                mips.startViewer(viewer, lens);
            }
        }

        @Override
        public void near(int part, long uses, float chance) {
            raise(expected, uses, chance);
            if (mips != null) {
                mips.nearby(part, occlusion);
            }
        }
    }
}
