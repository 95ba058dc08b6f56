package dev.frontrow.samples.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command line. */
@Command(
        name = "frontrow",
        subcommands = {ViewCommand.class, Doctor.class})
public final class Main {
    @Mixin
    GlobalOptions global = new GlobalOptions();

    Main() {}

    public static void main(String[] arguments) {
        Commands.exitWith(new Main(), arguments);
    }
}
