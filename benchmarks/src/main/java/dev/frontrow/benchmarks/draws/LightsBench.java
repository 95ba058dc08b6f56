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

    /** The camera sees 32 by 18 metres of the wall. A light reaches one metre, so 1,000 of them cover it five times over. */
    private static final float RANGE = 1;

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
        try (VulkanRenderer few = builder.build();
                VulkanRenderer many = builder.build()) {
            few.scene().add(wall(10));
            many.scene().add(wall(1000));
            double[] millis = OverdrawRun.fastestFrames(List.of(few, many), camera, frames);
            double ratio = millis[1] / millis[0];
            command.commandLine()
                    .getOut()
                    .printf(
                            Locale.ROOT,
                            "10 lights: %.2f ms. 1,000 lights: %.2f ms. Ratio %.2f, target %.1f%s%n",
                            millis[0],
                            millis[1],
                            ratio,
                            TARGET,
                            ratio <= TARGET ? "" : ", missed");
            report.write(Json.object(
                    "ratios",
                    Json.object("lights", ratio),
                    "frameMillis",
                    Json.object("10", millis[0], "1000", millis[1])));
        }
    }

    static Model wall(int lights) {
        var random = new SplittableRandom(1);
        Model.Builder model = Model.builder("wall")
                .add(
                        Mesh.box("wall", 33, 19, 1),
                        Material.builder("plaster").build(),
                        new Matrix4f().translation(0, 0, -0.5f));
        for (int i = 0; i < lights; i++) {
            var place = new Vector3f(random.nextFloat(-16, 16), random.nextFloat(-9, 9), 0.3f);
            model.add(Light.point(new Vector3f(random.nextFloat(), random.nextFloat(), 1), 0.1f, place)
                    .withRange(RANGE));
        }
        return model.build();
    }
}
