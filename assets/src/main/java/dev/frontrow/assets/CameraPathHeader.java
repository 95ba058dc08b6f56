package dev.frontrow.assets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A camera path's header that says which of its columns hold the eye and the target. */
final class CameraPathHeader {
    private static final String EYE = "eye|camera|cam|position|pos|location|loc|from";
    private static final String TARGET = "target|tgt|lookat|look|at|to|aim|focus|center|centre";

    /** On a name of letters alone: an axis, with what it belongs to before or after it. */
    private static final Pattern EYE_NAME = Pattern.compile("(?:[ep]|(?:" + EYE + "){0,3})([xyz])(?:" + EYE + ")?");

    private static final Pattern TARGET_NAME = Pattern.compile(
            "(?:t|(?:camera|cam)?(?:" + TARGET + ")(?:position|pos)?)([xyz])|([xyz])(?:t|" + TARGET + ")");

    private static final Pattern UNIT = Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+]");
    private static final Pattern SPLIT_NAME = Pattern.compile("(?i)\\b(" + EYE + "|" + TARGET + ") ++(?=[xyz]\\b)");

    private final char separator;
    private final List<String> names;

    /** The columns of the eye's x, y and z, then the target's. */
    private final int[] columns;

    private CameraPathHeader(char separator, List<String> names, int[] columns) {
        this.separator = separator;
        this.names = names;
        this.columns = columns;
    }

    /** Null unless the line names each of the six values once. */
    static @Nullable CameraPathHeader parse(String line) {
        char separator = (char)
                ";|\t,".chars().filter(c -> line.indexOf(c) >= 0).findFirst().orElse(' ');
        String text = UNIT.matcher(line).replaceAll("");
        List<String> names = cells(separator == ' ' ? SPLIT_NAME.matcher(text).replaceAll("$1") : text, separator);
        int[] columns = {-1, -1, -1, -1, -1, -1};
        for (int column = 0; column < names.size(); column++) {
            int value = valueNamed(names.get(column));
            if (value >= 0) {
                if (columns[value] >= 0) {
                    return null;
                }
                columns[value] = column;
            }
        }
        return Arrays.stream(columns).anyMatch(column -> column < 0)
                ? null
                : new CameraPathHeader(separator, names, columns);
    }

    /** How many columns there are, up to the last that has a name. */
    int size() {
        return withoutEmptyEnd(names);
    }

    /** Whether the six values stand in the order that a file with no header has. */
    boolean isInUsualOrder() {
        return IntStream.range(1, columns.length).allMatch(i -> columns[i - 1] < columns[i]);
    }

    /** The column of one of the six values, from 1. */
    int columnOf(int value) {
        return columns[value] + 1;
    }

    /**
     * The six values of a row in their usual order, or null if its cells do not line up with the names.
     *
     * @param values the row, split by whatever it seems to use
     */
    @Nullable
    List<String> select(String row, List<String> values) {
        List<String> cells = cells(row, separator);
        boolean linesUp = cells.size() >= size() && withoutEmptyEnd(cells) <= names.size();
        // Data frames write a row's number under an empty name.
        boolean numbered = linesUp && names.get(0).isEmpty() && !cells.get(0).isEmpty() && separator != '\t';
        if (!numbered
                && values.size() == columns.length
                && names.stream().filter(name -> !name.isEmpty()).count() == columns.length) {
            return Arrays.stream(columns)
                    .mapToObj(column -> values.get((int) Arrays.stream(columns)
                            .filter(other -> other < column)
                            .count()))
                    .toList();
        }
        return linesUp ? Arrays.stream(columns).mapToObj(cells::get).toList() : null;
    }

    /** Splits outside quotes. Empty cells count, except between spaces. */
    static List<String> cells(String text, char separator) {
        List<String> cells = new ArrayList<>();
        var cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= text.length(); i++) {
            char c = i == text.length() ? separator : text.charAt(i);
            if (i == text.length() || (!quoted && (c == separator || (separator == ' ' && c == '\t')))) {
                if (separator != ' ' || !cell.isEmpty()) {
                    cells.add(cell.toString().strip());
                }
                cell.setLength(0);
            } else if (c == '"') {
                quoted = !quoted;
            } else {
                cell.append(c);
            }
        }
        return cells;
    }

    /** How many cells there are without the empty ones that a spreadsheet leaves at the end. */
    static int withoutEmptyEnd(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return size;
    }

    /** 0 to 2 for the eye's axes, 3 to 5 for the target's, and -1 for any other name. */
    private static int valueNamed(String name) {
        String letters = name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
        Matcher target = TARGET_NAME.matcher(letters);
        if (target.matches()) {
            return 3 + letters.charAt(Math.max(target.start(1), target.start(2))) - 'x';
        }
        Matcher eye = EYE_NAME.matcher(letters);
        return eye.matches() ? letters.charAt(eye.start(1)) - 'x' : -1;
    }
}
