package dev.frontrow.benchmarks.micro;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import java.util.Random;
import org.joml.FrustumIntersection;
import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.joml.Vector3f;

/**
 * Boxes on a plain, in random order, with a camera that drives among them and sees about 3,000.
 *
 * <p>There is a model for every ten boxes. Most boxes stand near their model's home, and one model in fifty is
 * scattered over the whole plain.
 */
final class Field {
    static final int WIDTH = 1920;
    static final int HEIGHT = 1080;
    private static final float ASPECT = (float) WIDTH / HEIGHT;
    static final float HALF_SIZE = 1.5f;
    static final int OBJECTS_A_MODEL = 10;

    private static final Lens.Perspective LENS = new Lens.Perspective((float) Math.toRadians(60), 0.5f, 200);
    private static final float AREA_AN_OBJECT = 13.7f;
    private static final float STEP = 1.2f;

    /** Our planes are floats, which are good to a few millimetres at the far side of the largest plain. */
    private static final double GRAZING = 0.01;

    final int objects;
    /** For each object: its lowest corner, then its highest. */
    final float[] boxes;

    final int[] models;
    final Camera camera = new Camera(LENS);

    private final float side;
    private final Vector3f eye = new Vector3f();
    private final Vector3f target = new Vector3f();
    private final Matrix4f matrix = new Matrix4f();
    private final FrustumIntersection frustum = new FrustumIntersection();
    private int frame;

    Field(int objects) {
        this.objects = objects;
        side = (float) Math.sqrt(objects * AREA_AN_OBJECT);
        boxes = new float[objects * 6];
        models = new int[objects];
        var random = new Random(1);
        double[] homes = random.doubles(2L * objects / OBJECTS_A_MODEL, 0, side).toArray();
        for (int i = 0; i < objects; i++) {
            int other = random.nextInt(i + 1);
            models[i] = models[other];
            models[other] = i / OBJECTS_A_MODEL;
        }
        for (int i = 0; i < objects; i++) {
            int model = models[i];
            boolean scattered = model % 50 == 0;
            double x = scattered ? random.nextDouble(side) : random.nextGaussian(homes[2 * model], 12);
            double z = scattered ? random.nextDouble(side) : random.nextGaussian(homes[2 * model + 1], 12);
            place(i, (float) x, (float) z);
        }
    }

    void place(int object, float x, float z) {
        int at = object * 6;
        boxes[at] = x - HALF_SIZE;
        boxes[at + 2] = z - HALF_SIZE;
        boxes[at + 3] = x + HALF_SIZE;
        boxes[at + 4] = 2 * HALF_SIZE;
        boxes[at + 5] = z + HALF_SIZE;
    }

    float x(int object) {
        return boxes[object * 6] + HALF_SIZE;
    }

    float z(int object) {
        return boxes[object * 6 + 2] + HALF_SIZE;
    }

    /** Takes the camera one step further round the plain, its gaze swinging from side to side. */
    void advance() {
        double radius = 0.3 * side;
        double angle = ++frame * STEP / radius;
        double yaw = angle + Math.PI / 2 + 0.5 * Math.sin(frame / 40.0);
        eye.set(side / 2 + radius * Math.cos(angle), 12, side / 2 + radius * Math.sin(angle));
        camera.lookAt(
                eye, target.set(Math.cos(yaw), -0.15, Math.sin(yaw)).mul(100).add(eye));
    }

    /** The reference: writes the objects that JOML finds in view into {@code visible}, and returns how many. */
    int cull(int[] visible) {
        aim();
        float[] all = boxes;
        int count = 0;
        for (int i = 0, at = 0; i < objects; i++, at += 6) {
            if (frustum.testAab(all[at], all[at + 1], all[at + 2], all[at + 3], all[at + 4], all[at + 5])) {
                visible[count++] = i;
            }
        }
        return count;
    }

    /** Throws unless the objects marked are those that JOML finds in doubles, apart from any that only graze a plane. */
    void checkVisible(boolean[] marked) {
        Matrix4d exact = new Matrix4d()
                .setPerspective(LENS.verticalFov(), ASPECT, LENS.near(), LENS.far())
                .lookAlong(new Vector3d(camera.forward()), new Vector3d(camera.up()))
                .translate(-eye.x, -eye.y, -eye.z);
        for (int i = 0; i < objects; i++) {
            if (marked[i] ? !isInView(exact, i, GRAZING) : isInView(exact, i, -GRAZING)) {
                throw new IllegalStateException("In frame " + frame + ", JOML and we disagree about object " + i);
            }
        }
    }

    private boolean isInView(Matrix4d viewProjection, int object, double grown) {
        int at = object * 6;
        return viewProjection.testAab(
                boxes[at] - grown,
                boxes[at + 1] - grown,
                boxes[at + 2] - grown,
                boxes[at + 3] + grown,
                boxes[at + 4] + grown,
                boxes[at + 5] + grown);
    }

    private void aim() {
        frustum.set(matrix.setPerspective(LENS.verticalFov(), ASPECT, LENS.near(), LENS.far())
                .lookAlong(camera.forward(), camera.up())
                .translate(-eye.x, -eye.y, -eye.z));
    }
}
