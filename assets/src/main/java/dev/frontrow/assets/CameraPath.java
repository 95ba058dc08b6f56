package dev.frontrow.assets;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.Camera;
import dev.frontrow.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * A camera's pose for each frame of a flight. The file has one frame a line: the eye's X, Y and Z, then the target's,
 * with +Y up. Immutable, and safe to share between threads; it does not keep the file open.
 */
public final class CameraPath {
    /** The eye is kept in doubles too, so that it can be measured from another origin without loss. */
    private record Pose(Vector3dc exactEye, Vector3fc eye, Vector3fc direction) {
        Pose(Vector3dc eye, Vector3fc direction) {
            this(eye, new Vector3f().set(eye), direction);
        }
    }

    private static final Vector3fc UP = new Vector3f(0, 1, 0);

    private final List<Pose> poses;

    private CameraPath(List<Pose> poses) {
        this.poses = poses;
    }

    /**
     * Reads a path as an editor or a spreadsheet saves it: in UTF-8 or UTF-16, with spaces, tabs, commas or semicolons
     * between the numbers, and with decimal points or commas. Blank lines and {@code #} comments are skipped. A
     * header such as {@code time,tx,ty,tz,x,y,z} may put the columns in any order, among others that are ignored.
     *
     * @throws BadInputException if the file cannot be read, has no frames, or has a faulty line, which it names
     */
    public static CameraPath read(Path file) {
        List<String> lines = TextFiles.readLines(file, "camera path");
        var parser = new CameraPathParser();
        List<Pose> poses = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            try {
                double[] numbers = parser.parse(lines.get(i));
                if (numbers != null) {
                    poses.add(pose(numbers));
                }
            } catch (BadInputException e) {
                throw new BadInputException("The camera path " + file + ", line " + (i + 1) + ": " + e.getMessage());
            }
        }
        if (poses.isEmpty()) {
            throw new BadInputException("The camera path " + file + " has no frames. " + CameraPathParser.FORMAT);
        }
        return new CameraPath(poses);
    }

    /** How many frames there are: at least one. */
    public int frames() {
        return poses.size();
    }

    /**
     * Gives {@code camera} the pose of a frame, and leaves its lens alone. Allocates nothing.
     *
     * @param frame from 0
     * @throws IndexOutOfBoundsException if there is no such frame
     */
    public void apply(int frame, Camera camera) {
        Pose pose = poses.get(frame);
        camera.lookAlong(pose.eye, pose.direction, UP);
    }

    /** The same flight, for a model that was read with this {@linkplain Gltf.Reader#origin origin}. */
    public CameraPath relativeTo(Vector3dc origin) {
        List<Pose> moved = poses.stream()
                .map(pose -> new Pose(pose.exactEye.sub(origin, new Vector3d()), pose.direction))
                .toList();
        if (!moved.stream().allMatch(pose -> pose.eye.isFinite())) {
            throw new IllegalArgumentException("The path is beyond the range of a float from " + origin);
        }
        return new CameraPath(moved);
    }

    private static Pose pose(double[] numbers) {
        var eye = new Vector3d(numbers[0], numbers[1], numbers[2]);
        var direction = new Vector3f().set(new Vector3d(numbers[3], numbers[4], numbers[5]).sub(eye));
        if (direction.x == 0 && direction.y == 0 && direction.z == 0) {
            throw new BadInputException("the eye and the target are the same point, so there is no direction to face.");
        }
        return new Pose(eye, direction);
    }
}
