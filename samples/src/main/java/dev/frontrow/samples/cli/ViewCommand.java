package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.assets.CameraPath;
import dev.frontrow.assets.Gltf;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.samples.window.Orbit;
import dev.frontrow.samples.window.Window;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Model;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code frontrow view}. */
@Command(
        name = "view",
        sortOptions = false,
        description = {
            "Shows a glTF file.",
            "Drag to orbit, drag with the right button to slide, and scroll to zoom. A window has 4x MSAA, and --headless none, unless --msaa is given."
        })
final class ViewCommand implements Runnable {
    /** Slate, against which both white and black models show. */
    private static final Vector3fc BACKGROUND = new Vector3f(0.075f, 0.09f, 0.12f);

    private static final double FARTHEST = 1e15;

    /** A model with fewer bytes of images is checked in full before it is shown. */
    private static final long LARGE_IMAGES = 256L << 20;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "A .glb or .gltf file.")
    Path file = Path.of("");

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Option(
            names = "--camera-path",
            paramLabel = "FILE",
            description = "One frame a line: eye x y z, target x y z. It sets the number of frames.")
    @Nullable
    Path pathFile;

    @Option(names = "--scene", paramLabel = "N", description = "Another scene than the file's default, from 0.")
    @Nullable
    Integer scene;

    @Option(names = "--exposure", paramLabel = "FACTOR", description = "Multiplies all light; 1 by default.")
    float exposure = 1;

    @Option(names = "--tint-missing", description = "Colour what lacks streamed mip levels, from yellow to red.")
    boolean tintMissing;

    @Option(names = "--allow-outside-files", description = "Let the model use files outside its folder.")
    boolean allowOutsideFiles;

    @Option(
            names = "--memory-dump",
            paramLabel = "FILE",
            converter = OutputFiles.class,
            description = "Write the memory blocks as a picture if the name ends in .svg, or else as JSON.")
    @Nullable
    Path memoryDump;

    @Mixin
    ReportOption report = new ReportOption();

    @Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        RendererBuilder builder = picture.renderer(picture.headless ? 1 : 4)
                .settings(common.settings())
                .onProgress(new Progress(err, "uploading"));
        if (!(exposure >= 0 && Float.isFinite(exposure))) {
            throw new BadInputException("--exposure must be 0 or more, not " + exposure);
        }
        CameraPath written = pathFile == null ? null : CameraPath.read(pathFile);
        long frames = written != null
                ? written.frames()
                : picture.frames().map(Long::valueOf).orElse(picture.headless ? 1 : Long.MAX_VALUE);
        OutputFiles.checkApart(
                Arrays.asList(file, pathFile), Arrays.asList(picture.screenshot, report.file, memoryDump));
        var origin = new Vector3d();
        Model model = read(err, origin);
        if (model.parts().isEmpty()) {
            err.println("frontrow: " + file + ": has nothing to draw");
        }
        if (!(origin.length()
                        + model.bounds().center().length()
                        + model.bounds().radius()
                < FARTHEST)) {
            throw new BadInputException(file + ": reaches further than " + FARTHEST + " units from its origin");
        }
        CameraPath path = written == null ? null : written.relativeTo(origin);
        report.write(common.underDriver(() -> {
            if (picture.headless) {
                return show(builder, model, path, frames, null);
            }
            if (!Window.hasDisplay()) {
                throw new DeviceException(
                        "There is no display. Add --headless --screenshot PICTURE.png to do without.");
            }
            try (var window = new Window(model.name(), picture.size.width(), picture.size.height())) {
                return show(builder.surface(window::createSurface), model, path, frames, window);
            }
        }));
    }

    /** Sets {@code origin} to the point of the file that has become the model's origin. */
    private Model read(PrintWriter err, Vector3d origin) {
        Gltf.Reader reader = Gltf.reader()
                .allowOutsideFiles(allowOutsideFiles)
                .imagesOnDiskAbove(LARGE_IMAGES)
                .skipBrokenImages(true)
                .chooseOrigin(origin::set)
                .onWarning(warning -> err.println("frontrow: " + warning))
                .onProgress(new Progress(err, "reading"));
        if (scene != null && scene < 0) {
            throw new BadInputException("--scene must be 0 or more, not " + scene);
        }
        return (scene == null ? reader : reader.scene(scene)).read(file);
    }

    private Map<String, @Nullable Object> show(
            RendererBuilder builder, Model model, @Nullable CameraPath path, long frames, @Nullable Window window) {
        float aspect = (float) picture.size.width() / picture.size.height();
        Camera camera = model.cameras().stream().findFirst().orElseGet(() -> Camera.framing(model.bounds(), aspect));
        var orbit = new Orbit(camera, model.bounds());
        VulkanRenderer renderer = builder.build();
        RunSummary summary;
        try (renderer) {
            renderer.setEnvironment(
                    Environment.DAYLIGHT.withBackground(BACKGROUND).withExposure(exposure));
            renderer.setTint(tintMissing ? renderer.missingLevelsTint() : null);
            renderer.scene().add(model);
            for (long frame = 0; frame < frames; frame++) {
                if (path != null) {
                    path.apply((int) frame, camera);
                }
                renderer.render(camera);
                if (window != null) {
                    if (!window.poll()) {
                        break;
                    }
                    renderer.resize(window.width(), window.height());
                    orbit.follow(window);
                }
            }
            if (picture.screenshot != null) {
                renderer.awaitSharp();
            }
            picture.writeScreenshot(renderer);
            writeDump(renderer.allocator());
            summary = RunSummary.of(renderer, model);
        }
        summary.print(spec.commandLine().getOut());
        // Only now, so that leaks are counted too.
        return summary.fields(renderer.validationErrors());
    }

    private void writeDump(GpuAllocator allocator) {
        if (memoryDump != null) {
            boolean svg = memoryDump.toString().toLowerCase(Locale.ROOT).endsWith(".svg");
            OutputFiles.write(memoryDump, svg ? allocator.dumpSvg() : allocator.dumpJson());
        }
    }
}
