package dev.frontrow.samples.cli;

import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The flags that a command hands down to all its subcommands. */
public final class GlobalOptions {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Add the stack trace to an error.")
    boolean verbose;

    /** For picocli. */
    public GlobalOptions() {}
}
