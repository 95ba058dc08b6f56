package dev.frontrow.settings;

import dev.frontrow.BadInputException;
import dev.frontrow.text.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a properties file line by line, so that a message can name the line, and takes two-column CSV too. */
final class SettingsFile {
    private static final Pattern SKIPPED = Pattern.compile("[#!].*|sep=.?|[,;\\s\"]*", Pattern.DOTALL);
    private static final Pattern PAIR =
            Pattern.compile("\"?([^=:,;\\s\"]++)\"?(?:\\s*+([=:,;])|\\s)(.*)", Pattern.DOTALL);
    private static final Pattern HEADER = Pattern.compile("(?i)\\W*+(key|name|setting)\\W++value\\W*+");

    private SettingsFile() {}

    static List<Assignment> read(Path file) {
        List<String> lines = TextFiles.readLines(file, "settings file");
        var assignments = new ArrayList<Assignment>();
        int next = 0;
        while (next < lines.size()) {
            var line = new StringBuilder(withoutComment(SettingKey.strip(lines.get(next++)), true));
            String source = file + ", line " + next;
            if (SKIPPED.matcher(line).matches()
                    || (assignments.isEmpty() && HEADER.matcher(line).matches())) {
                continue;
            }
            while (isContinued(line) && next < lines.size()) {
                line.deleteCharAt(line.length() - 1).append(withoutComment(SettingKey.strip(lines.get(next++)), true));
            }
            assignments.add(parseBeforeComment(line.toString(), source));
        }
        return assignments;
    }

    /** A # that touches a word may belong to the value, as in "GPU #2". It starts a comment only if it cannot. */
    private static Assignment parseBeforeComment(String line, String source) {
        try {
            return parse(line, source);
        } catch (BadInputException e) {
            return parse(withoutComment(line, false), source);
        }
    }

    /**
     * Cuts the line at the first # that is neither quoted nor escaped.
     *
     * @param spaced whether the # must have white space on both sides
     */
    private static String withoutComment(String line, boolean spaced) {
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '\\') {
                i++;
            } else if ((c == '"' || c == '\'') && (i == 0 || !Character.isLetterOrDigit(line.charAt(i - 1)))) {
                i = Math.max(i, line.indexOf(c, i + 1));
            } else if (c == '#' && (!spaced || (isSpace(line, i - 1) && isSpace(line, i + 1)))) {
                return line.substring(0, i).strip();
            }
        }
        return line;
    }

    private static boolean isSpace(String line, int at) {
        return at == line.length() || (at >= 0 && Character.isWhitespace(line.charAt(at)));
    }

    private static boolean isContinued(CharSequence line) {
        int end = line.length();
        while (end > 0 && line.charAt(end - 1) == '\\') {
            end--;
        }
        return (line.length() - end) % 2 == 1;
    }

    private static Assignment parse(String line, String source) {
        Matcher pair = PAIR.matcher(line);
        if (!pair.matches()) {
            throw new BadInputException("Expected KEY=VALUE, such as queue.priority=high, not " + SettingKey.quote(line)
                    + " (from " + source + ")");
        }
        String value = pair.group(3);
        int end = value.length();
        if (",".equals(pair.group(2)) || ";".equals(pair.group(2))) {
            // A spreadsheet pads rows with empty cells.
            while (end > 0 && (pair.group(2) + " ").indexOf(value.charAt(end - 1)) >= 0) {
                end--;
            }
        }
        return Assignment.parse(
                pair.group(1), unescape(unquote(value.substring(0, end).strip()), source), source);
    }

    private static String unquote(String value) {
        boolean quoted = value.length() >= 2
                && (value.startsWith("\"") || value.startsWith("'"))
                && value.endsWith(value.substring(0, 1));
        return quoted ? value.substring(1, value.length() - 1) : value;
    }

    private static String unescape(String value, String source) {
        var properties = new Properties();
        try {
            properties.load(new StringReader("value=" + value));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    SettingKey.quote(value) + " has a broken backslash escape (from " + source + ")", e);
        }
        return properties.getProperty("value", "");
    }
}
