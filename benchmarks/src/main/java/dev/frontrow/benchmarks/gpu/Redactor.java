package dev.frontrow.benchmarks.gpu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Removes paths, user names and host names from text. Where it cannot tell the end of a path, it removes too much. */
final class Redactor {
    private static final String PATH = "[path]";
    private static final String NAME = "[name]";

    /** A drive, a root, a home or a known path; a word with a backslash; or a word with a slash and a file's ending. */
    private static final String PATH_START =
            "(?<![\\p{L}\\p{N}])(?:[A-Za-z]:[\\\\/]|(?:~\\w*|\\.{1,2})?(?<!<)/(?=[^\\s>]))"
                    + "|\\[path]"
                    + "|(?<![^\\s\"'(=])(?!docs/[a-z-]+\\.md\\b)(?:[^\\s\"'(=]*\\\\|[^\\s\"'(=<]+/\\S*\\.[A-Za-z])";

    /** Names may hold spaces, commas and brackets, so a path runs to its last separator and on to a punctuation mark. */
    private static final String PATH_REST =
            "(?:(?:(?!: )[^\"\\r\\n])*[\\\\/])?(?:(?![:;,.](?:\\s|$)| \\()[^\")\\r\\n])*";

    private static final Pattern ANY_PATH = Pattern.compile("(?:" + PATH_START + ")" + PATH_REST);

    private final List<Pattern> paths;
    private final List<Pattern> names;

    /** Besides these, it removes whatever looks like a path on Linux, macOS or Windows. */
    Redactor(Collection<String> paths, Collection<String> names) {
        this.paths = wholeWords(paths);
        this.names = wholeWords(names);
    }

    /** One that knows this machine's user and host, and the files that the user named. */
    static Redactor forThisMachine(List<String> files) {
        String home = System.getProperty("user.home", "");
        var paths = new ArrayList<>(files);
        paths.addAll(List.of(home, System.getProperty("user.dir", "")));
        var names = new ArrayList<String>();
        names.add(System.getProperty("user.name", ""));
        names.add(home.replaceAll(".*[\\\\/]", ""));
        // InetAddress.getLocalHost would ask a name server, and this command sends nothing anywhere.
        Stream.concat(
                        Stream.of("USER", "LOGNAME", "USERNAME", "HOSTNAME", "COMPUTERNAME", "USERDOMAIN")
                                .map(System::getenv)
                                .filter(Objects::nonNull),
                        Stream.of(linuxHostName()))
                .forEach(name -> names.addAll(List.of(name, name.replaceAll("\\..*", ""))));
        return new Redactor(paths, names);
    }

    String redact(String text) {
        String clean = text;
        for (Pattern path : paths) {
            clean = path.matcher(clean).replaceAll(PATH);
        }
        clean = ANY_PATH.matcher(clean).replaceAll(PATH);
        for (Pattern name : names) {
            clean = name.matcher(clean).replaceAll(NAME);
        }
        return clean;
    }

    private static String linuxHostName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return "";
        }
    }

    /** The longest first, since one may contain another. Doctor wraps its lines, so a space matches a line break too. */
    private static List<Pattern> wholeWords(Collection<String> texts) {
        return texts.stream()
                .filter(text -> text.codePoints().anyMatch(Character::isLetterOrDigit))
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(text -> Pattern.compile(
                        Stream.of(text.strip().split("\\s+"))
                                .map(Pattern::quote)
                                .collect(Collectors.joining("\\s+", "(?<![\\p{L}\\p{N}])", "(?![\\p{L}\\p{N}])")),
                        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE))
                .toList();
    }
}
