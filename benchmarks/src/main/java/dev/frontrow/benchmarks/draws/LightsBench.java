package dev.frontrow.benchmarks.draws;

import dev.frontrow.benchmarks.FrameTimes;
import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.cli.ReportOption;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import dev.frontrow.scene.Light;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.joml.Matrix4f;
import org.joml.Vector3f;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What many lights cost: a wall under 1,000 small lights, as a ratio to the same wall under 10. */
@Command(name = "lights", description = "Frame time with 1,000 small lights spread over the view, beside 10.")
public final class LightsBench implements Runnable {
    private static final double TARGET = 3;
    private static final int HEIGHT = 360;

    /** The camera sees 32 by 18 metres of the wall. 1,000 lights of these ranges cover that once, and five times over. */
    private static final float[] RANGES = {0.5f, 1};

    @Option(names = "--frames", paramLabel = "N", description = "Frames of each scene; 100 by default.")
    int frames = 100;

    @Mixin
    ReportOption report = new ReportOption();

    @Spec
    CommandSpec command = CommandSpec.create();

    /** For picocli. */
    public LightsBench() {}

    @Override
    public void run() {
        FrameTimes.checkCount(frames);
        Camera camera = new Camera(new Lens.Perspective((float) (2 * Math.atan(0.5)), 0.1f, 100))
                .lookAt(new Vector3f(0, 0, 18), new Vector3f());
        RendererBuilder builder =
                VulkanRenderer.builder().size(HEIGHT * 16 / 9, HEIGHT).samples(1);
        var ratios = new LinkedHashMap<String, Double>();
        PrintWriter out = command.commandLine().getOut();
        out.printf("%-10s%10s%12s%8s%8s%n", "range, m", "10, ms", "1,000, ms", "ratio", "target");
        for (float range : RANGES) {
            try (VulkanRenderer few = builder.build();
                    VulkanRenderer many = builder.build()) {
                few.scene().add(wall(10, range));
                many.scene().add(wall(1000, range));
                double[] millis = OverdrawRun.fastestFrames(List.of(few, many), camera, frames);
                double ratio = millis[1] / millis[0];
                out.printf(
                        Locale.ROOT,
                        "%-10.1f%10.2f%12.2f%8.2f%8.1f%s%n",
                        range,
                        millis[0],
                        millis[1],
                        ratio,
                        TARGET,
                        ratio <= TARGET ? "" : "  missed");
                ratios.put(String.valueOf(range), ratio);
            }
        }
        report.write(Json.object("ratios", ratios));
    }

    private static Model wall(int lights, float range) {
        var random = new SplittableRandom(1);
        Model.Builder model = Model.builder("wall")
                .add(
                        Mesh.box("wall", 33, 19, 1),
                        Material.builder("plaster").build(),
                        new Matrix4f().translation(0, 0, -0.5f));
        for (int i = 0; i < lights; i++) {
            var place = new Vector3f(random.nextFloat(-16, 16), random.nextFloat(-9, 9), 0.3f * range);
            model.add(Light.point(new Vector3f(random.nextFloat(), random.nextFloat(), 1), 0.1f, place)
                    .withRange(range));
        }
        return model.build();
    }
}
