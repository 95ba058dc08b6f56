package dev.frontrow.settings;

import static dev.frontrow.text.Words.word;

import dev.frontrow.BadInputException;
import dev.frontrow.text.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One setting: its name, its default, and how its text is read. A key whose value may be left to the game holds an
 * optional, which is empty for {@code auto}.
 */
record SettingKey<T>(String name, Class<T> type, T byDefault, String allowed, Function<String, Optional<T>> parser) {
    static final SettingKey<QueuePriority> QUEUE_PRIORITY = choice("queue.priority", QueuePriority.HIGH);
    static final SettingKey<QueueFallback> QUEUE_FALLBACK = choice("queue.fallback", QueueFallback.MEDIUM);
    static final SettingKey<Boolean> TRY_UNLISTED = flag("queue.try-unlisted");
    static final SettingKey<MemoryMode> MEMORY_MODE = choice("memory.mode", MemoryMode.AUTO);
    static final SettingKey<MemoryBudget> MEMORY_BUDGET = new SettingKey<>(
            "memory.budget",
            MemoryBudget.class,
            MemoryBudget.DRIVER,
            MemoryBudget.ALLOWED,
            text -> MemoryBudget.tryParse(normal(text)));
    static final SettingKey<TextureStreaming> TEXTURE_STREAMING = choice("textures.streaming", TextureStreaming.AUTO);
    static final SettingKey<OptionalInt> MSAA = factor("render.msaa", "1, 2, 4, 8, off or auto", "[1248]");
    static final SettingKey<OptionalInt> ANISOTROPY =
            factor("render.anisotropy", "1 to 16, off or auto", "[1-9]|1[0-6]");
    static final SettingKey<OptionalDouble> SHADOWS = new SettingKey<>(
            "render.shadows",
            OptionalDouble.class,
            OptionalDouble.empty(),
            "a distance such as 150, off or auto",
            text -> parseDistance(normal(text)));
    static final SettingKey<Toggle> VSYNC = new SettingKey<>(
            "render.vsync",
            Toggle.class,
            Toggle.AUTO,
            "on, off or auto",
            text -> normal(text).equals("auto")
                    ? Optional.of(Toggle.AUTO)
                    : parseFlag(text).map(Toggle::of));
    static final SettingKey<String> DEVICE = new SettingKey<>(
            "device", String.class, "", "an index, or part of a name", text -> Optional.of(strip(text)));
    static final SettingKey<Boolean> VALIDATION = flag("validation");
    static final SettingKey<Boolean> DEBUG_LABELS = flag("debug.labels");

    static final List<SettingKey<?>> ALL = List.of(
            QUEUE_PRIORITY,
            QUEUE_FALLBACK,
            TRY_UNLISTED,
            MEMORY_MODE,
            MEMORY_BUDGET,
            TEXTURE_STREAMING,
            MSAA,
            ANISOTROPY,
            SHADOWS,
            VSYNC,
            DEVICE,
            VALIDATION,
            DEBUG_LABELS);

    private static final int LONGEST_QUOTE = 60;
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    /** A comma before exactly three digits may group thousands, so it is refused, not guessed. */
    private static final Pattern DISTANCE = Pattern.compile("(\\d{1,40}(?:\\.\\d{1,60}|,\\d{1,2})?)\\h*m?");

    /** A flag that may be left to the game. */
    enum Toggle {
        AUTO,
        ON,
        OFF;

        static Toggle of(boolean on) {
            return on ? ON : OFF;
        }
    }

    private static <E extends Enum<E>> SettingKey<E> choice(String name, E byDefault) {
        List<E> values = List.of(byDefault.getDeclaringClass().getEnumConstants());
        return new SettingKey<>(
                name,
                byDefault.getDeclaringClass(),
                byDefault,
                "one of " + values.stream().map(Words::word).collect(Collectors.joining(", ")),
                text -> values.stream()
                        .filter(value -> word(value).equals(normal(text)))
                        .findFirst());
    }

