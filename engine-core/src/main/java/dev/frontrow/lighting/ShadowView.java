package dev.frontrow.lighting;

import dev.frontrow.scene.Camera;
import dev.frontrow.visibility.LooseOctree;
import dev.frontrow.visibility.VisibleSet;
import java.util.function.IntPredicate;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/** What one shadow map sees: a cascade's box, a spot light's cone, or one face of a point light's cube. It is square. */
public final class ShadowView {
    private static final Vector3fc Y = new Vector3f(0, 1, 0);
    private static final Vector3fc Z = new Vector3f(0, 0, 1);

    final Camera camera = new Camera();

    private final VisibleSet casters = new VisibleSet();
    private boolean perspective;
    private float half;
    private float near;
    private float far;
    private int tile;

    /** Its pose. The lens is not this camera's. For a cascade, the eye is the middle of the box. */
    public Camera pose() {
        return camera;
    }

    /** The parts that cast a shadow in it. */
    public VisibleSet casters() {
        return casters;
    }

    /** False for a cascade, which has a whole layer. The others have a quarter. */
    public boolean isPerspective() {
        return perspective;
    }

    /** Half its side: at a depth of 1, if it has perspective. */
    public float half() {
        return half;
    }

    /** How much of the world a texel spans, measured as {@link #half()} is. */
    public float texel(int layerSide) {
        return (perspective ? 4 : 2) * half / layerSide;
    }

    public float near() {
        return near;
    }

    public float far() {
        return far;
    }

    /** Its first quarter of a layer, counted through all layers. */
    public int tile() {
        return tile;
    }

    /** Writes the transform from positions relative to the eye to clip space, with depth reversed as a camera's is. */
    public Matrix4f toClip(Matrix4f dest) {
        dest.zero().m00(1 / half).m11(-1 / half);
        if (perspective) {
            dest.m22(near / (far - near)).m23(-1).m32(near * far / (far - near));
        } else {
            dest.m22(0.5f / half).m32(0.5f).m33(1);
        }
        return dest.determineProperties().lookAlong(camera.forward(), camera.up());
    }

    /** The top of the map is chosen as shadows.glsl chooses it. */
    void face(Vector3fc eye, Vector3fc forward) {
        camera.lookAlong(eye, forward, Math.abs(forward.y()) > 0.9f ? Z : Y);
    }

    void setBox(int firstTile, float halfSide) {
        set(firstTile, false, halfSide, Float.NEGATIVE_INFINITY, halfSide);
    }

    void set(int firstTile, boolean hasPerspective, float halfSide, float nearDepth, float farDepth) {
        tile = firstTile;
        perspective = hasPerspective;
        half = halfSide;
        near = nearDepth;
        far = farDepth;
    }

    /** What is smaller than a texel is left out. */
    void cull(LooseOctree tree, int layerSide, IntPredicate casts) {
        casters.cull(tree, camera, perspective, half, 1, near, far);
        casters.retain(1f / layerSide / layerSide, casts);
    }
}
