package dev.frontrow.samples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
    @TempDir
    Path folder;

    /** What it prints, with each run of white space as one space. */
    private static String doctor(String... arguments) {
        var out = new StringWriter();
        int code = Commands.of(new Main())
                .setOut(new PrintWriter(out))
                .execute(Stream.concat(Stream.of("doctor", "--set", "validation=true"), Stream.of(arguments))
                        .toArray(String[]::new));
        assertThat(code).isZero();
        return out.toString().replaceAll("\\s+", " ");
    }

    @Test
    void theSoftwareDriverAcceptsEveryLevelAndGainsNothing() {
        assertThat(doctor())
                .contains(
                        "GPU 0: llvmpipe",
                        "Renderer starts",
                        "accepted yes yes yes yes",
                        "Memory mode pageable",
                        "gain nothing");
    }

    @Test
    void aRefusalGetsItsReasonAndItsCureOnScreenAndInTheReport() throws IOException {
        Path report = folder.resolve("doctor.json");

        assertThat(doctor("--simulate", "radv,vram=512M", "--report", report.toString()))
                .contains("listed yes yes yes yes accepted yes yes no no", "512 MiB of video memory", "mode managed")
                .contains("Not high or realtime: this program lacks permission", "CAP_SYS_NICE", "setpriv");
        assertThat(Files.readString(report).replaceAll("\\s", ""))
                .contains("\"version\":1", "\"accepted\":[\"low\",\"medium\"]", "\"mode\":\"managed\"")
                .contains("\"size\":536870912");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "amdvlk|For high, set queue.try-unlisted=true",
                "nvidia-pascal|Not low or high or realtime: this driver has no queue priorities",
                "nvidia-windows|Nothing to unlock",
                "nvidia-kepler|Renderer does not start",
                "nvidia-kepler|has Vulkan 1.2 and needs 1.3",
                "radv,api=1.0|needs Vulkan 1.1"
            })
    void theAdviceFitsTheDriver(String profile, String advice) {
        assertThat(doctor("--simulate", profile)).contains(advice);
    }

    @ParameterizedTest
    @CsvSource({"-Dorg.lwjgl.vulkan.libname=absent,loader is missing", "-Dnothing,no Vulkan driver"})
    void withNoVulkanItSaysWhatToInstall(String property, String problem) throws IOException, InterruptedException {
        Path report = folder.resolve("doctor.json");
        Path output = folder.resolve("output");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        var command = new ProcessBuilder(
                        java, property, "-cp", classPath, Main.class.getName(), "doctor", "--report=" + report)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        for (String variable : List.of("VK_ICD_FILENAMES", "VK_DRIVER_FILES")) {
            command.environment().put(variable, folder.resolve("absent.json").toString());
        }

        assertThat(command.start().waitFor()).isZero();
        assertThat(output).content().contains(problem, "mesa-vulkan-drivers").doesNotContain("Exception");
        assertThat(report).content().contains(problem, "\"gpus\": []");
    }
}
