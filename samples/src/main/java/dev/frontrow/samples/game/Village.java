package dev.frontrow.samples.game;

import dev.frontrow.scene.AnimationChannel;
import dev.frontrow.scene.AnimationChannel.Interpolation;
import dev.frontrow.scene.AnimationChannel.Property;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import dev.frontrow.shaders.ShaderCompiler;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import org.joml.Matrix4f;
import org.joml.Vector3fc;

/** A house by a river, in endless woods. Other threads make the tiles near the player, and those left behind are removed. */
final class Village {
    private static final int TILE = 16;
    private static final int REACH = 3;
    private static final float RIVER_Z = -12;
    private static final float RIVER_WIDTH = 7;
    private static final Mesh CUBE = Mesh.box("cube", 1, 1, 1);
    private static final Material BARK = paint(0.2f, 0.1f, 0.05f);
    private static final Material LEAVES = paint(0.06f, 0.24f, 0.05f);
    private static final String WATER = """
            uniform vec3 deep;
            void vertex(inout Vertex v) {
                v.position.y += 0.04 * sin(v.position.z + time);
            }
            void surface(inout Surface s) {
                vec2 p = s.position.xz * 3.0 + vec2(time * 2.0, 0.0);
                vec2 slope = sin(p + 2.0 * sin(p.yx * 0.7 + time));
                s.normal.xz += 0.1 * slope;
                s.color.rgb = deep * (1.0 + 0.25 * slope.x * slope.y);
                s.roughness = 0.12;
            }""";

    private record Place(int x, int z) {}

    private final Scene scene;
    private final Map<Place, CompletableFuture<Instance>> tiles = new HashMap<>();
    private final Material water = Material.builder("water")
            .shader(ShaderCompiler.compile("water", WATER))
            .parameter("deep", 0.02f, 0.16f, 0.36f)
            .displacement(0.04f)
            .build();

    Village(Scene scene) {
        this.scene = scene;
        scene.add(house(), new Matrix4f().translation(3, 0, -4));
    }

    static Material paint(float red, float green, float blue) {
        return Material.builder("paint").baseColor(red, green, blue, 1).build();
    }

    static boolean isWet(Vector3fc place) {
        return Math.abs(place.z() - RIVER_Z) < RIVER_WIDTH / 2;
    }

    void follow(Vector3fc player) {
        var here = new Place(Math.round(player.x() / TILE), Math.round(player.z() / TILE));
        for (int x = here.x - REACH; x <= here.x + REACH; x++) {
            for (int z = here.z - REACH; z <= here.z + REACH; z++) {
                var unused = tiles.computeIfAbsent(
                        new Place(x, z),
                        place -> scene.stream(
                                CompletableFuture.supplyAsync(() -> tile(place)),
                                new Matrix4f().translation((float) place.x * TILE, 0, (float) place.z * TILE)));
            }
        }
        // A future completes on the renderer's thread, so one that is not done is cancelled, never waited for.
        tiles.entrySet().removeIf(tile -> {
            boolean far = Math.max(Math.abs(tile.getKey().x - here.x), Math.abs(tile.getKey().z - here.z)) > REACH + 1;
            if (far && !tile.getValue().cancel(false)) {
                tile.getValue().join().remove();
            }
            return far;
        });
    }

    private Model tile(Place place) {
        var random = new SplittableRandom(place.hashCode());
        ByteBuffer pixels = ByteBuffer.allocate(128 * 128 * 4);
        while (pixels.hasRemaining()) {
            pixels.putInt(0x50803CFF + random.nextInt(24) * 0x01010000);
        }
        Texture grass = Texture.ofPixels("grass " + place, ColorSpace.SRGB, 128, 128, pixels.array());
        Material ground =
                Material.builder("ground").map(Material.Slot.BASE_COLOR, grass).build();
        Model.Builder tile = Model.builder("tile " + place).add(CUBE, ground, box(0, -1, 0, TILE, 1, TILE));
        if (place.z == Math.round(RIVER_Z / TILE)) {
            tile.add(CUBE, water, box(0, -0.4f, RIVER_Z - place.z * TILE, TILE, 0.5f, RIVER_WIDTH));
        } else if (place.x != 0 || place.z != 0) {
            for (int tree = 0; tree < 4; tree++) {
                float x = random.nextFloat(-7, 7);
                float z = random.nextFloat(-7, 7);
                float height = random.nextFloat(2, 4);
                tile.add(CUBE, BARK, box(x, 0, z, 0.4f, height, 0.4f))
                        .add(CUBE, LEAVES, box(x, height, z, 2.4f, 2.4f, 2.4f).rotateY(x));
            }
        }
        return tile.build();
    }

    private static Model house() {
        Material plaster = paint(0.8f, 0.72f, 0.6f);
        Model.Builder house = Model.builder("house")
                .add(CUBE, paint(0.4f, 0.1f, 0.06f), box(0, 2.4f, -2, 5, 0.4f, 5))
                .add(CUBE, plaster, box(0, 0, -4, 4, 2.4f, 0.2f));
        for (int side = -1; side <= 1; side += 2) {
            house.add(CUBE, plaster, box(side * 1.9f, 0, -2, 0.2f, 2.4f, 3.8f))
                    .add(CUBE, plaster, box(side * 1.3f, 0, 0, 1.4f, 2.4f, 0.2f));
        }
        house.node("Door").translation(-0.6, 0, 0).add(CUBE, BARK, box(0.6f, 0, 0, 1.2f, 2.4f, 0.1f));
        var open = AnimationChannel.of(
                "Door", Property.ROTATION, Interpolation.STEP, new float[] {0}, new float[] {0, 1, 0, 1});
        return house.add(AnimationClip.of("Open", List.of(open))).build();
    }

    /** Places the cube by the middle of its bottom. */
    private static Matrix4f box(float x, float y, float z, float width, float height, float depth) {
        return new Matrix4f().translation(x, y + height / 2, z).scale(width, height, depth);
    }
}
