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
 * A recorded camera flight, with a position and a direction for each frame. Its text file has one line for each frame:
 * the X, Y and Z of the camera, then those of the point that it looks at, with +Y up. A path is immutable, is safe to
 * share between threads, and does not keep its file open.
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
     * Reads a path from a text or CSV file. The file may be UTF-8 or UTF-16. Spaces, tabs, commas or semicolons may
     * separate the numbers, which may use decimal points or decimal commas. Blank lines and {@code #} comments are
     * skipped. With a header such as {@code time,tx,ty,tz,x,y,z}, the columns may be in any order, and extra columns
     * are ignored.
     *
     * @throws BadInputException if the file cannot be read, has no frames, or has an invalid line; the message gives
     *     the line's number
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
     * Moves {@code camera} to a frame's position and direction, without changing its lens. It creates no garbage.
     *
     * @param frame from 0
     * @throws IndexOutOfBoundsException if there is no such frame
     */
    public void apply(int frame, Camera camera) {
        Pose pose = poses.get(frame);
        camera.lookAlong(pose.eye, pose.direction, UP);
    }

    /**
     * Returns this path with {@code origin} subtracted from every position, to match a model that was read with that
     * {@linkplain Gltf.Reader#origin origin}.
     *
     * @throws IllegalArgumentException if a resulting position is not finite as a float
     */
    public CameraPath relativeTo(Vector3dc origin) {
        List<Pose> moved = poses.stream()
                .map(pose -> new Pose(pose.exactEye.sub(origin, new Vector3d()), pose.direction))
                .toList();
        if (!moved.stream().allMatch(pose -> pose.eye.isFinite())) {
            throw new IllegalArgumentException(
                    "The camera path is beyond the range of a float when measured from " + origin);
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
