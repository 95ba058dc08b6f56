package dev.frontrow.assets;

import dev.frontrow.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one camera path, in order. Its messages leave the file and the line to the caller. */
final class CameraPathParser {
    static final String FORMAT = "A frame is a line of six numbers: eye x y z, then target x y z.";

    private static final int COLUMNS = 6;

    /** Half the range of a float, so that the step from eye to target is finite too. */
    private static final float LARGEST = Float.MAX_VALUE / 2;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("(?i)\\W*+(\\d|nan$|inf$|infinity$)");
    private static final Pattern SPACES = Pattern.compile("\\h++");
    private static final Pattern PADDING = Pattern.compile("[\\h\\p{Cf}&&[^\\t]]");
    private static final Pattern COMMENT = Pattern.compile("^[ \\t\"]*+#(?![A-Z/0]++[!?]|N/A)|[ \\t]#( |$)");
    private static final Pattern TARGET_NAME = Pattern.compile("(?i)t.?[xyz]$|target|look");
    private static final Pattern AXIS_NAME = Pattern.compile("(?i).*[xyz]");

    private boolean started;
    private char decimalMark;

    /** The six numbers of a frame, or null for a line that is not meant to hold one. */
    float @Nullable [] parse(String line) {
        // Word processors write their own minus sign and spaces, and DOS ended files with control-Z.
        String text =
                PADDING.matcher(line).replaceAll(" ").replace('\u2212', '-').replace('\u001a', ' ');
        var comment = COMMENT.matcher(text);
        List<String> fields = fields((comment.find() ? text.substring(0, comment.start()) : text).strip());
        if (fields.isEmpty()) {
            return null;
        }
        if (!started && isHeading(fields)) {
            checkColumnOrder(fields);
            return null;
        }
        started = true;
        if (fields.size() != COLUMNS) {
            throw new BadInputException(
                    "it has " + fields.size() + (fields.size() == 1 ? " value. " : " values. ") + FORMAT);
        }
        float[] numbers = new float[COLUMNS];
        for (int i = 0; i < COLUMNS; i++) {
            numbers[i] = number(fields.get(i), i + 1);
        }
        return numbers;
    }

    /** A comma separates only where nothing else does, because elsewhere it may be a decimal mark. */
    private static List<String> fields(String text) {
        for (char separator : new char[] {';', '|'}) {
            if (text.indexOf(separator) >= 0) {
                return split(text, separator);
            }
        }
        List<String> words = split(SPACES.matcher(text).replaceAll(" "), ' ');
        boolean commasSeparate = text.indexOf(',') >= 0
                && (words.size() < COLUMNS || words.stream().anyMatch(word -> word.endsWith(",")));
        List<String> fields = commasSeparate ? split(text, ',') : words;
        // A spreadsheet that took the whole line for one cell saves it in quotes, or with separators after it.
        return fields.size() == 1 && fields.get(0).length() < text.length() ? fields(fields.get(0)) : fields;
    }

    /** Splits outside quotes, and drops the empty cells that a spreadsheet leaves at either end. */
    private static List<String> split(String text, char separator) {
        List<String> fields = new ArrayList<>();
        var field = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || (text.charAt(i) == separator && !quoted)) {
                if (!fields.isEmpty() || !field.toString().isBlank()) {
                    fields.add(field.toString().strip());
                }
                field.setLength(0);
            } else if (text.charAt(i) == '"') {
                quoted = !quoted;
            } else {
                field.append(text.charAt(i));
            }
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    /** Mostly words. A first frame with a slip in it is mostly numbers, and must be reported and not skipped. */
    private static boolean isHeading(List<String> fields) {
        long numbers = fields.stream()
                .filter(field -> LIKE_A_NUMBER.matcher(field).lookingAt())
                .count();
        return numbers < 3 && 2 * numbers <= fields.size();
    }

    private static void checkColumnOrder(List<String> names) {
        if (names.size() != COLUMNS
                || !names.stream().allMatch(name -> AXIS_NAME.matcher(name).matches())) {
            return;
        }
        for (int i = 0; i < COLUMNS; i++) {
            String name = names.get(i);
            boolean rightAxis = Character.toLowerCase(name.charAt(name.length() - 1)) == 'x' + i % 3;
            if (!rightAxis || (i < 3 && TARGET_NAME.matcher(name).lookingAt())) {
                throw new BadInputException("the header puts " + quote(name) + " in column " + (i + 1) + ". " + FORMAT);
            }
        }
    }

    private float number(String field, int column) {
        if (!NUMBER.matcher(field).matches()) {
            throw new BadInputException("value " + column + ", " + quote(field) + ", is not a plain number. " + FORMAT);
        }
        char mark = field.indexOf(',') >= 0 ? ',' : field.indexOf('.') >= 0 ? '.' : decimalMark;
        if (decimalMark != 0 && mark != decimalMark) {
            // One of the two then marks thousands, and there is no telling which.
            throw new BadInputException(quote(field) + " has '" + mark + "' where earlier numbers have '" + decimalMark
                    + "'. Use one decimal mark, and none for thousands.");
        }
        decimalMark = mark;
        float number = Float.parseFloat(field.replace(',', '.'));
        if (Math.abs(number) > LARGEST) {
            throw new BadInputException(quote(field) + " is too large.");
        }
        return number;
    }

    private static String quote(String field) {
        String shown = field.length() > 40 ? field.substring(0, 40) + "..." : field;
        return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
}
