package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Runs a command, and turns whatever ends it into one plain message and an exit code. */
public final class Commands {
    private static final int OUR_FAULT = 1;
    private static final int BAD_INPUT = 2;
    private static final int DEVICE = 3;

    private Commands() {}

    /** The whole of a {@code main} method. */
    public static void exitWith(Object command, String[] arguments) {
        System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "frontrow: %5$s%n");
        System.exit(of(command).execute(arguments));
    }

    /** A command line with our conventions. */
    public static CommandLine of(Object command) {
        return new CommandLine(command)
                .setExpandAtFiles(false)
                .setExecutionStrategy(Commands::execute)
                .setParameterExceptionHandler(Commands::explainUsage)
                .setExecutionExceptionHandler(Commands::explain);
    }

    private static int execute(ParseResult parsed) {
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (OutOfMemoryError | LinkageError e) {
            return explain(e, parsed.commandSpec().commandLine(), parsed);
        }
    }

    private static int explainUsage(ParameterException problem, String[] arguments) {
        CommandLine command = problem.getCommandLine();
        command.getErr()
                .println("frontrow: " + problem.getMessage() + ". See '"
                        + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int explain(Throwable problem, CommandLine command, ParseResult parsed) {
        int code = problem instanceof BadInputException
                ? BAD_INPUT
                : problem instanceof DeviceException || problem instanceof Error ? DEVICE : OUR_FAULT;
        String message = code == OUR_FAULT || problem instanceof Error ? problem.toString() : problem.getMessage();
        command.getErr().println("frontrow: " + message);
        if (parsed.originalArgs().contains("--verbose")) {
            problem.printStackTrace(command.getErr());
        }
        command.getErr().flush();
        return code;
    }
}
