package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.gpu.Finding.ChosenGpu;
import dev.frontrow.benchmarks.gpu.Finding.DoctorOutput;
import dev.frontrow.device.GpuReport;
import dev.frontrow.samples.cli.Commands;
import dev.frontrow.samples.cli.Main;
import dev.frontrow.settings.Settings;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** Reports what {@code frontrow doctor} prints, and which GPU the other parts will use. */
final class DoctorPart {
    private DoctorPart() {}

    /** Doctor installs its own simulator, so none may be installed yet. */
    static DoctorOutput runDoctor(List<String> options) {
        var text = new StringWriter();
        var out = new PrintWriter(text);
        Commands.of(Main.class)
                .setOut(out)
                .setErr(out)
                .execute(Stream.concat(Stream.of("doctor"), options.stream()).toArray(String[]::new));
        return new DoctorOutput(text.toString());
    }

    static ChosenGpu identify(TestedDevice device, Settings settings) {
        String driver = GpuReport.survey(settings).stream()
                .filter(gpu -> gpu.name().equals(device.name()) && !gpu.driver().isEmpty())
                .map(gpu -> gpu.driver() + ", Vulkan " + gpu.vulkanVersion())
                .findFirst()
                .orElse("Unknown");
        return new ChosenGpu(device.name(), driver);
    }
}
