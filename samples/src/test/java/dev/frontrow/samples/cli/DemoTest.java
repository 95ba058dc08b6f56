package dev.frontrow.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    private static final int PANEL = 0xFF14181F;

    @TempDir
    Path folder;

    private BufferedImage picture(String name) throws IOException {
        return ImageIO.read(folder.resolve(name).toFile());
    }

    private String run(String... flags) throws IOException {
        Object[] usual = {
            "--size",
            "900x660",
            "--msaa",
            1,
            "--set",
            "validation=true",
            "--screenshot",
            folder.resolve("city.png"),
            "--report",
            folder.resolve("report.json")
        };
        Object[] all = Arrays.copyOf(usual, usual.length + flags.length);
        System.arraycopy(flags, 0, all, usual.length, flags.length);
        Outcome outcome = Outcome.of(all);
        assertThat(outcome.code()).as(outcome.text()).isZero();
        assertThat(Files.readString(folder.resolve("report.json"))).contains("\"validationErrors\": 0");
        assertThat(picture("city.png").getRGB(14, 14)).isEqualTo(PANEL);
        assertThat(Arrays.stream(picture("city.png").getRGB(0, 500, 900, 1, null, 0, 900))
                        .distinct()
                        .count())
                .isGreaterThan(50);
        return outcome.text();
    }

    @Test
    void withNoWindowItWritesThreePicturesAndItsFigures() throws IOException {
        assertThat(run("--headless", "--frames", "2"))
                .contains(
                        "asked for high, accepted high",
                        "pageable mode",
                        "Mips:   streamed",
                        "MiB with all mip levels",
                        "simulated");

        assertThat(Files.readString(folder.resolve("report.json")))
                .as("the fields that release 1.0.0 had")
                .contains("\"with\"", "\"without\"", "missingShare", "allocations", "priorityChanges", "landmark");
        assertThat(picture("city-map.png").getRGB(1, 1)).isEqualTo(PANEL);
        assertThat(picture("city-priorities.png").getRGB(450, 600))
                .isNotEqualTo(picture("city.png").getRGB(450, 600));
    }

    @Test
    void inAWindowItFliesUnderAnyDriver() throws IOException {
        assertThat(run("--frames", "3", "--simulate", "radv"))
                .contains("accepted medium", "managed mode", "Mips:   streamed");
    }
}
