package dev.frontrow.scene;

import java.util.Objects;
import org.joml.Matrix4f;
import org.joml.Matrix4fc;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * A viewpoint: a position, an orientation and a {@link Lens}. A new camera is at the origin, looking along -Z. Moving
 * it creates no garbage. It is not thread-safe.
 */
public final class Camera {
    private static final Vector3fc Y_UP = new Vector3f(0, 1, 0);

    private final Vector3f eye = new Vector3f();
    private final Vector3f forward = new Vector3f(0, 0, -1);
    private final Vector3f up = new Vector3f(0, 1, 0);
    private final Vector3f right = new Vector3f(1, 0, 0);
    private final Vector3f place = new Vector3f();
    private final Vector3f roll = new Vector3f();
    private Lens lens;

    /**
     * Creates a perspective camera with a vertical field of view of 60°, a near plane at 0.1 and a far plane at 1,000.
     */
    public Camera() {
        this(new Lens.Perspective((float) Math.toRadians(60), 0.1f, 1000));
    }

    /** A camera with the given lens. */
    public Camera(Lens lens) {
        this.lens = Objects.requireNonNull(lens, "lens");
    }

    /**
     * Creates a camera that shows all of {@code bounds} from the front (+Z) and slightly from above.
     *
     * @param aspect the picture's width divided by its height
     */
    public static Camera framing(Bounds bounds, float aspect) {
        Checks.within("The aspect ratio", aspect, Float.MIN_NORMAL, Float.MAX_VALUE);
        Vector3fc center = bounds.center();
        // A single point has no size, and far from the origin a small step is lost to rounding.
        float radius = Math.max(bounds.radius() > 0 ? bounds.radius() : 1, center.length() * 3e-7f);
        float fov = (float) Math.toRadians(40);
        double narrowerHalfAngle = Math.atan(Math.tan(fov / 2) * Math.min(1, aspect));
        float distance = (float) (radius / Math.sin(narrowerHalfAngle));
        Vector3f eye = new Vector3f(0, 0.25f, 1).normalize(distance).add(center);
        return new Camera(new Lens.Perspective(fov, distance / 100, distance * 100)).lookAt(eye, center);
    }

    /**
     * Moves the camera to {@code eye} and points it at {@code target}, with +Y up.
     *
     * @throws IllegalArgumentException if the two points are the same, or one is not finite
     */
    public Camera lookAt(Vector3fc eye, Vector3fc target) {
        return face(eye, target.x() - eye.x(), target.y() - eye.y(), target.z() - eye.z(), Y_UP);
    }

    /**
     * Moves the camera to {@code eye} and points it along {@code direction}, with the top of the picture towards
     * {@code up}.
     *
     * @throws IllegalArgumentException if the direction is zero, or a vector is not finite
     */
    public Camera lookAlong(Vector3fc eye, Vector3fc direction, Vector3fc up) {
        return face(eye, direction.x(), direction.y(), direction.z(), up);
    }

    /**
     * Moves the camera to a transform's origin and points it along the transform's -Z, with the transform's +Y up, like
     * a camera on a glTF node. Scale is ignored. If the transform's Z axis has zero length, the camera looks along the
     * world's -Z.
     */
    public Camera setTransform(Matrix4fc transform) {
        boolean faces = transform.m20() != 0 || transform.m21() != 0 || transform.m22() != 0;
        double height = Vector3d.length(transform.m10(), transform.m11(), transform.m12());
        roll.set(transform.m10() / height, transform.m11() / height, transform.m12() / height);
        return face(
                transform.getTranslation(place),
                -transform.m20(),
                -transform.m21(),
                faces ? -transform.m22() : -1,
                height > 0 ? roll : Y_UP);
    }

