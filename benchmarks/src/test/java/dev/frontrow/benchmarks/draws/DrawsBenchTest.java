package dev.frontrow.benchmarks.draws;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.frontrow.DeviceException;
import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.benchmarks.draws.DrawsRun.Result;
import dev.frontrow.benchmarks.draws.Lattice.Variety;
import dev.frontrow.render.RenderStatistics;
import dev.frontrow.samples.cli.Commands;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.joml.Vector3f;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawsBenchTest {
    private final StringWriter output = new StringWriter();

    @ParameterizedTest
    @CsvSource({"ONE_MESH, 1, 1", "MESH_EACH, 50, 1", "TEXTURE_EACH, 50, 50"})
    void eachSceneSharesWhatItsNameSays(Variety variety, int meshes, int textures) {
        List<Model.Part> parts = new Lattice(50)
                .models(variety).stream()
                        .flatMap(model -> model.parts().stream())
                        .toList();

        assertThat(parts).hasSize(50);
        assertThat(parts.stream().map(Model.Part::mesh).distinct()).hasSize(meshes);
        assertThat(parts.stream()
                        .map(part ->
                                part.material().map(Material.Slot.BASE_COLOR).texture())
                        .distinct())
                .hasSize(textures);
    }

    @Test
    void theCameraMovesFromFrameToFrame() {
        var lattice = new Lattice(50);
        Camera first = lattice.cameraAt(0).copy();

        assertThat(new Vector3f(lattice.cameraAt(1).eye()).distance(first.eye()))
                .isGreaterThan(0.05f);
    }

    @Test
    void unequalWorkIsRefused() {
        assertThatExceptionOfType(DeviceException.class)
                .isThrownBy(() -> DrawsRun.checkDrawn(new RenderStatistics(7, 49, 1, 588, 0, 0), 50))
                .withMessageContaining("49 of 50");
        assertThatExceptionOfType(DeviceException.class)
                .isThrownBy(() ->
                        new DrawsBench.Pair(new Result("GPU", 1, 1, 0, 1, 12), new Result("GPU", 1, 1, 0, 1, 24)));
    }

    @Test
    @Tag("radv-only")
    void aChildJvmDrawsEveryBoxAndReportsItsFigures() {
        Result result = DrawsRun.inChildJvm(ChildJvm.OWN_CLASS_PATH, new DrawsRun.Plan(Variety.TEXTURE_EACH, 27, 1, 0));

        assertThat(result.gpu()).contains("RADV");
        assertThat(result.triangles()).isEqualTo(27 * 12);
        assertThat(result.cpuMillis()).isPositive();
    }

    @Test
    @Tag("radv-only")
    void oneSceneRunsWithoutTheRelease(@TempDir Path folder) {
        Path report = folder.resolve("draws.json");

        assertThat(bench("--only", "mesh-each", "--parts", "8", "--frames", "1", "--report", report.toString()))
                .isZero();
        assertThat(output.toString()).contains("mesh-each", "8 parts", "RADV");
        assertThat(report).content().contains("\"cpuMillis\"", "\"garbageBytes\"");
    }

    @Test
    void theReleaseSideCannotBorrowTheCurrentRenderer(@TempDir Path noJars) {
        assertThat(bench("--release", noJars.toString(), "--parts", "1", "--frames", "1"))
                .isEqualTo(3);
        assertThat(output.toString()).contains("NoClassDefFoundError: dev/frontrow/");
    }

    @Test
    void aComparisonWithNoReleaseSaysHowToGetOne() {
        assertThat(bench("--quick")).isEqualTo(2);
        assertThat(output.toString()).contains("./frontrow bench draws");
    }

    private int bench(String... arguments) {
        var writer = new PrintWriter(output);
        return Commands.of(new DrawsBench()).setOut(writer).setErr(writer).execute(arguments);
    }
}
