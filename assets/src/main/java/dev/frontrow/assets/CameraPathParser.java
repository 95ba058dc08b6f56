package dev.frontrow.assets;

import dev.frontrow.BadInputException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one camera path, in order. Its messages leave the file and the line to the caller. */
final class CameraPathParser {
    static final String FORMAT = "A frame is a line of six numbers: eye x y z, then target x y z."
            + " For another order or more columns, name them in a header: x, y, z, tx, ty and tz.";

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
    private @Nullable CameraPathHeader header;

    /** The six numbers of a frame, or null for a line that is not meant to hold one. */
    double @Nullable [] parse(String line) {
        // Word processors write their own minus sign and spaces, and DOS ended files with control-Z.
        String text =
                PADDING.matcher(line).replaceAll(" ").replace('\u2212', '-').replace('\u001a', ' ');
        var comment = COMMENT.matcher(text);
        String row = comment.find() ? text.substring(0, comment.start()) : text;
        List<String> fields = fields(row.strip());
        if (fields.isEmpty()) {
            return null;
        }
        if (!started && isHeading(fields)) {
            CameraPathHeader named = CameraPathHeader.parse(row);
            if (named != null) {
                header = named;
            } else {
                checkColumnOrder(fields);
            }
            return null;
        }
        List<String> values = select(row, fields);
        started = true;
        double[] numbers = new double[COLUMNS];
        for (int i = 0; i < COLUMNS; i++) {
            numbers[i] = number(values.get(i), header == null ? i + 1 : header.columnOf(i));
        }
        return numbers;
    }

    private List<String> select(String row, List<String> fields) {
        if (header != null) {
            List<String> values = header.select(row, fields);
            if (values != null) {
                return values;
            }
            if (started || fields.size() != COLUMNS || !header.isInUsualOrder()) {
                throw new BadInputException(
                        "its values do not line up with the header's " + header.size() + " columns.");
            }
            // The first frame has just the six values, so that line was a title.
            header = null;
        }
        if (fields.size() != COLUMNS) {
            throw new BadInputException(
                    "it has " + fields.size() + (fields.size() == 1 ? " value. " : " values. ") + FORMAT);
        }
        return fields;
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
        List<String> cells = CameraPathHeader.cells(text, separator);
        return cells.subList(0, CameraPathHeader.withoutEmptyEnd(cells)).stream()
                .dropWhile(String::isEmpty)
                .toList();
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

    private double number(String field, int column) {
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
        double number = Double.parseDouble(field.replace(',', '.'));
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
