package dev.frontrow.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's code is compiled, its links lead somewhere, and it stays short. */
class ManualTest {
    private static final Pattern JAVA = Pattern.compile("(?ms)^ *```java\\R(.*?)^ *```");
    private static final Pattern CODE = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)[^)]*\\)|\\b(?:src|href)=\"([^\"]+)\"");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.+)$");
    private static final Pattern OMISSION = Pattern.compile("(?m)^ *// \\.\\.\\..*\\R");
    private static final Pattern MODULE = Pattern.compile("<module>(.+)</module>");

    private static final List<String> SOURCES = compiledProjects()
            .map(project -> Checkout.ROOT.resolve(project).resolve("src"))
            .filter(Files::isDirectory)
            .flatMap(folder -> Checkout.files(folder, ".java").stream())
            .map(file -> withoutIndentation(Checkout.read(file)))
            .toList();

    /** The reactor's modules, and the sample that {@link StandaloneTest} compiles. */
    private static Stream<String> compiledProjects() {
        String pom = Checkout.read(Checkout.ROOT.resolve("pom.xml"));
        return Stream.concat(
                MODULE.matcher(pom).results().map(module -> module.group(1)), Stream.of("samples/standalone"));
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(Checkout.ROOT)) {
            return Stream.concat(
                            top.filter(file -> file.toString().endsWith(".md")),
                            Checkout.files(Checkout.ROOT.resolve("docs"), ".md").stream())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyJavaBlockIsAnExcerptOfACompiledFile(Path page) {
        List<String> strays = JAVA.matcher(Checkout.read(page))
                .results()
                .map(block -> block.group(1))
                .filter(block -> !block.equals(ReadmeTest.block("java")))
                .filter(block -> SOURCES.stream().noneMatch(source -> isExcerpt(block, source)))
                .toList();

        assertThat(strays).as("blocks of %s that are in no source file", page).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyRelativeLinkResolves(Path page) {
        var broken = new ArrayList<URI>();
        LINK.matcher(prose(page))
                .results()
                .map(link -> URI.create(link.group(1) != null ? link.group(1) : link.group(2)))
                .filter(link -> !link.isAbsolute())
                .forEach(link -> {
                    Path target = link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath());
                    boolean toHeading =
                            link.getFragment() != null && target.toString().endsWith(".md");
                    if (!Files.exists(target) || (toHeading && !anchors(target).contains(link.getFragment()))) {
                        broken.add(link);
                    }
                });

        assertThat(broken).as("broken links in %s", page).isEmpty();
    }

    @Test
    void theManualIsUnder1600Lines() {
        long lines = Stream.concat(
                        Stream.of(Checkout.ROOT.resolve("README.md")),
                        Checkout.files(Checkout.ROOT.resolve("docs"), ".md").stream())
                .flatMap(page -> Checkout.read(page).lines())
                .count();

        assertThat(lines).isLessThan(1600);
    }

    /** A comment line that starts with three dots stands for any lines that the page leaves out. */
    private static boolean isExcerpt(String block, String source) {
        int from = 0;
        for (String piece : OMISSION.split(block, -1)) {
            String lines = withoutIndentation(piece);
            int at = source.indexOf(lines, from);
            if (at < 0) {
                return false;
            }
            from = at + lines.length() - 1;
        }
        return true;
    }

    private static List<String> anchors(Path page) {
        return HEADING.matcher(prose(page))
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) {
        return CODE.matcher(Checkout.read(page)).replaceAll("");
    }

    /** With a line break at each end, so that only whole lines match. */
    private static String withoutIndentation(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
    }
}
