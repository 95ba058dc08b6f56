package dev.frontrow.settings;

import static dev.frontrow.text.Words.word;

import dev.frontrow.BadInputException;
import dev.frontrow.text.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One setting: its name, its default, and how its text is read. */
record Key<T>(String name, Class<T> type, T byDefault, String allowed, Function<String, Optional<T>> parser) {
    static final Key<QueuePriority> QUEUE_PRIORITY = choice("queue.priority", QueuePriority.HIGH);
    static final Key<QueueFallback> QUEUE_FALLBACK = choice("queue.fallback", QueueFallback.MEDIUM);
    static final Key<Boolean> TRY_UNLISTED = flag("queue.try-unlisted");
    static final Key<MemoryMode> MEMORY_MODE = choice("memory.mode", MemoryMode.AUTO);
    static final Key<MemoryBudget> MEMORY_BUDGET = new Key<>(
            "memory.budget",
            MemoryBudget.class,
            MemoryBudget.DRIVER,
            MemoryBudget.ALLOWED,
            text -> MemoryBudget.tryParse(normal(text)));
    static final Key<TextureStreaming> TEXTURE_STREAMING = choice("textures.streaming", TextureStreaming.AUTO);
    static final Key<String> DEVICE =
            new Key<>("device", String.class, "", "an index, or part of a name", text -> Optional.of(strip(text)));
    static final Key<Boolean> VALIDATION = flag("validation");
    static final Key<Boolean> DEBUG_LABELS = flag("debug.labels");

    static final List<Key<?>> ALL = List.of(
            QUEUE_PRIORITY,
            QUEUE_FALLBACK,
            TRY_UNLISTED,
            MEMORY_MODE,
            MEMORY_BUDGET,
            TEXTURE_STREAMING,
            DEVICE,
            VALIDATION,
            DEBUG_LABELS);

    private static final int LONGEST_QUOTE = 60;
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private static <E extends Enum<E>> Key<E> choice(String name, E byDefault) {
        List<E> values = List.of(byDefault.getDeclaringClass().getEnumConstants());
        return new Key<>(
                name,
                byDefault.getDeclaringClass(),
                byDefault,
                "one of " + values.stream().map(Words::word).collect(Collectors.joining(", ")),
                text -> values.stream()
                        .filter(value -> word(value).equals(normal(text)))
                        .findFirst());
    }

    private static Key<Boolean> flag(String name) {
        return new Key<>(name, Boolean.class, false, "true or false", text -> switch (normal(text)) {
            case "true", "yes", "on", "1" -> Optional.of(true);
            case "false", "no", "off", "0" -> Optional.of(false);
            default -> Optional.empty();
        });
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

    static Key<?> nearest(String typed) {
        // "priority" and "budget" are many edits from their keys, yet it is plain which is meant.
        String ending = "." + normal(typed);
        return ALL.stream()
                .min(Comparator.comparingInt(key -> key.name.endsWith(ending) ? 1 : key.distanceTo(typed)))
                .orElseThrow();
    }

    /** The nearest key, or all of them when even the nearest has little in common with what was typed. */
    static String suggestion(String typed) {
        Key<?> nearest = nearest(typed);
        if (nearest.name.endsWith("." + normal(typed)) || nearest.distanceTo(typed) <= nearest.name.length() / 2) {
            return "Did you mean " + nearest.name + "?";
        }
        return "The settings are " + ALL.stream().map(Key::name).collect(Collectors.joining(", ")) + ".";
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
