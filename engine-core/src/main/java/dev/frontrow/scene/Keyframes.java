package dev.frontrow.scene;

import java.util.Objects;

/** Times and values, and the interpolation between them that appendix C of glTF 2.0 defines. */
final class Keyframes {
    /** Between rotations this close (11 degrees), a straight line is within 0.002 degrees of the even arc. */
    private static final float CLOSE_COSINE = 0.995f;

    final int width;

    private final AnimationChannel.Interpolation interpolation;
    private final boolean rotates;
    private final float[] times;
    private final float[] values;
    private final float keysPerSecond;

    Keyframes(
            String what,
            AnimationChannel.Property property,
            AnimationChannel.Interpolation interpolation,
            float[] times,
            float[] values) {
        this.interpolation = Objects.requireNonNull(interpolation, "interpolation");
        this.times = Checks.finiteCopy(what, times);
        this.values = Checks.finiteCopy(what, values);
        rotates = property == AnimationChannel.Property.ROTATION;
        long count = (long) times.length * (isCubic() ? 3 : 1);
        width = rotates
                ? 4
                : property != AnimationChannel.Property.MORPH_WEIGHTS || count == 0 ? 3 : (int) (values.length / count);
        if (values.length == 0 || values.length != count * width) {
            throw new IllegalArgumentException(what + " has " + times.length + " " + interpolation + " keys, and "
                    + values.length + " floats are the wrong number of values for them");
        }
        for (int key = 0; key < times.length; key++) {
            if (this.times[key] < (key == 0 ? 0 : this.times[key - 1])) {
                throw new IllegalArgumentException(what + " goes back in time, to " + times[key] + " s at key " + key);
            }
            if (rotates && !isCubic()) {
                normalise(this.values, key * 4);
            }
        }
        keysPerSecond = (times.length - 1) / (end() - this.times[0]);
    }

    float end() {
        return times[times.length - 1];
    }

    void sample(float time, float[] dest, int at) {
        if (!(time > times[0]) || time >= end()) {
            copy(time >= end() ? times.length - 1 : 0, dest, at);
            return;
        }
        int key = keyBefore(time);
        float span = times[key + 1] - times[key];
        float t = (time - times[key]) / span;
        if (interpolation == AnimationChannel.Interpolation.STEP) {
            copy(key, dest, at);
        } else if (isCubic()) {
            spline(key, t, span, dest, at);
        } else if (rotates) {
            slerp(key * 4, t, dest, at);
        } else {
            for (int i = 0, from = key * width; i < width; i++, from++) {
                dest[at + i] = values[from] + (values[from + width] - values[from]) * t;
            }
        }
    }

    private boolean isCubic() {
        return interpolation == AnimationChannel.Interpolation.CUBIC_SPLINE;
    }

    /** Exporters mostly space keys evenly, so the first guess is mostly right. */
    private int keyBefore(float time) {
        int low = Math.min((int) ((time - times[0]) * keysPerSecond), times.length - 2);
        if (times[low] <= time && time < times[low + 1]) {
            return low;
        }
        low = 0;
        for (int high = times.length - 1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void copy(int key, float[] dest, int at) {
        System.arraycopy(values, (isCubic() ? key * 3 + 1 : key) * width, dest, at, width);
        if (rotates && isCubic()) {
            normalise(dest, at);
        }
    }

    private void spline(int key, float t, float span, float[] dest, int at) {
        float toNext = t * t * (3 - 2 * t);
        float leaving = span * t * (1 - t) * (1 - t);
        float arriving = span * t * t * (t - 1);
        for (int i = 0, value = (key * 3 + 1) * width; i < width; i++, value++) {
            dest[at + i] = (1 - toNext) * values[value]
                    + leaving * values[value + width]
                    + arriving * values[value + 2 * width]
                    + toNext * values[value + 3 * width];
        }
        if (rotates) {
            normalise(dest, at);
        }
    }

    /** Halves the arc until it is as good as straight, which is much cheaper than an arc cosine and three sines. */
    private void slerp(int from, float share, float[] dest, int at) {
        float ax = values[from];
        float ay = values[from + 1];
        float az = values[from + 2];
        float aw = values[from + 3];
        float cosine = ax * values[from + 4] + ay * values[from + 5] + az * values[from + 6] + aw * values[from + 7];
        float sign = cosine < 0 ? -1 : 1;
        float a = 1 - share;
        float b = share;
        if (cosine * sign < CLOSE_COSINE) {
            // The ends of the present arc, each as a sum of the two keys.
            float startA = 1;
            float startB = 0;
            float endA = 0;
            float endB = 1;
            float t = share;
            for (cosine *= sign; cosine < CLOSE_COSINE; ) {
                cosine = (float) Math.sqrt((1 + cosine) / 2);
                float middleA = (startA + endA) / (2 * cosine);
                float middleB = (startB + endB) / (2 * cosine);
                boolean firstHalf = t < 0.5f;
                startA = firstHalf ? startA : middleA;
                startB = firstHalf ? startB : middleB;
                endA = firstHalf ? middleA : endA;
                endB = firstHalf ? middleB : endB;
                t = firstHalf ? 2 * t : 2 * t - 1;
            }
            a = startA + (endA - startA) * t;
            b = startB + (endB - startB) * t;
        }
        b *= sign;
        float x = a * ax + b * values[from + 4];
        float y = a * ay + b * values[from + 5];
        float z = a * az + b * values[from + 6];
        float w = a * aw + b * values[from + 7];
        float scale = 1 / (float) Math.sqrt(x * x + y * y + z * z + w * w);
        dest[at] = x * scale;
        dest[at + 1] = y * scale;
        dest[at + 2] = z * scale;
        dest[at + 3] = w * scale;
    }

    /** All zeros, which some exporters write for "none", become no rotation. */
    private static void normalise(float[] quaternions, int at) {
        double sum = 0;
        for (int i = at; i < at + 4; i++) {
            sum += (double) quaternions[i] * quaternions[i];
        }
        for (int i = at; i < at + 4; i++) {
            quaternions[i] = sum > 0 ? (float) (quaternions[i] / Math.sqrt(sum)) : i == at + 3 ? 1 : 0;
        }
    }
}
