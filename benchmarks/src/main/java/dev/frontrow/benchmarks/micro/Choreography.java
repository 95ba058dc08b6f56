package dev.frontrow.benchmarks.micro;

import org.joml.Quaternionf;
import org.joml.Vector3f;

/**
 * The crowd that both engines animate. A character has five limbs of six joints, and blends two clips that key the
 * translation, rotation and scale of every joint, as Blender exports them. No key repeats the one before it.
 */
final class Choreography {
    static final int CHARACTERS = 500;
    static final int JOINTS = 30;
    static final int KEYS = 31;
    static final float FRAME_SECONDS = 1 / 60f;
    static final float BONE_LENGTH = 0.2f;

    private static final int JOINTS_A_LIMB = 6;

    private Choreography() {}

    /** -1 for the root. */
    static int parent(int joint) {
        return joint > 0 && joint % JOINTS_A_LIMB == 0 ? 0 : joint - 1;
    }

    /** The keys of a clip that lasts one second. */
    static float[] times() {
        float[] times = new float[KEYS];
        for (int key = 0; key < KEYS; key++) {
            times[key] = key / (KEYS - 1f);
        }
        return times;
    }

    static Vector3f translation(int clip, int joint, int key) {
        return new Vector3f(0.02f * wave(clip, joint, key), BONE_LENGTH, 0);
    }

    static Quaternionf rotation(int clip, int joint, int key) {
        return new Quaternionf()
                .rotationXYZ(0.7f * wave(clip, joint, key), 0.3f * wave(clip, joint + 1, key), 0.1f * clip);
    }

    /** The same on all axes, since jMonkeyEngine's joints cannot shear. */
    static Vector3f scale(int clip, int joint, int key) {
        return new Vector3f(1 + 0.02f * wave(clip, joint + 2, key));
    }

    /** Where in both clips a character starts. */
    static float start(int character) {
        return 0.9f * (character * 0.618034f % 1);
    }

    /** How much of the second clip a character shows. */
    static float blend(int character) {
        return 0.1f + 0.8f * character / CHARACTERS;
    }

    private static float wave(int clip, int joint, int key) {
        return (float) Math.sin(2 * Math.PI * key / (KEYS - 1) + joint + 2 * clip);
    }
}
