package dev.frontrow.assets;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.Camera;
import dev.frontrow.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;

/**
 * A camera's pose for each frame of a flight. The file has one frame a line: the eye's X, Y and Z, then the target's,
 * with +Y up. Immutable, and safe to share between threads; it does not keep the file open.
 */
public final class CameraPath {
    private record Pose(Vector3fc eye, Vector3fc target) {}

    private final List<Pose> poses;

    private CameraPath(List<Pose> poses) {
        this.poses = poses;
    }

    /**
     * Reads a path as an editor or a spreadsheet saves it: in UTF-8 or UTF-16, with spaces, tabs, commas or semicolons
     * between the numbers, and with decimal points or commas. A header, blank lines and {@code #} comments are skipped.
     *
     * @throws BadInputException if the file cannot be read, has no frames, or has a faulty line, which it names
     */
    public static CameraPath read(Path file) {
        List<String> lines = TextFiles.readLines(file, "camera path");
        var parser = new CameraPathParser();
        List<Pose> poses = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            try {
                float[] numbers = parser.parse(lines.get(i));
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
        camera.lookAt(pose.eye, pose.target);
    }

    private static Pose pose(float[] numbers) {
        var eye = new Vector3f(numbers[0], numbers[1], numbers[2]);
        var target = new Vector3f(numbers[3], numbers[4], numbers[5]);
        if (eye.x == target.x && eye.y == target.y && eye.z == target.z) {
            throw new BadInputException("the eye and the target are the same point, so there is no direction to face.");
        }
        return new Pose(eye, target);
    }
}
