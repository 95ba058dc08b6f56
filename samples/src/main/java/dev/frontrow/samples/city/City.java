package dev.frontrow.samples.city;

import static dev.frontrow.samples.city.StreetPlan.BLOCK;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureMap;
import java.util.ArrayList;
import java.util.List;
import org.joml.Matrix3x2f;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** The city as a model, with a flight over it. The same size always gives the same city. */
public final class City {
    /** The size of the demo's city. */
    public static final int USUAL_BLOCKS = 56;

    /** The detail of the demo's city: about ten texels to a metre. */
    public static final int USUAL_DETAIL = 4;

    /** The side of each of the four shadow maps. */
    public static final int SHADOW_TEXELS = 1024;

    private static final Vector3fc SUN = new Vector3f(-0.55f, -0.7f, -1).normalize();
    private static final float SHADOW_METRES = 1100;

    private static final Vector3fc UP = new Vector3f(0, 1, 0);
    private static final Sampler CLAMPED = new Sampler(
            Sampler.Filter.LINEAR,
            Sampler.Filter.LINEAR,
            Sampler.Mipmaps.LINEAR,
            Sampler.Wrap.CLAMP,
            Sampler.Wrap.CLAMP);

    /** A texture, its size when whole, and the rectangle of the map that it belongs to. */
    public record Site(Texture texture, long textureBytes, int x, int z, int width, int depth) {}

    private final List<Site> sites = new ArrayList<>();
    private final Vector3f eye = new Vector3f();
    private final Vector3f gaze = new Vector3f();
    private final Model model;
    private final int side;
    private long textureBytes;

    /** A city of so many blocks each way. Its textures' sides are in proportion to {@code detail}, from 1 to 8. */
    public City(int blocks, int detail) {
        var plan = new StreetPlan(blocks);
        side = plan.side();
        Model.Builder builder = Model.builder("city");
        Mesh square = Ground.mesh();
        for (int i = 0; i < blocks * blocks; i++) {
            if (plan.hasGround(i % blocks, i / blocks)) {
                int x = i % blocks * BLOCK;
                int z = i / blocks * BLOCK;
                var ground = new Ground(plan, i % blocks, i / blocks, detail);
                builder.add(
                        square, site("ground " + i, ground, x, z, BLOCK, BLOCK), new Matrix4f().translation(x, 0, z));
            }
        }
        for (Building at : plan.buildings) {
            var facade = new Facade(at, detail);
            String name = "building " + sites.size();
            builder.add(facade.mesh(name), site(name, facade, at.x(), at.z(), at.width(), at.depth()), new Matrix4f());
        }
        Scenery.addTo(builder, plan);
        model = builder.build();
    }

    public Model model() {
        return model;
    }

    /** The blocks of ground, then the buildings. */
    public List<Site> sites() {
        return List.copyOf(sites);
    }

    /** In metres. */
    public int side() {
        return side;
    }

    public long textureBytes() {
        return textureBytes;
    }

    /** A late afternoon, in clear air. */
    public Environment environment() {
        return Environment.DAYLIGHT
                .withSky(
                        new Vector3f(0.12f, 0.30f, 0.72f),
                        new Vector3f(0.72f, 0.74f, 0.80f),
                        new Vector3f(0.36f, 0.36f, 0.40f))
                .withSun(new Vector3f(3.9f, 3.1f, 2.1f), SUN)
                .withShadows(SHADOW_METRES)
                .withShadowResolution(SHADOW_TEXELS);
    }

    /** A camera at the start of the flight. */
    public Camera camera() {
        var camera = new Camera(new Lens.Perspective((float) Math.toRadians(48), 1, 2 * Scenery.REACH));
        fly(camera, 0);
        return camera;
    }

    /** Puts a camera so many metres along a ring over the roofs. */
    public void fly(Camera camera, double metres) {
        double radius = side * 0.25;
        double angle = 0.28 - metres / radius;
        double yaw = angle - Math.PI / 2 - 1.48 + 0.3 * Math.sin(metres / 110);
        eye.set(side / 2.0 + radius * Math.cos(angle), 104, side / 2.0 + radius * Math.sin(angle));
        camera.lookAlong(eye, gaze.set(Math.cos(yaw), -0.2, Math.sin(yaw)), UP);
    }

    private Material site(String name, Painting painting, int x, int z, int width, int depth) {
        Texture texture = Texture.of(name, ColorSpace.SRGB, painting);
        sites.add(new Site(texture, painting.bytes(), x, z, width, depth));
        textureBytes += painting.bytes();
        return Material.builder(name)
                .map(Material.Slot.BASE_COLOR, new TextureMap(texture, CLAMPED, 0, new Matrix3x2f()))
                .build();
    }
}
