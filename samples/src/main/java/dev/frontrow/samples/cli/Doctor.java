package dev.frontrow.samples.cli;

import dev.frontrow.DeviceException;
import dev.frontrow.device.GpuReport;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import dev.frontrow.text.Json;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Bad news is a diagnosis like any other, so even a machine with no Vulkan gets a report and exit code 0. */
@Command(
        name = "doctor",
        description = "Shows each GPU's queue priorities and memory features, and how to unlock more.")
final class Doctor implements Runnable {
    @Mixin
    CommonOptions options = new CommonOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Spec
    CommandSpec command = CommandSpec.create();

    private record Findings(List<DoctorChart> gpus, String problem) {}

    @Override
    public void run() {
        Settings settings = options.settings();
        Findings findings = options.underDriver(() -> examine(settings));
        PrintWriter out = command.commandLine().getOut();
        if (!findings.problem.isEmpty()) {
            out.println(findings.problem);
        }
        out.print(String.join(
                System.lineSeparator(),
                findings.gpus.stream().map(DoctorChart::text).toList()));
        out.flush();
        report.write(Json.object(
                "problem",
                findings.problem,
                "gpus",
                findings.gpus.stream().map(DoctorChart::json).toList()));
    }

    private static Findings examine(Settings settings) {
        try {
            return new Findings(
                    GpuReport.survey(settings).stream()
                            .map(gpu -> new DoctorChart(gpu, settings, rendererProblem(gpu, settings)))
                            .toList(),
                    "");
        } catch (DeviceException e) {
            return new Findings(List.of(), String.valueOf(e.getMessage()));
        }
    }

    /** Starts a renderer on the GPU, at a level that cannot be refused. Empty if that works. */
    private static String rendererProblem(GpuReport gpu, Settings settings) {
        Settings plain = settings.toBuilder()
                .device(Integer.toString(gpu.index()))
                .queuePriority(QueuePriority.MEDIUM)
                .queueFallback(QueueFallback.MEDIUM)
                .build();
        try {
            VulkanRenderer.builder().settings(plain).build().close();
            return "";
        } catch (DeviceException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
