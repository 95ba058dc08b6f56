package dev.frontrow.samples.cli;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that opens a device. */
public final class CommonOptions {
    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Set a setting, such as queue.priority=realtime.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--config", paramLabel = "FILE", description = "Read settings from this properties file.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--simulate",
            paramLabel = "PROFILE",
            description = "Imitate another driver, such as radv or nvidia-windows,vram=512M.")
    private @Nullable String profile;

    /** For picocli. */
    public CommonOptions() {}

    /** The settings from every source. Capture tools get names and labels unless those are turned off. */
    public Settings settings() {
        Settings.Builder builder = Settings.builder().debugLabels(true);
        files.forEach(builder::file);
        assignments.forEach(builder::set);
        return builder.build();
    }

    /** The text of {@code --simulate}. */
    public Optional<String> simulated() {
        return Optional.ofNullable(profile);
    }

    /** Does some work under the driver that {@code --simulate} names, or else under the real one. */
    @SuppressWarnings("try") // The simulator acts by being installed.
    public <T> T underDriver(Supplier<T> work) {
        if (profile == null) {
            return work.get();
        }
        try (Simulator simulator = simulate(profile)) {
            return work.get();
        }
    }

    /** Installs a simulator, with the errors that a command wants. */
    public static Simulator simulate(String profile) {
        try {
            return Simulator.install(DriverProfile.parse(profile));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--simulate: " + e.getMessage(), e);
        } catch (IllegalStateException e) {
            throw new DeviceException("--simulate: " + e.getMessage(), e);
        }
    }
}
