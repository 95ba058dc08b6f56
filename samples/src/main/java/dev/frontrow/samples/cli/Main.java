package dev.frontrow.samples.cli;

import dev.frontrow.samples.city.City;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The command line, which with no command runs the demo. */
@Command(
        name = "frontrow",
        sortOptions = false,
        description =
                "With no command, runs the demo: a flight over a city that is many times larger than the simulated video memory. It opens a window, or writes demo.png if there is no display.",
        footer = {
            "  test    Runs all checks and tests.",
            "  bench   Measures gpu, queue, memory, residency, streaming, cpu, draws, overdraw or lights.",
            "  exec    Runs any command with the Vulkan driver that Frontrow uses."
        },
        subcommands = {ViewCommand.class, Doctor.class, SampleCommand.class})
public final class Main implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    PictureOptions picture = new PictureOptions();

    @Mixin
    ReportOption report = new ReportOption();

    @Mixin
    CommonOptions common = new CommonOptions();

    @Mixin
    GlobalOptions global = new GlobalOptions();

    int cityBlocks = City.USUAL_BLOCKS;

    Main() {}

    public static void main(String[] arguments) {
        Commands.exitWith(new Main(), arguments);
    }

    @Override
    public void run() {
        report.write(new Demo(picture, common, spec.commandLine().getOut())
                .run(new City(cityBlocks, City.USUAL_DETAIL), report.file != null));
    }
}