    /**
     * Returns the world-space ray through a point of the picture, for {@link Scene#pick}. It runs from the near plane
     * to the far plane.
     *
     * @param x the distance from the view's left edge, in any unit, such as the mouse position in pixels
     * @param y the distance from the view's top edge
     * @param width the width of this camera's view, in the same unit
     * @param height the height of the view
     */
    public Ray ray(double x, double y, double width, double height) {
        Checks.within("A view's width and height", (float) Math.min(width, height), Float.MIN_NORMAL, Float.MAX_VALUE);
        Vector3f across =
                new Vector3f(right).mul((float) ((2 * x - width) / height)).fma((float) (1 - 2 * y / height), up);
        float depth = lens.far() - lens.near();
        if (lens instanceof Lens.Orthographic box) {
            return new Ray(across.mul(box.halfHeight()).add(eye).fma(lens.near(), forward), forward, depth);
        }
        Vector3f step = across.mul((float) Math.tan(((Lens.Perspective) lens).verticalFov() / 2))
                .add(forward);
        return new Ray(new Vector3f(eye).fma(lens.near(), step), step, depth * step.length());
    }

    /** Changes the lens, and keeps the position and orientation. */
    public Camera setLens(Lens lens) {
        this.lens = Objects.requireNonNull(lens, "lens");
        return this;
    }

    /** Returns an independent camera with the same lens, position and orientation. */
    public Camera copy() {
        return new Camera(lens).lookAlong(eye, forward, up);
    }

    /** The lens. */
    public Lens lens() {
        return lens;
    }

    /** The camera's position. The returned vector changes when the camera moves; copy it to keep the value. */
    public Vector3fc eye() {
        return eye;
    }

    /** The unit vector along which the camera looks. Like {@link #eye()}, it changes with the camera. */
    public Vector3fc forward() {
        return forward;
    }

    /** The unit vector towards the top of the picture. Like {@link #eye()}, it changes with the camera. */
    public Vector3fc up() {
        return up;
    }

    /** The unit vector towards the right of the picture. Like {@link #eye()}, it changes with the camera. */
    public Vector3fc right() {
        return right;
    }

    /** Writes the view matrix, from world space to camera space, into {@code dest}, and returns it. */
    public Matrix4f view(Matrix4f dest) {
        return dest.setLookAlong(forward, up).translate(-eye.x, -eye.y, -eye.z);
    }

    /**
     * Writes the projection matrix for Vulkan's clip space into {@code dest}, and returns it. +Y is down, and depth is
     * reversed for precision: 1 at the near plane and 0 at the far plane.
     *
     * @param aspect the picture's width divided by its height
     */
    public Matrix4f projection(float aspect, Matrix4f dest) {
        Checks.within("The aspect ratio", aspect, Float.MIN_NORMAL, Float.MAX_VALUE);
        float near = lens.near();
        float far = lens.far();
        if (lens instanceof Lens.Orthographic box) {
            float half = box.halfHeight();
            return dest.setOrtho(-half * aspect, half * aspect, half, -half, far, near, true);
        }
        float focal = (float) (1 / Math.tan(((Lens.Perspective) lens).verticalFov() / 2));
        float depthScale = near / (far - near);
        return dest.zero()
                .m00(focal / aspect)
                .m11(-focal)
                .m22(depthScale)
                .m23(-1)
                .m32(near + near * depthScale)
                .determineProperties();
    }

    private Camera face(Vector3fc from, double x, double y, double z, Vector3fc roughlyUp) {
        double length = Math.sqrt(x * x + y * y + z * z);
        if (!from.isFinite() || !roughlyUp.isFinite() || !Double.isFinite(length) || length == 0) {
            throw new IllegalArgumentException("A camera needs a finite position and a direction to face, not " + from
                    + " and (" + x + " " + y + " " + z + ")");
        }
        eye.set(from);
        forward.set(x / length, y / length, z / length);
        forward.cross(roughlyUp, right);
        if (!(right.lengthSquared() > 1e-10f * roughlyUp.lengthSquared())) {
            // Facing straight along the up vector, any roll is as good as another. This one suits a map.
            boolean vertical = Math.abs(forward.y) > 0.5f;
            forward.cross(0, vertical ? 0 : 1, vertical ? Math.signum(forward.y) : 0, right);
        }
        right.normalize().cross(forward, up);
        return this;
    }
}
