package dev.frontrow.benchmarks.residency;

import dev.frontrow.demand.CameraView;
import dev.frontrow.demand.DemandCollector;
import dev.frontrow.demand.DemandTable;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.world.AssetRequest;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Matrix4f;
import org.joml.Vector3fc;

/**
 * A generated square of land with 6,000 textures, in a random order. Most are on a few props within a stone's throw of
 * each other, and one in fifty is on props all over the land.
 */
final class Landscape {
    static final float SIDE = 1200;

    private static final Lens LENS = new Lens.Perspective((float) Math.toRadians(60), 0.5f, 200);
    /** How many textures there are with a side of 64, 128 and so on. */
    private static final int[] COUNTS = {2750, 2175, 900, 150, 25};

    /** A square RGBA8 texture with all its mip levels, and the sphere around its users. */
    record Picture(int side, Vector3fc center, float radius) {
        long bytes() {
            return 4L * side * side * 4 / 3;
        }
    }

    /** Some pictures by their numbers, with a coverage or a chance for each. */
    @SuppressWarnings("ArrayRecordComponent") // Millions of numbers, and never compared.
    record Wants(int[] pictures, float[] values) {}

    /** What the renderer's culling and prediction make of one frame. */
    record View(Wants seen, Wants expected) {}

    final List<Picture> pictures = new ArrayList<>();

    private final World world = new World();
    private final double start;
    /** For each asset: the picture's number, or -1 for the props' mesh. */
    private final int[] pictureOf;

    Landscape(long seed) {
        var random = new Random(seed * 0x9E3779B97F4A7C15L);
        start = random.nextDouble(2 * Math.PI);
        var sides = new ArrayList<Integer>();
        for (int i = 0; i < COUNTS.length; i++) {
            sides.addAll(Collections.nCopies(COUNTS[i], 64 << i));
        }
        Collections.shuffle(sides, random);
        Mesh prop = Mesh.box("prop", 1, 1, 1);
        for (int i = 0; i < sides.size(); i++) {
            scatter(model(prop), i % 50 == 0, random);
        }
        pictureOf = new int[world.assets().assetLimit()];
        Arrays.fill(pictureOf, -1);
        for (AssetRequest need : world.takeRequests(part -> {})) {
            world.assets().markLoaded(need.id());
            if (need.asset() instanceof Texture) {
                pictureOf[need.id()] = pictures.size();
                pictures.add(new Picture(sides.get(pictures.size()), need.center(), need.radius()));
            }
        }
        world.admit();
    }

    long bytes() {
        return pictures.stream().mapToLong(Picture::bytes).sum();
    }

    /** A quarter of the textures' bytes. */
    long budget() {
        return bytes() / 4;
    }

    /** Culls and predicts along a route once, for every contender to replay. */
    List<View> travel(Route route, int frames) {
        var sight = new DemandCollector(world);
        var camera = new Camera(LENS);
        List<CameraView> cameras = List.of(new CameraView());
        cameras.get(0).set(camera, 1920, 1080);
        var views = new ArrayList<View>();
        for (int frame = 0; frame < frames; frame++) {
            route.pose(camera, start, frame);
            sight.follow(cameras);
            cameras.get(0).cull(world);
            sight.collect(cameras, null);
            views.add(new View(wants(sight.seen()), wants(sight.expected())));
        }
        return views;
    }

    private Wants wants(DemandTable demand) {
        int[] assets = IntStream.range(0, demand.size())
                .map(demand::id)
                .filter(asset -> pictureOf[asset] >= 0)
                .toArray();
        var wants = new Wants(new int[assets.length], new float[assets.length]);
        for (int i = 0; i < assets.length; i++) {
            wants.pictures[i] = pictureOf[assets[i]];
            wants.values[i] = demand.valueOf(assets[i]);
        }
        return wants;
    }

    private void scatter(Model model, boolean everywhere, Random random) {
        float homeX = random.nextFloat(SIDE);
        float homeZ = random.nextFloat(SIDE);
        for (int users = everywhere ? 26 : random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 1; users > 0; users--) {
            float size = random.nextFloat(1, 4.5f);
            float x = everywhere ? random.nextFloat(SIDE) : homeX + random.nextFloat(-20, 20);
            float z = everywhere ? random.nextFloat(SIDE) : homeZ + random.nextFloat(-20, 20);
            world.add(model, new Matrix4f().translation(x, size / 2, z).scale(size));
        }
    }

    private static Model model(Mesh prop) {
        // Only its identity matters here: nothing is drawn.
        Texture texture = Texture.ofPixels("texture", ColorSpace.SRGB, 1, 1, new byte[4]);
        return Model.of(
                prop,
                Material.builder("material")
                        .map(Material.Slot.BASE_COLOR, texture)
                        .build());
    }
}
