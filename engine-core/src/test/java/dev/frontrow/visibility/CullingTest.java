package dev.frontrow.visibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.joml.FrustumIntersection;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CullingTest {
    private static final int OBJECTS = 3000;

    private final LooseOctree tree = new LooseOctree();
    private final VisibleSet visible = new VisibleSet();
    private final Map<Integer, float[]> boxes = new HashMap<>();

    @ParameterizedTest
    @CsvSource({"1, 100, 0", "2, 0.01, 0", "3, 1e6, 0", "4, 100, 5000", "5, 1, -30"})
    void theTreeFindsWhatJomlsPlainLoopDoesThroughAnyChanges(long seed, float scale, float offset) {
        var random = new Random(seed);
        long found = 0;
        for (int round = 0; round < 150; round++) {
            for (int i = 0; i < 300; i++) {
                change(random, round % 50 >= 40, scale, offset);
            }
            Camera camera = camera(random, scale, offset);
            found += compare(camera, random.nextFloat(0.5f, 2.5f), 2e-3f * scale + 1e-5f * Math.abs(offset));
        }
        assertThat(found).isGreaterThan(5000);
    }

    @Test
    void everySearchSeesTheLastMoveOfObjectsThatWalkAndPause() {
        var random = new Random(6);
        for (int object = 0; object < OBJECTS; object++) {
            put(object, new float[] {random.nextFloat(-100, 100), 0, random.nextFloat(-100, 100), 1, 1, 1});
        }
        float[] stored = new float[6];
        for (int frame = 0; frame < 120; frame++) {
            for (int object = 0; object < OBJECTS; object += 2) {
                if ((frame + object) % 7 > 1) {
                    float[] box = boxes.get(object).clone();
                    // Half of them gather at the middle, so that cells split while their objects move.
                    box[0] = object % 4 == 0 ? box[0] * 0.97f : box[0] + 0.3f;
                    box[2] = object % 4 == 0 ? box[2] * 0.97f : box[2] - 0.2f;
                    put(object, box);
                }
            }
            int picked = 2 * random.nextInt(OBJECTS / 2);
            float[] box = boxes.get(picked);
            // One search a frame, since each brings the cells that it visits up to date for the next.
            switch (frame % 3) {
                case 0 -> compare(camera(random, 100, 0), 1, 0.01f);
                case 1 -> {
                    tree.box(picked, stored);
                    assertThat(stored).isEqualTo(box);
                }
                default ->
                    assertThat(RayQuery.along(tree, new Vector3d(box[0] + 0.99, 5, box[2]), new Vector3d(0, -1, 0), 9))
                            .extracting(RayQuery.Candidate::object)
                            .contains(picked);
            }
        }
    }

    @Test
    void aPileOnOneSpotAndBoxesOfExtremeSizesAreAllFound() {
        for (int i = 0; i < 500; i++) {
            put(i, new float[] {0, 0, -5, 0, 0, 0});
        }
        put(500, new float[] {0, 0, 0, 1e30f, 1e30f, 1e30f});
        put(501, new float[] {1e30f, 0, 0, 1, 1, 1});
        put(502, new float[] {0, 1e-30f, -7, 1e-38f, 1e-38f, 1e-38f});
        assertThat(compare(new Camera(), 1, 1e-3f)).isEqualTo(502);
    }

    @Test
    void anEndlessLensSeesAnyDistanceButNotBehindIt() {
        put(0, new float[] {0, 0, -1e12f, 1, 1, 1});
        put(1, new float[] {0, 0, 5, 1, 1, 1});
        visible.cull(tree, new Camera(new Lens.Perspective(1, 0.1f, Float.POSITIVE_INFINITY)), 1);
        assertThat(visible.size()).isEqualTo(1);
        assertThat(visible.object(0)).isZero();
    }

    @Test
    void coverageFallsWithTheSquareOfTheDistanceAndStaysInRange() {
        var camera = new Camera(new Lens.Perspective((float) Math.PI / 2, 0.1f, 100));
        assertThat(coverageAt(camera, 10, 1)).isCloseTo((float) Math.PI * 3 / 400, within(1e-6f));
        assertThat(coverageAt(camera, 20, 1)).isCloseTo((float) Math.PI * 3 / 1600, within(1e-6f));
        assertThat(coverageAt(camera, 0, 1)).isEqualTo(1);
        assertThat(coverageAt(camera, 10, 0)).isPositive();
    }

    private float coverageAt(Camera camera, float distance, float half) {
        put(0, new float[] {0, 0, -distance, half, half, half});
        visible.cull(tree, camera, 1);
        return visible.coverage(0);
    }

    private void change(Random random, boolean emptying, float scale, float offset) {
        int object = random.nextInt(OBJECTS);
        float[] old = boxes.get(object);
        if (random.nextInt(10) < (emptying ? 9 : 1)) {
            tree.remove(object);
            boxes.remove(object);
            return;
        }
        boolean nudged = old != null && random.nextBoolean();
        float spread = scale * (nudged ? 0.02f : object % 3 == 0 ? 0.05f : 1);
        float[] box = new float[6];
        for (int axis = 0; axis < 3; axis++) {
            box[axis] = (nudged ? old[axis] : offset) + spread * random.nextFloat(-1, 1);
            box[3 + axis] = scale * random.nextFloat(random.nextInt(100) == 0 ? 2 : 0.01f);
        }
        put(object, box);
    }

    private void put(int object, float[] box) {
        if (boxes.put(object, box) == null) {
            tree.add(object, ~object, box);
        } else {
            tree.move(object, box);
        }
    }

    private static Camera camera(Random random, float scale, float offset) {
        float far = scale * random.nextFloat(0.5f, 3);
        Lens lens = random.nextInt(4) == 0
                ? new Lens.Orthographic(scale * random.nextFloat(0.1f, 1), 0, far)
                : new Lens.Perspective(random.nextFloat(0.2f, 2.5f), scale / 20, far);
        Vector3f eye = direction(random).mul(scale).add(offset, offset, offset);
        return new Camera(lens).lookAlong(eye, direction(random), direction(random));
    }

    private static Vector3f direction(Random random) {
        return new Vector3f(random.nextFloat(-1, 1), random.nextFloat(-1, 1), random.nextFloat(-1, 1));
    }

    /** A box that is within rounding of a plane may go either way. */
    private int compare(Camera camera, float aspect, float rounding) {
        visible.cull(tree, camera, aspect);
        var found = new BitSet();
        for (int i = 0; i < visible.size(); i++) {
            found.set(visible.object(i));
            assertThat(visible.label(i)).isEqualTo(~visible.object(i));
        }
        assertThat(found.cardinality()).as("each once").isEqualTo(visible.size());
        assertThat(found.stream().allMatch(boxes::containsKey))
                .as("none removed")
                .isTrue();

        var projection = new Matrix4f();
        if (camera.lens() instanceof Lens.Perspective lens) {
            projection.setPerspective(lens.verticalFov(), aspect, lens.near(), lens.far());
        } else if (camera.lens() instanceof Lens.Orthographic lens) {
            projection.setOrthoSymmetric(
                    2 * lens.halfHeight() * aspect, 2 * lens.halfHeight(), lens.near(), lens.far());
        }
        var plain = new FrustumIntersection(projection.mul(camera.view(new Matrix4f())));
        assertThat(boxes.keySet().stream().filter(object -> {
                    boolean ours = found.get(object);
                    return ours != touches(plain, boxes.get(object), ours ? rounding : -rounding);
                }))
                .as("objects that JOML judges otherwise")
                .isEmpty();
        return visible.size();
    }

    private static boolean touches(FrustumIntersection plain, float[] box, float grown) {
        float x = box[3] + grown;
        float y = box[4] + grown;
        float z = box[5] + grown;
        return plain.testAab(box[0] - x, box[1] - y, box[2] - z, box[0] + x, box[1] + y, box[2] + z);
    }
}
