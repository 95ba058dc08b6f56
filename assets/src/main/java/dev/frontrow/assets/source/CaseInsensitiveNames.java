package dev.frontrow.assets.source;

import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a name as Windows and macOS do, where models are made: in any letter case, and with accents in either form. */
final class CaseInsensitiveNames {
    private final Map<String, List<String>> byKey;

    CaseInsensitiveNames(Stream<String> names) {
        byKey = names.collect(Collectors.groupingBy(CaseInsensitiveNames::key));
    }

    /**
     * The name as it is really spelled, or {@code name} itself if there is none like it.
     *
     * @throws IOException if there are several
     */
    String find(String name) throws IOException {
        List<String> matches = byKey.getOrDefault(key(name), List.of(name));
        if (matches.contains(name)) {
            return name;
        }
        if (matches.size() > 1) {
            throw new IOException(matches.size() + " files differ from that name only in letter case");
        }
        return matches.get(0);
    }

    private static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
