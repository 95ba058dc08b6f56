package dev.frontrow.render.overlay;

import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * A frame's overlay as triangles, in drawing order. Each vertex names its own texture, so only a change of the clip
 * rectangle starts a new batch.
 */
public final class OverlayList {
    /** As in overlay.vert: a vertex's image, where it has none. */
    public static final int PLAIN = -1;

    /** X, Y, U, V, the colour as 0xAARRGGBB, and the image. */
    static final int VERTEX_WORDS = 6;

    /** The first vertex, and then the clip's left, top, right and bottom. */
    static final int BATCH_WORDS = 5;

    private static final int MOST_VERTICES = 3_000_000;

    private int[] vertices = new int[0];
    private int vertexCount;
    private int[] batches = new int[0];
    private int batchCount;

    /** A stack of rectangles, each within the one before. The first is no limit. */
    private int[] clips = {0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE};

    private int clip;

    public void clear() {
        vertexCount = 0;
        batchCount = 0;
        clip = 0;
    }

    public void pushClip(int left, int top, int right, int bottom) {
        if (clip + 8 > clips.length) {
            clips = Arrays.copyOf(clips, 2 * clips.length);
        }
        clips[clip + 4] = Math.max(left, clips[clip]);
        clips[clip + 5] = Math.max(top, clips[clip + 1]);
        clips[clip + 6] = Math.min(right, clips[clip + 2]);
        clips[clip + 7] = Math.min(bottom, clips[clip + 3]);
        clip += 4;
    }

    public void popClip() {
        if (clip == 0) {
            throw new IllegalStateException("There is no clip to pop. A clip lasts only until the frame is rendered.");
        }
        clip -= 4;
    }

    /** Whether anything in a rectangle could show through the clip. */
    public boolean shows(float left, float top, float right, float bottom) {
        return left < right
                && top < bottom
                && right > clips[clip]
                && bottom > clips[clip + 1]
                && left < clips[clip + 2]
                && top < clips[clip + 3];
    }

    /** Makes room for vertices under the present clip. */
    public void reserve(int count) {
        if (count > MOST_VERTICES - vertexCount) {
            throw new IllegalStateException("A frame's overlay can have at most " + MOST_VERTICES / 3
                    + " triangles. Is render being called? Only that clears them.");
        }
        if ((vertexCount + count) * VERTEX_WORDS > vertices.length) {
            vertices = Arrays.copyOf(vertices, Math.min(2 * (vertexCount + count), MOST_VERTICES) * VERTEX_WORDS);
        }
        int end = batchCount * BATCH_WORDS;
        if (batchCount == 0 || !Arrays.equals(batches, end - 4, end, clips, clip, clip + 4)) {
            batches = end < batches.length ? batches : Arrays.copyOf(batches, 2 * (end + BATCH_WORDS));
            batches[end] = vertexCount;
            System.arraycopy(clips, clip, batches, end + 1, 4);
            batchCount++;
        }
    }

    /** Adds a vertex that has been {@linkplain #reserve reserved}. */
    public void vertex(float x, float y, float u, float v, int color, int image) {
        int at = vertexCount++ * VERTEX_WORDS;
        vertices[at] = Float.floatToRawIntBits(x);
        vertices[at + 1] = Float.floatToRawIntBits(y);
        vertices[at + 2] = Float.floatToRawIntBits(u);
        vertices[at + 3] = Float.floatToRawIntBits(v);
        vertices[at + 4] = color;
        vertices[at + 5] = image;
    }

    public void quad(
            float left,
            float top,
            float right,
            float bottom,
            float u0,
            float v0,
            float u1,
            float v1,
            int color,
            int image) {
        reserve(6);
        vertex(left, top, u0, v0, color, image);
        vertex(right, top, u1, v0, color, image);
        vertex(left, bottom, u0, v1, color, image);
        vertex(left, bottom, u0, v1, color, image);
        vertex(right, top, u1, v0, color, image);
        vertex(right, bottom, u1, v1, color, image);
    }

    /** Makes the triangles of a texture invisible, because it has no descriptor. */
    void hide(int texture) {
        for (int at = 0; at < vertexCount * VERTEX_WORDS; at += VERTEX_WORDS) {
            if (vertices[at + 5] != PLAIN && OverlayTextures.textureOf(vertices[at + 5]) == texture) {
                vertices[at + 4] = 0;
                vertices[at + 5] = PLAIN;
            }
        }
    }

    int vertexCount() {
        return vertexCount;
    }

    int batchCount() {
        return batchCount;
    }

    /** One past the last batch, it is the number of vertices. */
    int firstVertex(int batch) {
        return batch == batchCount ? vertexCount : batches[batch * BATCH_WORDS];
    }

    /** The left, top, right or bottom, by its number from 0, within a picture whose side is {@code limit}. */
    int clipEdge(int batch, int edge, int limit) {
        return Math.max(0, Math.min(batches[batch * BATCH_WORDS + 1 + edge], limit));
    }

    void copyTo(IntBuffer out) {
        out.put(vertices, 0, vertexCount * VERTEX_WORDS);
    }
}
