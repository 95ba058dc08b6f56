package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.Png;
import dev.frontrow.render.Picture;
import dev.frontrow.render.RendererBuilder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.settings.Settings;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that draw. */
final class PictureOptions {
    @Option(names = "--headless", description = "Render without opening a window.")
    boolean headless;

    @Option(
            names = "--size",
            paramLabel = "WxH",
            converter = Size.Parser.class,
            description = "The picture's size in pixels, or a window's in points. The default is 1280x720.")
    Size size = Size.DEFAULT;

    @Option(names = "--frames", paramLabel = "N", description = "Stop after this many frames.")
    private @Nullable Integer frames;

    @Option(names = "--msaa", paramLabel = "N", description = "The MSAA sample count: 1, 2, 4 or 8.")
    private @Nullable Integer samples;

    @Option(
            names = "--screenshot",
            paramLabel = "PNG",
            converter = OutputFiles.class,
            description = "Write the last frame to this file.")
    @Nullable
    Path screenshot;

    Optional<Integer> frames() {
        if (frames != null && frames < 1) {
            throw new BadInputException("--frames must be 1 or more, not " + frames);
        }
        return Optional.ofNullable(frames);
    }

    /** {@code --msaa} wins over the setting, which wins over the usual count. */
    RendererBuilder renderer(int usualSamples, Settings settings) {
        try {
            return VulkanRenderer.builder()
                    .size(size.width(), size.height())
                    .samples(samples != null ? samples : usualSamples)
                    .settings(
                            samples != null ? settings.toBuilder().msaa(samples).build() : settings);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--msaa: " + e.getMessage(), e);
        }
    }

    void writeScreenshot(VulkanRenderer renderer) {
        if (screenshot != null) {
            Picture picture = renderer.screenshot();
            Png.write(screenshot, picture.width(), picture.height(), picture.rgba());
        }
    }
}