    private static SettingKey<Boolean> flag(String name) {
        return new SettingKey<>(name, Boolean.class, false, "true or false", SettingKey::parseFlag);
    }

    private static Optional<Boolean> parseFlag(String text) {
        return switch (normal(text)) {
            case "true", "yes", "on", "1" -> Optional.of(true);
            case "false", "no", "off", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    /** A number as menus show it: {@code 4}, {@code 4x} or {@code x4}, and {@code off} or 0 for 1. */
    private static SettingKey<OptionalInt> factor(String name, String allowed, String numbers) {
        var form = Pattern.compile("[x×]?(" + numbers + ")\\h*[x×]?");
        return new SettingKey<>(name, OptionalInt.class, OptionalInt.empty(), allowed, text -> switch (normal(text)) {
            case "auto" -> Optional.of(OptionalInt.empty());
            case "off", "no", "false", "none", "0" -> Optional.of(OptionalInt.of(1));
            default ->
                Optional.of(form.matcher(normal(text)))
                        .filter(Matcher::matches)
                        .map(number -> OptionalInt.of(Integer.parseInt(number.group(1))));
        });
    }

    private static Optional<OptionalDouble> parseDistance(String text) {
        return switch (text) {
            case "auto" -> Optional.of(OptionalDouble.empty());
            case "off", "no", "false", "none" -> Optional.of(OptionalDouble.of(0));
            default ->
                Optional.of(DISTANCE.matcher(text))
                        .filter(Matcher::matches)
                        .map(number -> Float.parseFloat(number.group(1).replace(',', '.')))
                        .filter(Float::isFinite)
                        .map(OptionalDouble::of);
        };
    }

    /** A value as its key's parser reads it. */
    static String format(Object value) {
        if (value instanceof OptionalInt number) {
            return number.isPresent() ? Integer.toString(number.getAsInt()) : "auto";
        }
        if (value instanceof OptionalDouble distance) {
            return distance.isPresent()
                    ? new BigDecimal(Float.toString((float) distance.getAsDouble()))
                            .stripTrailingZeros()
                            .toPlainString()
                    : "auto";
        }
        return value instanceof Enum<?> constant ? word(constant) : value.toString();
    }

    T parse(String text, String source) {
        return parser.apply(text)
                .orElseThrow(() -> new BadInputException(
                        name + " cannot be " + quote(strip(text)) + " (from " + source + "). Use " + allowed + "."));
    }

    /** How many edits turn a typed name into this one. Case and the kind of separator do not count. */
    int distanceTo(String typed) {
        String wanted = name.replace('-', '.');
        String given = normal(typed).replace('-', '.').replace('_', '.');
        int[] row = new int[wanted.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 0; i < Math.min(given.length(), LONGEST_QUOTE); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (given.charAt(i) == wanted.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[wanted.length()];
    }

    static SettingKey<?> nearest(String typed) {
        // "priority" and "budget" are many edits from their keys, yet it is plain which is meant.
        String ending = "." + normal(typed);
        return ALL.stream()
                .min(Comparator.comparingInt(key -> key.name.endsWith(ending) ? 1 : key.distanceTo(typed)))
                .orElseThrow();
    }

    /** The nearest key, or all of them when even the nearest has little in common with what was typed. */
    static String suggestion(String typed) {
        SettingKey<?> nearest = nearest(typed);
        if (nearest.name.endsWith("." + normal(typed)) || nearest.distanceTo(typed) <= nearest.name.length() / 2) {
            return "Did you mean " + nearest.name + "?";
        }
        return "The settings are " + ALL.stream().map(SettingKey::name).collect(Collectors.joining(", ")) + ".";
    }

    static String normal(String text) {
        return strip(text).toLowerCase(Locale.ROOT);
    }

    /** Text pasted from a web page brings no-break and zero-width spaces with it. */
    static String strip(String text) {
        return text.replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\u200B", "")
                .strip();
    }

    /** A user's text, fit for one line of a message. */
    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + INVISIBLE.matcher(shown).replaceAll("?") + '"';
    }
}
