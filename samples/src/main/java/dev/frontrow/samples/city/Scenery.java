package dev.frontrow.samples.city;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Vector3f;

/** What has no texture: the trees, the sea, and the mountains across it. */
final class Scenery {
    /** How far the sea reaches from the city's centre, in metres. */
    static final float REACH = 14_000;

    private static final float COAST = 4200;
    private static final int RINGS = 14;
    private static final int SPOKES = 220;

    private Scenery() {}

    static void addTo(Model.Builder city, StreetPlan plan) {
        Mesh crown = crown();
        List<Material> leaves =
                List.of(leaf(0.07f, 0.20f, 0.05f), leaf(0.16f, 0.30f, 0.06f), leaf(0.46f, 0.27f, 0.05f));
        for (StreetPlan.Tree tree : plan.trees) {
            Matrix4f place = new Matrix4f()
                    .translation(tree.x(), 0, tree.z())
                    .rotateY(tree.x())
                    .scale(tree.radius());
            city.add(crown, leaves.get((int) (tree.z() * 100) % 7 / 3), place);
        }
        Matrix4f centre = new Matrix4f().translation(plan.side() / 2f, -0.5f, plan.side() / 2f);
        Material water = Material.builder("sea")
                .baseColor(linear(Ground.WATER >> 16), linear(Ground.WATER >> 8), linear(Ground.WATER), 1)
                .build();
        city.add(sea(), water, centre);
        city.add(mountains(), Material.builder("mountains").build(), centre);
    }

    private static float linear(int channel) {
        return (float) Math.pow(((channel & 255) / 255.0 + 0.055) / 1.055, 2.4);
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

    private static Mesh sea() {
        return new Quads()
                .corner(-REACH, 0, REACH, 0, 0)
                .corner(REACH, 0, REACH, 0, 0)
                .corner(REACH, 0, -REACH, 0, 0)
                .corner(-REACH, 0, -REACH, 0, 0)
                .build("sea");
    }

    /** A ring of ridges, which are bluer the further off they are. */
    private static Mesh mountains() {
        var positions = FloatBuffer.allocate(RINGS * SPOKES * 3);
        var colors = FloatBuffer.allocate(RINGS * SPOKES * 4);
        var indices = IntBuffer.allocate((RINGS - 1) * SPOKES * 6);
        for (int ring = 0; ring < RINGS; ring++) {
            float outwards = (float) ring / (RINGS - 1);
            for (int spoke = 0; spoke < SPOKES; spoke++) {
                double angle = (spoke + ring % 2 / 2.0) * 2 * Math.PI / SPOKES;
                float x = COAST * (1 + outwards) * (float) Math.cos(angle);
                float z = COAST * (1 + outwards) * (float) Math.sin(angle);
                float y = elevation(x, z) * (float) Math.sqrt(outwards) - 20;
                Vector3f color = new Vector3f(0.10f, 0.21f, 0.20f)
                        .lerp(new Vector3f(0.20f, 0.31f, 0.52f), outwards)
                        .lerp(new Vector3f(0.72f, 0.78f, 0.92f), Painting.clamp((y - 620) / 160));
                positions.put(x).put(y).put(z);
                colors.put(color.x).put(color.y).put(color.z).put(1);
                if (ring > 0) {
                    int here = ring * SPOKES + spoke;
                    int next = ring * SPOKES + (spoke + 1) % SPOKES;
                    indices.put(new int[] {here, here - SPOKES, next, next, here - SPOKES, next - SPOKES});
                }
            }
        }
        return Mesh.builder("mountains")
                .attribute(Mesh.Attribute.POSITION, positions.array())
                .attribute(Mesh.Attribute.COLOR, colors.array())
                .indices(indices.array())
                .build();
    }

    private static float elevation(float x, float z) {
        float ridges = 0;
        for (int octave = 1; octave <= 4; octave *= 2) {
            ridges +=
                    (1 - Math.abs(2 * Painting.smoothNoise(octave, x * octave / 1700, z * octave / 1700) - 1)) / octave;
        }
        return ridges * 700 * Painting.smoothNoise(9, x / 5000, z / 5000);
    }
}
