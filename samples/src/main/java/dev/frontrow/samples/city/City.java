package dev.frontrow.samples.city;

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
    /** The size of the demo's city: about 400 MiB of textures. */
    public static final int USUAL_BLOCKS = 32;

    private static final Vector3fc UP = new Vector3f(0, 1, 0);
    private static final Sampler CLAMPED = new Sampler(
            Sampler.Filter.LINEAR,
            Sampler.Filter.LINEAR,
            Sampler.Mipmaps.LINEAR,
            Sampler.Wrap.CLAMP,
            Sampler.Wrap.CLAMP);

    /** A texture, and the rectangle of the map that it belongs to. */
    public record Site(Texture texture, int x, int z, int width, int depth) {}

    private final List<Site> sites = new ArrayList<>();
    private final Vector3f eye = new Vector3f();
    private final Vector3f gaze = new Vector3f();
    private final Model model;
    private final int side;
    private long textureBytes;

    /** A city of so many blocks each way. */
    public City(int blocks) {
        var plan = new Plan(blocks);
        var shadows = new Shadows(plan);
        side = plan.side();
        Model.Builder builder = Model.builder("city");
        Mesh square = Ground.mesh();
        for (int i = 0; i < blocks * blocks; i++) {
            int x = i % blocks * Plan.BLOCK;
            int z = i / blocks * Plan.BLOCK;
            Material ground = site(
                    "ground " + i, new Ground(plan, shadows, i % blocks, i / blocks), x, z, Plan.BLOCK, Plan.BLOCK);
            builder.add(square, ground, new Matrix4f().translation(x, 0, z));
        }
        for (Building at : plan.buildings) {
            var facade = new Facade(at, shadows);
            String name = "building " + sites.size();
            builder.add(facade.mesh(name), site(name, facade, at.x(), at.z(), at.width(), at.depth()), new Matrix4f());
        }
        Mesh crown = crown();
        List<Material> leaves =
                List.of(leaf(0.10f, 0.24f, 0.06f), leaf(0.18f, 0.30f, 0.07f), leaf(0.42f, 0.26f, 0.06f));
        for (Plan.Tree tree : plan.trees) {
            Matrix4f place = new Matrix4f()
                    .translation(tree.x(), 0, tree.z())
                    .rotateY(tree.x())
                    .scale(tree.radius());
            builder.add(crown, leaves.get((int) (tree.z() * 100) % 7 / 3), place);
        }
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

    /** A late afternoon, with haze that hides where the camera's sight ends. */
    public Environment environment() {
        return Environment.DAYLIGHT
                .withSky(
                        new Vector3f(0.12f, 0.30f, 0.72f),
                        new Vector3f(0.72f, 0.74f, 0.80f),
                        new Vector3f(0.36f, 0.36f, 0.40f))
                .withSun(new Vector3f(3.9f, 3.1f, 2.1f), Shadows.SUN)
                .withHaze(sight());
    }

    /** A camera at the start of the flight. */
    public Camera camera() {
        var camera = new Camera(new Lens.Perspective((float) Math.toRadians(48), 1, sight()));
        fly(camera, 0);
        return camera;
    }

    /** Puts a camera so many metres along a ring over the roofs. */
    public void fly(Camera camera, double metres) {
        double radius = side * 0.25;
        double angle = 3.27 - metres / radius;
        double yaw = angle - Math.PI / 2 - 0.5 - 0.3 * Math.sin(metres / 110);
        eye.set(side / 2.0 + radius * Math.cos(angle), 104, side / 2.0 + radius * Math.sin(angle));
        camera.lookAlong(eye, gaze.set(Math.cos(yaw), -0.3, Math.sin(yaw)), UP);
    }

    private float sight() {
        return Math.max(300, side * 0.28f);
    }

    private Material site(String name, Painting painting, int x, int z, int width, int depth) {
        Texture texture = Texture.of(name, ColorSpace.SRGB, painting);
        sites.add(new Site(texture, x, z, width, depth));
        textureBytes += painting.bytes();
        return Material.builder(name)
                .map(Material.Slot.BASE_COLOR, new TextureMap(texture, CLAMPED, 0, new Matrix3x2f()))
                .build();
    }

    private static Material leaf(float red, float green, float blue) {
        return Material.builder("leaves").baseColor(red, green, blue, 1).build();
    }

    /** Five sides, turned about an outline of radius and height. */
    private static Mesh crown() {
        float[][] outline = {{0.3f, 0}, {1, 0.8f}, {0.7f, 1.7f}, {0, 2.2f}};
        var quads = new Quads();
        for (int face = 0; face < 15; face++) {
            for (int corner = 0; corner < 4; corner++) {
                float[] ring = outline[face / 5 + corner / 2];
                double angle = -(face + (corner == 1 || corner == 2 ? 1 : 0)) * 2 * Math.PI / 5;
                quads.corner(ring[0] * (float) Math.cos(angle), ring[1], ring[0] * (float) Math.sin(angle), 0, 0);
            }
        }
        return quads.build("tree");
    }
}
