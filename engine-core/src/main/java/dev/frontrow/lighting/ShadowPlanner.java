package dev.frontrow.lighting;

import dev.frontrow.demand.CameraView;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.ExtensionSlot;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.world.PartTable;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * Decides which shadow maps a frame draws, and what casts in each.
 *
 * <p>The sun gets four cascades for each view. A cascade is a box around the sphere that holds one slice of the view, so
 * its size stays the same as the camera turns, and it moves only by whole texels. Shadows therefore do not shimmer.
 */
public final class ShadowPlanner {
    public static final int CASCADES = 4;

    /** Of the point and spot lights that ask for shadows, the brightest so many in view get them. */
    public static final int MOST_SHADOWED_LIGHTS = 8;

    public static final int TILES_A_LAYER = 4;

    /** Stands for the environment's sun, where a light's position in the list is expected. */
    public static final int SUN = -1;

    /** Where each cascade ends, as a share of the shadow distance. */
    private static final float[] SPLITS = {0.05f, 0.14f, 0.38f, 1};

    /** Room for the filter, and for the band in which one cascade gives way to the next. */
    private static final float MARGIN = 1.07f;

    /** A light with no range casts shadows as far as it gives this much, after exposure. */
    private static final float DIM = 0.01f;

    /** The far distance over the near, at which 16 bits of depth are still finer than a texel. */
    private static final float DEPTH_RATIO = 200;

    /** A wider cone than this, in radians from its axis, takes a cube. */
    private static final float WIDEST_SPOT = 1.1f;

    private static final Vector3fc[] FACES = {
        new Vector3f(1, 0, 0),
        new Vector3f(-1, 0, 0),
        new Vector3f(0, 1, 0),
        new Vector3f(0, -1, 0),
        new Vector3f(0, 0, 1),
        new Vector3f(0, 0, -1)
    };

    private final World world;
    private final IntPredicate casts = this::casts;
    private final List<ShadowView> views = new ArrayList<>();
    private final ScreenBounds bounds = new ScreenBounds();
    private final Vector3d middle = new Vector3d();
    private final Vector3f rounded = new Vector3f();
    private final int[] shadowed = new int[MOST_SHADOWED_LIGHTS];
    private final float[] brightness = new float[MOST_SHADOWED_LIGHTS];
    private final int[] firstViewOfLight = new int[MOST_SHADOWED_LIGHTS + 1];
    private int shadowedCount;
    private int[] firstCascades = {};
    private int[] suns = {};
    private int count;
    private int tiles;
    private int side;

    /** Plans for a world. */
    public ShadowPlanner(World world) {
        this.world = world;
    }

    /** The side of a layer, in texels: the environment's choice, or else one that suits the picture's height. */
    public static int layerSideFor(Environment environment, int pictureHeight) {
        if (environment.shadowResolution() > 0) {
            return environment.shadowResolution();
        }
        return pictureHeight < 1000 ? 1024 : 2048;
    }

    /**
     * Plans one frame, and culls for each map. It changes nothing in the world, and tells prediction nothing.
     *
     * @param layerSide the side of a layer, in texels
     * @param enabled false to plan no map, whatever the views and the lights ask for
     */
    public void plan(List<CameraView> cameras, SceneLights lights, float exposure, int layerSide, boolean enabled) {
        side = layerSide;
        count = tiles = shadowedCount = 0;
        if (suns.length < cameras.size()) {
            suns = new int[cameras.size()];
            firstCascades = new int[cameras.size()];
        }
        for (int i = 0; i < cameras.size(); i++) {
            firstCascades[i] = -1;
            suns[i] = SUN;
            if (enabled) {
                planSun(i, cameras.get(i), lights);
            }
        }
        for (int i = 0; i < lights.size(); i++) {
            if (enabled && lights.get(i).castsShadow()) {
                offer(i, brightnessInView(lights.get(i), cameras));
            }
        }
        for (int i = 0; i < shadowedCount; i++) {
            firstViewOfLight[i] = count;
            planLight(lights.get(shadowed[i]), exposure);
        }
        firstViewOfLight[shadowedCount] = count;
        for (int i = 0; i < count; i++) {
            views.get(i).cull(world.tree(), side, casts);
        }
    }

    /** How many maps there are. They stand in the order of their tiles. */
    public int size() {
        return count;
    }

    public ShadowView view(int index) {
        return views.get(index);
    }

    public int layers() {
        return (tiles + TILES_A_LAYER - 1) / TILES_A_LAYER;
    }

    public int layerSide() {
        return side;
    }

    /** The first of a camera's {@link #CASCADES} maps, or -1 if it has none. */
    public int firstCascade(int camera) {
        return firstCascades[camera];
    }

    /** The directional light that casts a camera's cascades, or {@link #SUN}. */
    public int sun(int camera) {
        return suns[camera];
    }

    /** How many point and spot lights have shadows. */
    public int shadowedLights() {
        return shadowedCount;
    }

    /** Such a light's position in the scene's lights. */
    public int shadowedLight(int index) {
        return shadowed[index];
    }

    /** Such a light's first map. */
    public ShadowView firstViewOf(int index) {
        return views.get(firstViewOfLight[index]);
    }

