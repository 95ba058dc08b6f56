package dev.frontrow.settings;

import static dev.frontrow.text.Words.word;

import dev.frontrow.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The options that a game or its player can set. Settings are immutable, so any thread may read them, and they need no
 * closing.
 *
 * <p>A value can come from any of these sources. One that is later in the list overrides the earlier ones, regardless
 * of the order in which the builder's methods are called:
 *
 * <ol>
 *   <li>the defaults;
 *   <li>the builder's typed setters;
 *   <li>{@linkplain Builder#file properties files};
 *   <li>environment variables, such as {@code FRONTROW_QUEUE_PRIORITY};
 *   <li>system properties, such as {@code -Dfrontrow.queue.priority};
 *   <li>{@link Builder#set}, for a command line's {@code --set}.
 * </ol>
 *
 * <p>Case and surrounding spaces are ignored in both keys and values.
 */
public final class Settings {
    private static final Settings DEFAULTS = builder().isolated().build();

    private final Map<SettingKey<?>, Object> values;

    private Settings(Map<SettingKey<?>, Object> values) {
        this.values = Map.copyOf(values);
    }

    /** Returns the defaults, ignoring environment variables and system properties. */
    public static Settings defaults() {
        return DEFAULTS;
    }

    /**
     * Returns the defaults, overridden by any environment variables and system properties.
     *
     * @throws BadInputException as {@link Builder#build} does
     */
    public static Settings load() {
        return builder().build();
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** {@code queue.priority}: the queue priority to request first. HIGH by default. */
    public QueuePriority queuePriority() {
        return get(SettingKey.QUEUE_PRIORITY);
    }

    /** {@code queue.fallback}: the lowest queue priority to accept if that request is refused. MEDIUM by default. */
    public QueueFallback queueFallback() {
        return get(SettingKey.QUEUE_FALLBACK);
    }

    /**
     * {@code queue.try-unlisted}: whether to request queue priorities that the driver does not list as supported. False
     * by default.
     */
    public boolean tryUnlisted() {
        return get(SettingKey.TRY_UNLISTED);
    }

    /** {@code memory.mode}: how Frontrow decides what stays in video memory. AUTO by default. */
    public MemoryMode memoryMode() {
        return get(SettingKey.MEMORY_MODE);
    }

    /** {@code memory.budget}: a cap on video memory. By default there is none beyond the driver's budget. */
    public MemoryBudget memoryBudget() {
        return get(SettingKey.MEMORY_BUDGET);
    }

    /** {@code textures.streaming}: whether textures hold only the mip levels that are needed. AUTO by default. */
    public TextureStreaming textureStreaming() {
        return get(SettingKey.TEXTURE_STREAMING);
    }

    /**
     * {@code render.msaa}: the MSAA sample count, 1, 2, 4 or 8. If it is empty, the default, the value from the
     * renderer's builder applies.
     */
    public OptionalInt msaa() {
        return get(SettingKey.MSAA);
    }

    /**
     * {@code render.anisotropy}: the maximum anisotropic filtering, from 1 to 16. If it is empty, the default, the
     * value from the renderer's builder applies.
     */
    public OptionalInt anisotropy() {
        return get(SettingKey.ANISOTROPY);
    }

    /**
     * {@code render.shadows}: how far from the camera the sun's shadows reach, in world units. 0 turns off all shadows,
     * including those of point and spot lights. If it is empty, the default, the {@code Environment}'s shadow distance
     * applies.
     */
    public OptionalDouble shadows() {
        return get(SettingKey.SHADOWS);
    }

    /**
     * {@code render.vsync}: whether frames wait for the display's refresh. If it is empty, the default, the present
     * mode from the renderer's builder applies.
     */
    public Optional<Boolean> vsync() {
        SettingKey.Toggle vsync = get(SettingKey.VSYNC);
        return vsync == SettingKey.Toggle.AUTO ? Optional.empty() : Optional.of(vsync == SettingKey.Toggle.ON);
    }

    /** {@code device}: a GPU's index, or part of its name. Empty, the default, picks the best one. */
    public Optional<String> device() {
        return Optional.of(get(SettingKey.DEVICE)).filter(device -> !device.isEmpty());
    }

    /**
     * {@code validation}: whether to enable the Khronos validation layer, with its synchronization checks. False by
     * default.
     */
    public boolean validation() {
        return get(SettingKey.VALIDATION);
    }

    /** {@code debug.labels}: whether to name objects and label frames for capture tools. False by default. */
    public boolean debugLabels() {
        return get(SettingKey.DEBUG_LABELS);
    }

    /** An {@linkplain Builder#isolated isolated} builder that starts from these values, to change a few of them. */
    public Builder toBuilder() {
        Builder builder = builder().isolated();
        values.forEach(builder::choose);
        return builder;
    }

    /**
     * Writes every setting to a properties file, from which {@link Builder#file} reads the same values back. It creates
     * the folder if necessary. An existing file is replaced atomically, so a crash or a failure leaves it intact, but
     * its comments are not kept.
     *
     * @throws BadInputException if the file cannot be written
     */
    public void save(Path file) {
        SettingsWriter.write(this, file);
    }

    String text(SettingKey<?> key) {
        return SettingKey.format(get(key));
    }

    private <T> T get(SettingKey<T> key) {
        return key.type().cast(values.getOrDefault(key, key.byDefault()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && values.equals(settings.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    /** Each key and its value, for a log. */
    @Override
    public String toString() {
        return SettingKey.ALL.stream().map(key -> key.name() + "=" + text(key)).collect(Collectors.joining(", "));
    }

    /** Collects the sources of {@link Settings}. Use it from one thread at a time. */
    public static final class Builder {
        private final List<Assignment> chosen = new ArrayList<>();
        private final List<Path> files = new ArrayList<>();
        private final List<Assignment> options = new ArrayList<>();
        private boolean isolated;

        private Builder() {}

        /** Sets {@link Settings#queuePriority}. */
        public Builder queuePriority(QueuePriority priority) {
            return choose(SettingKey.QUEUE_PRIORITY, priority);
        }

        /** Sets {@link Settings#queueFallback}. */
        public Builder queueFallback(QueueFallback fallback) {
            return choose(SettingKey.QUEUE_FALLBACK, fallback);
        }

        /** Sets {@link Settings#tryUnlisted}. */
        public Builder tryUnlisted(boolean tryUnlisted) {
            return choose(SettingKey.TRY_UNLISTED, tryUnlisted);
        }

        /** Sets {@link Settings#memoryMode}. */
        public Builder memoryMode(MemoryMode mode) {
            return choose(SettingKey.MEMORY_MODE, mode);
        }

        /** Sets {@link Settings#memoryBudget}. */
        public Builder memoryBudget(MemoryBudget budget) {
            return choose(SettingKey.MEMORY_BUDGET, budget);
        }

        /** Sets {@link Settings#textureStreaming}. */
        public Builder textureStreaming(TextureStreaming streaming) {
            return choose(SettingKey.TEXTURE_STREAMING, streaming);
        }

        /** Sets {@link Settings#msaa}, or throws {@link IllegalArgumentException} unless it is 1, 2, 4 or 8. */
        public Builder msaa(int samples) {
            require(
                    samples > 0 && samples <= 8 && Integer.bitCount(samples) == 1,
                    "MSAA must be 1, 2, 4 or 8",
                    samples);
            return choose(SettingKey.MSAA, OptionalInt.of(samples));
        }

        /** Sets {@link Settings#anisotropy}, or throws {@link IllegalArgumentException} unless it is from 1 to 16. */
        public Builder anisotropy(int anisotropy) {
            require(anisotropy >= 1 && anisotropy <= 16, "Anisotropy must be from 1 to 16", anisotropy);
            return choose(SettingKey.ANISOTROPY, OptionalInt.of(anisotropy));
        }

        /** Sets {@link Settings#shadows}, or throws {@link IllegalArgumentException} if it is negative or not finite. */
        public Builder shadows(float distance) {
            require(
                    distance >= 0 && Float.isFinite(distance),
                    "The shadow distance must be finite and not negative",
                    distance);
            return choose(SettingKey.SHADOWS, OptionalDouble.of(Math.abs(distance)));
        }

        /** Sets {@link Settings#vsync}. */
        public Builder vsync(boolean vsync) {
            return choose(SettingKey.VSYNC, SettingKey.Toggle.of(vsync));
        }

        /** Sets {@link Settings#device}. Blank text picks the best GPU. */
        public Builder device(String indexOrName) {
            return choose(SettingKey.DEVICE, SettingKey.strip(indexOrName));
        }

        /** Sets {@link Settings#validation}. */
        public Builder validation(boolean validation) {
            return choose(SettingKey.VALIDATION, validation);
        }

        /** Sets {@link Settings#debugLabels}. */
        public Builder debugLabels(boolean debugLabels) {
            return choose(SettingKey.DEBUG_LABELS, debugLabels);
        }

        /**
         * Adds a properties file, which must exist when {@link #build} reads it. A later file overrides an earlier one.
         */
        public Builder file(Path file) {
            files.add(Objects.requireNonNull(file, "file"));
            return this;
        }

        /**
         * Sets one value from {@code key=value} text. It overrides every other source.
         *
         * @throws BadInputException if the key is unknown or the value is not allowed
         */
        public Builder set(String keyAndValue) {
            options.add(Assignment.parseOption(keyAndValue));
            return this;
        }

        /** Makes {@link #build} ignore environment variables and system properties. The other sources still apply. */
        public Builder isolated() {
            isolated = true;
            return this;
        }

        /**
         * Reads every source, and returns the resulting settings.
         *
         * @throws BadInputException if a file cannot be read, a key is unknown, a value is not allowed, or
         *     {@code queue.fallback} is above {@code queue.priority}. The message names the key and its source.
         */
        public Settings build() {
            return isolated ? build(Map.of(), Map.of()) : build(System.getenv(), systemProperties());
        }

        Settings build(Map<String, String> environment, Map<String, String> properties) {
            var all = new ArrayList<>(chosen);
            files.forEach(file -> all.addAll(SettingsFile.read(file)));
            all.addAll(Assignment.parseShared(environment, "FRONTROW_", name -> "the environment variable " + name));
            all.addAll(Assignment.parseShared(properties, "frontrow.", name -> "the system property " + name));
            all.addAll(options);

            var values = new HashMap<SettingKey<?>, Object>();
            var sources = new HashMap<SettingKey<?>, String>();
            SettingKey.ALL.forEach(key -> values.put(key, key.byDefault()));
            for (Assignment assignment : all) {
                values.put(assignment.key(), assignment.value());
                sources.put(assignment.key(), assignment.source());
            }
            var settings = new Settings(values);
            if (settings.queueFallback() == QueueFallback.HIGH
                    && settings.queuePriority().compareTo(QueuePriority.HIGH) < 0) {
                throw new BadInputException("queue.fallback=high (from " + sources.get(SettingKey.QUEUE_FALLBACK)
                        + ") is above queue.priority=" + word(settings.queuePriority()) + " (from "
                        + sources.get(SettingKey.QUEUE_PRIORITY) + "). Raise the priority, or lower the fallback.");
            }
            return settings;
        }

        private static void require(boolean holds, String rule, Number value) {
            if (!holds) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        }

        private Builder choose(SettingKey<?> key, Object value) {
            chosen.add(new Assignment(key, Objects.requireNonNull(value, key.name()), "the game"));
            return this;
        }

        private static Map<String, String> systemProperties() {
            Properties properties = System.getProperties();
            return properties.stringPropertyNames().stream()
                    .collect(Collectors.toMap(name -> name, name -> properties.getProperty(name, "")));
        }
    }
}
