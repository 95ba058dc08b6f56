package dev.frontrow.render.font;

import java.util.Arrays;

/**
 * Paths of lines and quadratic curves, as TrueType has them: a point is on the path, or is a curve's control point, and
 * between two control points the path goes through their middle.
 */
final class Outline {
    static final int ON_PATH = 1;
    static final int ENDS_PATH = 2;

    /** A curve strays at most this far from the lines that stand in for it. */
    private static final float TOLERANCE = 0.03f;

    private static final int MOST_LINES_A_CURVE = 24;

    /** Receives a path as lines. */
    @FunctionalInterface
    interface Lines {
        void add(float fromX, float fromY, float toX, float toY);
    }

    float[] x = new float[64];
    float[] y = new float[64];
    int[] flags = new int[64];
    int size;

    void add(float pointX, float pointY, int pointFlags) {
        if (size == x.length) {
            x = Arrays.copyOf(x, 2 * size);
            y = Arrays.copyOf(y, 2 * size);
            flags = Arrays.copyOf(flags, 2 * size);
        }
        x[size] = pointX;
        y[size] = pointY;
        flags[size++] = pointFlags;
    }

    /** Multiplies the points from {@code first} on by a matrix, given by columns. */
    void transform(int first, float xx, float xy, float yx, float yy) {
        for (int i = first; i < size; i++) {
            float oldX = x[i];
            x[i] = xx * oldX + yx * y[i];
            y[i] = xy * oldX + yy * y[i];
        }
    }

    void translate(int first, float right, float up) {
        for (int i = first; i < size; i++) {
            x[i] += right;
            y[i] += up;
        }
    }

    /** An empty image that holds every point, and a margin around each. */
    GlyphImage newImage(float margin) {
        if (size == 0) {
            return new GlyphImage(0, 0, 0, 0);
        }
        float[] box = {x[0], y[0], x[0], y[0]};
        for (int i = 1; i < size; i++) {
            box[0] = Math.min(box[0], x[i]);
            box[1] = Math.min(box[1], y[i]);
            box[2] = Math.max(box[2], x[i]);
            box[3] = Math.max(box[3], y[i]);
        }
        int left = (int) Math.floor(near(box[0] - margin));
        int top = (int) Math.floor(near(box[1] - margin));
        return new GlyphImage(
                left, top, (int) Math.ceil(near(box[2] + margin)) - left, (int) Math.ceil(near(box[3] + margin)) - top);
    }

    /** @param closed whether each path returns to its start. One that does not must start and end on the path. */
    void flatten(boolean closed, Lines lines) {
        for (int first = 0, last = 0; last < size; last++) {
            if ((flags[last] & ENDS_PATH) == 0) {
                continue;
            }
            for (int i = first; i <= last; i++) {
                int before = i == first ? last : i - 1;
                int after = i == last ? first : i + 1;
                if (!isOnPath(i)) {
                    curve(end(x, before, i), end(y, before, i), i, end(x, after, i), end(y, after, i), lines);
                } else if (isOnPath(after) && (closed || i < last || first == last)) {
                    lines.add(x[i], y[i], x[after], y[after]);
                }
            }
            first = last + 1;
        }
    }

    private boolean isOnPath(int point) {
        return (flags[point] & ON_PATH) != 0;
    }

    private float end(float[] axis, int neighbour, int control) {
        return isOnPath(neighbour) ? axis[neighbour] : (axis[neighbour] + axis[control]) / 2;
    }

    private void curve(float fromX, float fromY, int control, float toX, float toY, Lines lines) {
        double bend = Math.hypot(fromX - 2 * x[control] + toX, fromY - 2 * y[control] + toY);
        int steps = (int) Math.min(MOST_LINES_A_CURVE, 1 + Math.sqrt(bend / (4 * TOLERANCE)));
        float lastX = fromX;
        float lastY = fromY;
        for (int step = 1; step <= steps; step++) {
            float t = (float) step / steps;
            float s = 1 - t;
            float nextX = s * s * fromX + 2 * s * t * x[control] + t * t * toX;
            float nextY = s * s * fromY + 2 * s * t * y[control] + t * t * toY;
            lines.add(lastX, lastY, nextX, nextY);
            lastX = nextX;
            lastY = nextY;
        }
    }

    /** Nested components can put a point further away than an int reaches. */
    private static float near(float pixels) {
        return Math.max(-10_000, Math.min(pixels, 10_000));
    }
}
