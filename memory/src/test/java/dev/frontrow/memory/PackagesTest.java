package dev.frontrow.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PackagesTest {
    /** How a class file names a class of the exported package. */
    private static final Pattern API_CLASS = Pattern.compile("dev/frontrow/memory/[A-Z]\\w*");

    @Test
    void theExportedPackageHoldsOnlyTheApi() throws Exception {
        try (Stream<Path> files = Files.list(exportedPackage())) {
            List<String> names = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("[A-Z]\\w*\\.class"))
                    .map(name -> "dev.frontrow.memory." + name.replace(".class", ""))
                    .toList();
            assertThat(names).contains(GpuAllocator.class.getName());
            for (String name : names) {
                assertThat(Modifier.isPublic(Class.forName(name).getModifiers()))
                        .as(name)
                        .isTrue();
            }
        }
    }

    @Test
    void noInternalClassUsesTheApi() throws IOException, URISyntaxException {
        Path api = exportedPackage();
        try (Stream<Path> files = Files.walk(api)) {
            List<Path> internal = files.filter(file -> Files.isRegularFile(file) && !api.equals(file.getParent()))
                    .toList();
            assertThat(internal).isNotEmpty();
            for (Path file : internal) {
                String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
                assertThat(API_CLASS.matcher(bytes).results().map(match -> match.group()))
                        .as("%s", file)
                        .isEmpty();
            }
        }
    }

    private static Path exportedPackage() throws URISyntaxException {
        return Path.of(GpuAllocator.class.getResource("GpuAllocator.class").toURI())
                .getParent();
    }
}
