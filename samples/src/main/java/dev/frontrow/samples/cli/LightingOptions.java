package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.Textures;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.Model;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags with which {@code view} lights a model. */
final class LightingOptions {
    /** Slate, against which both white and black models show. */
    private static final Vector3fc BACKGROUND = new Vector3f(0.075f, 0.09f, 0.12f);

    @Option(
            names = "--environment",
            paramLabel = "FILE",
            description = "A Radiance (.hdr) panorama or a KTX2 cube map, in place of the sky and the sun.")
    @Nullable
    Path environmentFile;

    @Option(
            names = "--shadows",
            paramLabel = "METRES",
            description =
                    "Cast shadows up to this distance, from the sun or else the first directional light. The default, 0, is off.")
    private float shadowDistance;

    @Option(
            names = "--exposure",
            paramLabel = "FACTOR",
            description =
                    "Multiply all light by this. The default is 1, or less if the file's lights would overexpose the picture.")
    private @Nullable Float exposure;

    void check() {
        if (!(shadowDistance >= 0 && Float.isFinite(shadowDistance))) {
            throw new BadInputException("--shadows must be 0 or more metres, not " + shadowDistance);
        }
        if (exposure != null && !(exposure >= 0 && Float.isFinite(exposure))) {
            throw new BadInputException("--exposure must be 0 or more, not " + exposure);
        }
    }

    Environment environment(Model model, PrintWriter err) {
        Environment sky = environmentFile == null
                ? Environment.DAYLIGHT.withBackground(BACKGROUND)
                : Environment.of(Textures.readHdr(environmentFile));
        return sky.withShadows(shadowDistance).withExposure(exposure != null ? exposure : meter(model, err));
    }

    private static float meter(Model model, PrintWriter err) {
        BigDecimal chosen = ExposureMeter.choose(model);
        if (chosen.compareTo(BigDecimal.ONE) != 0) {
            err.println("frontrow: " + model.name()
                    + ": its lights would overexpose it, so it is shown with --exposure " + chosen.toPlainString());
        }
        return chosen.floatValue();
    }
}