    /** Whether such a light has six maps. */
    public boolean hasCube(int index) {
        return firstViewOfLight[index + 1] - firstViewOfLight[index] > 1;
    }

    boolean isShadowed(int light) {
        for (int i = 0; i < shadowedCount; i++) {
            if (shadowed[i] == light) {
                return true;
            }
        }
        return false;
    }

    private void planSun(int index, CameraView view, SceneLights lights) {
        Environment environment = view.environment();
        Lens lens = view.camera().lens();
        float distance = Math.min(environment.shadowDistance(), lens.far());
        if (distance <= lens.near()) {
            return;
        }
        Vector3fc direction = environment.sunColor().equals(0, 0, 0) ? null : environment.sunDirection();
        for (int i = 0; direction == null && i < lights.size(); i++) {
            if (lights.get(i).isDirectional() && lights.get(i).direction().lengthSquared() > 0) {
                direction = lights.get(i).direction();
                suns[index] = i;
            }
        }
        if (direction == null) {
            return;
        }
        firstCascades[index] = count;
        float from = lens.near();
        for (int i = 0; i < CASCADES; i++) {
            float to =
                    lens.near() + (distance - lens.near()) * (view.isPerspective() ? SPLITS[i] : (i + 1f) / CASCADES);
            planCascade(view, direction, from, to);
            from = to;
        }
    }

    private void planCascade(CameraView view, Vector3fc direction, float from, float to) {
        // The smallest sphere around the slice is as far from its near corners as from its far ones, if that can be.
        double corner = view.halfDiagonal();
        double depth = Math.min((from + to) / 2.0 * (view.isPerspective() ? 1 + corner * corner : 1), to);
        float half = MARGIN * (float) Math.min(Math.hypot(to - depth, corner * (view.isPerspective() ? to : 1)), 1e15);
        ShadowView cascade = next();
        cascade.setBox(tiles, half);
        tiles += TILES_A_LAYER;
        cascade.face(view.camera().eye(), direction);
        middle.set(view.camera().eye()).fma(Math.min(depth, 1e15), view.camera().forward());
        snap(cascade.camera.right(), 2.0 * half / side);
        snap(cascade.camera.up(), 2.0 * half / side);
        cascade.face(rounded.set(middle), direction);
    }

    private void snap(Vector3fc axis, double texel) {
        double along = middle.dot(axis.x(), axis.y(), axis.z());
        middle.fma(Math.rint(along / texel) * texel - along, axis);
    }

    /** 0 for a light that reaches into no view. */
    private float brightnessInView(SceneLights.Entry light, List<CameraView> cameras) {
        float brightest = 0;
        for (int i = 0; i < cameras.size(); i++) {
            bounds.setView(cameras.get(i));
            if (bounds.measure(light.position(), light.light().range())) {
                float distance =
                        light.position().distanceSquared(cameras.get(i).camera().eye());
                brightest = Math.max(brightest, light.strength() / (1 + distance));
            }
        }
        return brightest;
    }

    /** Keeps the brightest lights, in order. */
    private void offer(int light, float value) {
        int at = shadowedCount;
        for (; value > 0 && at > 0 && brightness[at - 1] < value; at--) {
            if (at < MOST_SHADOWED_LIGHTS) {
                shadowed[at] = shadowed[at - 1];
                brightness[at] = brightness[at - 1];
            }
        }
        if (value > 0 && at < MOST_SHADOWED_LIGHTS) {
            shadowed[at] = light;
            brightness[at] = value;
            shadowedCount = Math.min(shadowedCount + 1, MOST_SHADOWED_LIGHTS);
        }
    }

    private void planLight(SceneLights.Entry entry, float exposure) {
        Light light = entry.light();
        float range = Float.isInfinite(light.range()) ? entry.reach(exposure, DIM) : light.range();
        float far = Math.max(1e-3f, Math.min(range, 0x1p50f));
        boolean cone = light.kind() == Light.Kind.SPOT
                && light.outerAngle() <= WIDEST_SPOT
                && entry.direction().lengthSquared() > 0;
        // A few texels more than the cone or the face, for the filter.
        float slope = (cone ? (float) Math.tan(Math.max(light.outerAngle(), 0.01f)) : 1) * (1 + 12f / side);
        for (int face = 0; face < (cone ? 1 : FACES.length); face++) {
            ShadowView view = next();
            view.set(tiles++, true, slope, far / DEPTH_RATIO, far);
            view.face(entry.position(), cone ? entry.direction() : FACES[face]);
        }
    }

    private ShadowView next() {
        if (count == views.size()) {
            views.add(new ShadowView());
        }
        return views.get(count++);
    }

    /** Light passes through glass, and points and lines have nothing to stop it with. */
    private boolean casts(int part) {
        PartTable parts = world.parts();
        Material material = world.assets().material(parts.material(part));
        return parts.castsShadow(part)
                && (material.transmission() < 0.5f || material.extensionMap(ExtensionSlot.TRANSMISSION) != null)
                && (material.alphaMode() != Material.AlphaMode.BLEND
                        || material.baseColor().w() >= 0.5f
                        || material.shader() != null)
                && ((Mesh) world.assets().asset(parts.mesh(part))).topology() == Mesh.Topology.TRIANGLES;
    }
}
