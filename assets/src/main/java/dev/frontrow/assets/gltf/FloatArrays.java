package dev.frontrow.assets.gltf;

/** Checks and repairs what an accessor held. An argument is never changed, since it may be cached. */
final class FloatArrays {
    private FloatArrays() {}

    static boolean allFinite(float[] values) {
        for (float value : values) {
            if (!Float.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    static float[] zeroNonFinite(float[] values) {
        float[] finite = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            finite[i] = Float.isFinite(values[i]) ? values[i] : 0;
        }
        return finite;
    }

    /** Widens elements of three numbers to four. */
    static float[] withFourth(float[] triples, float fourth) {
        float[] wide = new float[triples.length / 3 * 4];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = i % 4 == 3 ? fourth : triples[i - i / 4];
        }
        return wide;
    }
}
