package dev.frontrow.benchmarks.streaming;

import static dev.frontrow.benchmarks.streaming.BoxTown.BLOCK;

import dev.frontrow.benchmarks.streaming.BoxTown.Box;
import dev.frontrow.scene.Camera;
import org.joml.Intersectionf;
import org.joml.Vector2f;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;

/** Finds what a pixel shows and the mip level that it needs, by ray casting. It shares nothing with the renderer's estimate. */
final class PixelRays {
    static final float FIELD_OF_VIEW = (float) Math.toRadians(60);
    static final int ANISOTROPY = 8;

    /** {@code level} is the one that a sampler picks, as a fraction. */
    record PixelHit(Box box, float level) {
        /** Whether an image that starts at a level lacks the one nearest to the sampler's choice. */
        boolean isBlurryAt(int residentLevel) {
            return residentLevel > Math.max(0, level + 0.5f);
        }
    }

    private final BoxTown town;
    private final int width;
    private final int height;
    private final float pixel;
    private final Vector2f span = new Vector2f();

    PixelRays(BoxTown town, int width, int height) {
        this.town = town;
        this.width = width;
        this.height = height;
        pixel = 2 * (float) Math.tan(FIELD_OF_VIEW / 2) / height;
    }

    /** Null for the sky. The camera must be over the town. */
    @Nullable
    PixelHit cast(Camera camera, int x, int y) {
        Vector3f across = new Vector3f(camera.right()).mul(pixel);
        Vector3f up = new Vector3f(across).cross(camera.forward());
        Vector3f ray = new Vector3f(camera.forward())
                .fma(x + 0.5f - width / 2f, across)
                .fma(height / 2f - y - 0.5f, up);
        Vector3fc eye = camera.eye();
        Box box = firstHit(eye, ray);
        if (box == null) {
            return null;
        }
        Intersectionf.intersectRayAab(eye, ray, box.min(), box.max(), span);
        Vector3f point = new Vector3f(eye).fma(span.x, ray);
        int face = point.sub(box.min(), new Vector3f())
                .div(box.size())
                .sub(0.5f, 0.5f, 0.5f)
                .maxComponent();
        float first = texelsTo(box, face, eye, point, across.add(ray));
        float second = texelsTo(box, face, eye, point, up.add(ray));
        // The Vulkan specification's scale factor, with anisotropic filtering.
        float footprint = Math.max(Math.min(first, second), Math.max(first, second) / ANISOTROPY);
        return new PixelHit(box, (float) (Math.log(footprint) / Math.log(2)));
    }

    /** From a point on a face to where a neighbouring pixel's ray meets the same plane. */
    private static float texelsTo(Box box, int face, Vector3fc eye, Vector3fc point, Vector3fc ray) {
        float distance = (point.get(face) - eye.get(face)) / ray.get(face);
        return new Vector3f(eye).fma(distance, ray).sub(point).div(box.size()).length() * box.side();
    }

    /** Walks from block to block along the ray. */
    private @Nullable Box firstHit(Vector3fc eye, Vector3fc ray) {
        int column = (int) (eye.x() / BLOCK);
        int row = (int) (eye.z() / BLOCK);
        while (column >= 0 && row >= 0 && column < town.blocks && row < town.blocks) {
            Box nearest = null;
            float least = Float.POSITIVE_INFINITY;
            for (Box box : town.boxesOf(column, row)) {
                if (Intersectionf.intersectRayAab(eye, ray, box.min(), box.max(), span) && span.x < least) {
                    nearest = box;
                    least = span.x;
                }
            }
            if (nearest != null) {
                return nearest;
            }
            if (exit(column, eye.x(), ray.x()) < exit(row, eye.z(), ray.z())) {
                column += ray.x() > 0 ? 1 : -1;
            } else {
                row += ray.z() > 0 ? 1 : -1;
            }
        }
        return null;
    }

    private static float exit(int block, float from, float direction) {
        return direction == 0
                ? Float.POSITIVE_INFINITY
                : ((block + (direction > 0 ? 1 : 0)) * BLOCK - from) / direction;
    }
}
