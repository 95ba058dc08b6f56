package dev.frontrow.render.upload;

import dev.frontrow.scene.TextureLayout;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * Scales the alpha of each smaller mip level so that the same share of it passes the alpha test as of level 0. Averaging
 * alone pulls alpha towards its mean, and sparse leaves then vanish with distance.
 */
final class AlphaCoverage {
    /** A filtered sample is measured in sixteenths of a step of alpha. */
    private static final int FRACTIONS = 16;

    /** How far dither moves alpha, either way. Enough to outweigh the rounding to 8 bits. */
    private static final int DITHER = 8;

    /** Alpha stops at 255, so under a high cutoff one scaling falls short and is repeated. */
    private static final int MAX_SCALINGS = 8;

    private final IntBuffer texels;
    private final int cutoff;
    private final double coverage;
    private final int[] histogram = new int[255 * FRACTIONS + 1];

    private AlphaCoverage(IntBuffer texels, int cutoff, double coverage) {
        this.texels = texels;
        this.cutoff = cutoff;
        this.coverage = coverage;
    }

    /** Corrects a whole chain of levels, whose texels have alpha in their top byte. */
    static void preserve(TextureLayout layout, float cutoff, IntBuffer texels) {
        int size = layout.width() * layout.height();
        int shown = 0;
        for (int i = 0; i < size; i++) {
            shown += (texels.get(i) >>> 24) >= cutoff * 255 ? 1 : 0;
        }
        if (shown == 0 || shown == size) {
            return;
        }
        var chain = new AlphaCoverage(texels, (int) Math.ceil(cutoff * 255 * FRACTIONS), (double) shown / size);
        for (int level = 1; level < layout.levels(); level++) {
            chain.correct(layout.bytes(0, level) / 4, layout.width(level), layout.height(level));
        }
    }

    private void correct(int start, int width, int height) {
        int end = start + width * height;
        long wanted = Math.round(coverage * 4 * width * height);
        long tolerance = Math.max(4, Math.min(wanted, 4L * width * height - wanted) / 16);
        measure(start, width, height);
        // A fine, regular pattern averages to one value, of which a threshold passes all or nothing.
        if (Math.abs(passing(threshold(wanted)) - wanted) > 2 * tolerance) {
            dither(start, end);
            measure(start, width, height);
        }
        for (int i = 0; i < MAX_SCALINGS && Math.abs(passing(cutoff) - wanted) > (i == 0 ? 0 : tolerance); i++) {
            int threshold = threshold(wanted);
            if (threshold == cutoff) {
                break;
            }
            scale(start, end, threshold);
            measure(start, width, height);
        }
    }

    /** Brings {@code threshold} to the cutoff. */
    private void scale(int start, int end, int threshold) {
        for (int i = start; i < end; i++) {
            // Rounded away from the cutoff, so that no texel ends on the wrong side of it.
            int alpha = alpha(i);
            setAlpha(i, (alpha * cutoff + (alpha * FRACTIONS >= threshold ? threshold - 1 : 0)) / threshold);
        }
    }

    /** Counts what a bilinear sampler sees at four points in each texel, a quarter of the way to its neighbours. */
    private void measure(int start, int width, int height) {
        Arrays.fill(histogram, 0);
        for (int y = 0; y < height; y++) {
            int row = start + y * width;
            for (int down = -1; down <= 1; down += 2) {
                int other = start + Math.max(0, Math.min(height - 1, y + down)) * width;
                int here = 3 * alpha(row) + alpha(other);
                int left = here;
                for (int x = 0; x < width; x++) {
                    int right = x + 1 < width ? 3 * alpha(row + x + 1) + alpha(other + x + 1) : here;
                    histogram[3 * here + left]++;
                    histogram[3 * here + right]++;
                    left = here;
                    here = right;
                }
            }
        }
    }

    /** The threshold that passes most nearly so many samples; of several, the nearest to the cutoff. */
    private int threshold(long wanted) {
        int best = cutoff;
        long leastError = Long.MAX_VALUE;
        long passing = 0;
        for (int value = histogram.length - 1; value > 0; value--) {
            passing += histogram[value];
            long error = Math.abs(passing - wanted);
            if (error < leastError || (error == leastError && Math.abs(value - cutoff) < Math.abs(best - cutoff))) {
                best = value;
                leastError = error;
            }
        }
        return best;
    }

    private long passing(int threshold) {
        return Arrays.stream(histogram, threshold, histogram.length)
                .asLongStream()
                .sum();
    }

    /** Hashes each texel's index, so that a texture that is decoded again gets the same levels. */
    private void dither(int start, int end) {
        for (int i = start; i < end; i++) {
            int hash = i * 0x9e3779b9;
            hash = (hash ^ (hash >>> 15)) * 0x85ebca6b;
            int alpha = alpha(i);
            if (alpha > 0 && alpha < 255) {
                setAlpha(i, alpha + (hash >>> 16) % (2 * DITHER + 1) - DITHER);
            }
        }
    }

    private int alpha(int index) {
        return texels.get(index) >>> 24;
    }

    private void setAlpha(int index, int alpha) {
        texels.put(index, (texels.get(index) & 0xffffff) | (Math.max(0, Math.min(255, alpha)) << 24));
    }
}
