package dev.frontrow.benchmarks;

import dev.frontrow.DeviceException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs one side of a comparison in a JVM of its own, with this JVM's options, so that no side warms up another. */
public final class ChildJvm {
    /** The class path of this JVM. */
    public static final String OWN_CLASS_PATH = System.getProperty("java.class.path");

    private ChildJvm() {}

    /**
     * Runs a {@code main} method, and returns what it passed to {@link #reply}.
     *
     * @param arguments what the child receives after its first argument, which is the file for its reply
     * @throws DeviceException with the child's output, if it fails
     */
    public static <T extends Serializable> T run(
            String classPath, Class<?> main, List<String> arguments, Class<T> replyType) {
        try {
            Path reply = Files.createTempFile("frontrow-bench", ".reply");
            Path log = Files.createTempFile("frontrow-bench", ".log");
            try {
                if (await(command(classPath, main, reply, arguments), log) != 0 || Files.size(reply) == 0) {
                    throw new DeviceException(main.getSimpleName() + " failed:\n"
                            + new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip());
                }
                try (var in = new ObjectInputStream(Files.newInputStream(reply))) {
                    return replyType.cast(in.readObject());
                }
            } finally {
                Files.delete(reply);
                Files.delete(log);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Hands the child's result to its parent. The arguments are those of the child's {@code main}. */
    public static void reply(String[] arguments, Serializable result) {
        try (var out = new ObjectOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            out.writeObject(result);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The start of a command line: this JVM's launcher and its options. */
    public static List<String> launcherWithOptions() {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        return command;
    }

    private static List<String> command(String classPath, Class<?> main, Path reply, List<String> arguments) {
        var command = new ArrayList<>(launcherWithOptions());
        command.addAll(List.of("-cp", classPath, main.getName(), reply.toString()));
        command.addAll(arguments);
        return command;
    }

    private static int await(List<String> command, Path log) throws IOException {
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } finally {
            process.destroyForcibly();
        }
    }
}
