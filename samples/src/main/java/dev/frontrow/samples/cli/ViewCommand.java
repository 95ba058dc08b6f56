package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.assets.CameraPath;
import dev.frontrow.assets.Gltf;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.AnimationClip;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Instance;
import dev.frontrow.scene.Model;
import dev.frontrow.window.Key;
import dev.frontrow.window.Window;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.joml.Vector3d;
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
            "Drag to orbit, drag with the right button to pan, and scroll to zoom. Unless --msaa is given, a window uses 4x MSAA and --headless uses none."
        })
final class ViewCommand implements Runnable {
    private static final float STEADY_FRAME_SECONDS = 1 / 60f;

    private static final double FARTHEST = 1e15;

    /** A model with fewer bytes of images is checked in full before it is shown. */
    private static final long LARGE_IMAGES = 256L << 20;

    /** What the files and flags come to, all checked before a device is made. */
    private record Subject(
            Model model,
            @Nullable AnimationClip clip,
            Environment environment,
            @Nullable CameraPath path) {}

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "A .glb or .gltf file.")
    Path file = Path.of("");

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Option(
            names = "--camera-path",
            paramLabel = "FILE",
            description = "Move the camera along this path, drawing one frame for each line: eye x y z, target x y z.")
    @Nullable
    Path pathFile;

    @Option(
            names = "--scene",
            paramLabel = "N",
            description = "Show the scene with this index, from 0, instead of the default one.")
    @Nullable
    Integer scene;

    @Option(
            names = "--camera",
            paramLabel = "N",
            description = "Use the file's camera with this index, from 0, instead of the first.")
    @Nullable
    Integer cameraIndex;

    @Mixin
    AnimationOptions animation = new AnimationOptions();

    @Mixin
    LightingOptions lighting = new LightingOptions();

    @Option(names = "--tint-missing", description = "Tint textures that are missing mip levels, from yellow to red.")
    boolean tintMissing;

    @Option(names = "--allow-outside-files", description = "Let the model use files outside its folder.")
    boolean allowOutsideFiles;

    @Option(
            names = "--memory-dump",
            paramLabel = "FILE",
            converter = OutputFiles.class,
            description =
                    "Write the allocator's memory blocks to this file: as SVG if its name ends in .svg, or else as JSON.")
    @Nullable
    Path memoryDump;

    @Mixin
    ReportOption report = new ReportOption();

    @Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        RendererBuilder builder = picture.renderer(picture.headless ? 1 : 4, common.settings())
                .onProgress(new Progress(err, "uploading"));
        animation.check();
        lighting.check();
        CameraPath written = pathFile == null ? null : CameraPath.read(pathFile);
        long frames = written != null
                ? written.frames()
                : picture.frames().map(Long::valueOf).orElse(picture.headless ? 1 : Long.MAX_VALUE);
        OutputFiles.checkApart(
                Arrays.asList(file, pathFile, lighting.environmentFile),
                Arrays.asList(picture.screenshot, report.file, memoryDump));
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
        if (cameraIndex != null
                && (cameraIndex < 0 || cameraIndex >= model.cameras().size())) {
            throw new BadInputException("--camera: " + file + " has "
                    + model.cameras().size() + " cameras, so there is no camera " + cameraIndex);
        }
        var subject = new Subject(
                model,
                animation.clipOf(model),
                lighting.environment(model, err),
                written == null ? null : written.relativeTo(origin));
        report.write(common.underDriver(() -> {
            if (picture.headless) {
                return show(builder, subject, frames, null);
            }
            if (!Window.hasDisplay()) {
                throw new DeviceException(
                        "There is no display. Add --headless --screenshot PICTURE.png to render to a file instead.");
            }
            try (var window = new Window(model.name(), picture.size.width(), picture.size.height())) {
                return show(builder.surface(window::createSurface), subject, frames, window);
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
            RendererBuilder builder, Subject subject, long frames, @Nullable Window window) {
        VulkanRenderer renderer = builder.build();
        RunSummary summary;
        try (renderer) {
            renderer.setEnvironment(subject.environment);
            renderer.setTint(tintMissing ? renderer.missingLevelsTint() : null);
            drawFrames(renderer, subject, frames, window);
            if (picture.screenshot != null) {
                renderer.awaitSharp();
            }
            picture.writeScreenshot(renderer);
            writeDump(renderer.allocator());
            summary = RunSummary.of(renderer, subject.model);
        }
        summary.print(spec.commandLine().getOut());
        // Only now, so that leaks are counted too.
        return summary.fields(renderer.validationErrors());
    }

    private void drawFrames(VulkanRenderer renderer, Subject subject, long frames, @Nullable Window window) {
        Instance instance = renderer.scene().add(subject.model);
        var viewer = new ViewerCamera(
                instance,
                cameraIndex == null ? 0 : cameraIndex,
                subject.clip != null,
                subject.clip == null ? subject.model.bounds() : animation.play(instance, subject.clip),
                (float) picture.size.width() / picture.size.height());
        long last = 0;
        for (long frame = 0; frame < frames; frame++) {
            long now = System.nanoTime();
            // The first frame takes as long as the upload, which the clip must not count.
            if (frame > 0) {
                renderer.scene().advance(window == null || frame == 1 ? STEADY_FRAME_SECONDS : (now - last) / 1e9f);
            }
            last = now;
            Camera camera = viewer.current();
            if (subject.path != null) {
                subject.path.apply((int) frame, camera);
            }
            renderer.render(camera);
            if (window != null) {
                if (!window.poll() || window.wasPressed(Key.ESCAPE)) {
                    break;
                }
                renderer.resize(window.width(), window.height());
                viewer.follow(window);
            }
        }
    }

    private void writeDump(GpuAllocator allocator) {
        if (memoryDump != null) {
            boolean svg = memoryDump.toString().toLowerCase(Locale.ROOT).endsWith(".svg");
            OutputFiles.write(memoryDump, svg ? allocator.dumpSvg() : allocator.dumpJson());
        }
    }
}
