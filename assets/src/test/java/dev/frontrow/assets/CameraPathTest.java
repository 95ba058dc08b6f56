package dev.frontrow.assets;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import com.sun.management.ThreadMXBean;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CameraPathTest extends AssetFolder {
    private static final String CLEAN = "0 0 0 0 0 1\n1.5 -2 30 9.5 -2 30\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "tx,ty,tz,x,y,z\n0,0,1,0,0,0\n9.5,-2,30,1.5,-2,30\n",
                "x,z,y,tx,tz,ty\n0 0 0 0 1 0\n1.5 30 -2 9.5 30 -2\n",
                "time,Target.X,Target.Y,Target.Z,note,PosX,PosY,PosZ,fov\n0:00,0,0,1,,0,0,0,\n0:01,9.5,-2,30,\"a, b; c\",1.5,-2,30,60\n",
                ",x,y,z,tx,ty,tz\n0,0,0,0,0,0,1\n1,1.5,-2,30,9.5,-2,30\n",
                "shot\tlook at x (m)\tlook at y (m)\tlook at z (m)\tx_eye\ty_eye\tz_eye\n\t0\t0\t1\t0\t0\t0\nby the door\t9,5\t-2\t30\t1,5\t-2\t30\n",
                "t  eye x  eye y  eye z  target x  target y  target z\n0 0 0 0 0 0 1\n0.1 1.5 -2 30 9.5 -2 30\n",
                "columns are x y z tx ty tz\n" + CLEAN,
                "\ufeff0 0 0 0 0 1\r\n\r\n  1.5\t-2\t3e1   +9.5 -2 30",
                "x,y,z,tx,ty,tz\n\n0,0,0,0,0,1\n1.5, -2, 30, 9.5, -2, 30\n",
                "sep=;\nTake 2;;;\n0;0;0;0;0;1;\n;;;;;;\n1,5;-2;30;9,5;-2;30;\n",
                "0\t0\t0\t0\t0\t1\n1,5\t-2\t30\t9,5\t-2\t30\n",
                "eye x,eye y,eye z,target x,target y,target z\n0,0,0,0,0,1\n\"1,5\",-2,30,\"9,5\",-2,30\n",
                "\"0 0 0 0 0 1\"\n1.5 -2 30 9.5 -2 30,,\n",
                "# a flight\n0 0 0 0 0 1 # start\n#1 1 1 2 2 2\n1.5\u00a0\u22122 30 9.5 \u22122 30\n"
            })
    void everyWayOfSavingReadsTheSame(String text) {
        for (byte[] bytes : List.of(text.getBytes(UTF_8), text.getBytes(UTF_16))) {
            CameraPath path = CameraPath.read(write("path.csv", bytes));
            var lens = new Lens.Orthographic(2, 0, 9);
            var camera = new Camera(lens);
            path.apply(1, camera);
            assertThat(path.frames()).isEqualTo(2);
            assertThat(camera.eye()).isEqualTo(new Vector3f(1.5f, -2, 30));
            assertThat(camera.forward().distance(1, 0, 0)).isZero();
            assertThat(camera.up().distance(0, 1, 0)).isZero();
            assertThat(camera.lens()).isSameAs(lens);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 3 4 5                        | line 1: it has 5 values
            1 2 x 4 5 6                      | line 1: value 3, 'x'
            NaN NaN NaN NaN NaN NaN          | line 1: value 1, 'NaN'
            1,2,,4,5,6                       | line 1: value 3
            '#N/A,2,3,4,5,6'                 | line 1: value 1
            1 2 3 4 5 6~~the end             | line 3: it has 2 values
            1 2 3 1 2 3                      | line 1: the eye and the target are the same
            1 2 3 4 5 1e39                   | too large
            1.200,5;2;3;4;5;6                | value 1, '1.200,5'
            0.5 2 3 4 5 6~1,200 2 3 4 5 6    | line 2: '1,200' has ','
            ax,az,ay,bx,bz,by~1,2,3,4,5,6    | puts 'az' in column 2
            n,x,y,z,tx,ty,tz~0,1,2,3,4,5,6~1,2,3,4,5,6 | line 3: its values do not line up
            n,x,y,z,tx,ty,tz~0,1,5,2,3,4,5,6 | the header's 7 columns
            n,tx,ty,tz,x,y,z~0,1,2,3,4,,6    | value 6, ''
            ,x,y,z,tx,ty,tz~0,1,2,3,4,5,     | value 7, ''
            0 1 2 3 4 5 6                    | name them in a header
            x,y,z,tx,ty,tz                   | has no frames
            """)
    void whatCouldBeMisreadIsRefusedWithItsLine(String lines, String words) {
        assertRefused(() -> read(lines.replace('~', '\n')), "path.csv", words);
    }

    @Test
    void aFarPathKeepsItsPrecisionFromANearOrigin() {
        var camera = new Camera();
        read("6378137.01 0 0 6378137.02 0 0")
                .relativeTo(new Vector3d(6378137, 0, 2))
                .apply(0, camera);
        assertThat(camera.eye().distance(0.01f, 0, -2)).isLessThan(1e-6f);
        assertThat(camera.forward().distance(1, 0, 0)).isZero();
    }

    @Test
    void aFramePastTheEndThrows() {
        assertThatIndexOutOfBoundsException().isThrownBy(() -> read(CLEAN).apply(2, new Camera()));
    }

    @Test
    void applyingAFrameAllocatesNothing() {
        CameraPath path = read(CLEAN);
        var camera = new Camera();
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        path.apply(0, camera);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 2000; i++) {
            path.apply(i % 2, camera);
        }
        // Less than a byte a call: the JVM may allocate a little on this thread while it compiles.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2000);
    }

    private CameraPath read(String text) {
        return CameraPath.read(write("path.csv", text.getBytes(UTF_8)));
    }
}
