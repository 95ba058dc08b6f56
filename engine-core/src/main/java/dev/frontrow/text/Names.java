package dev.frontrow.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Messages about names that were not found. */
public final class Names {
    private static final int MOST_LISTED = 40;

    private Names() {}

    /** Says that {@code owner} has no such thing, and lists the names that it has, those most like the wrong one first. */
    public static IllegalArgumentException unknown(String kind, String name, String owner, List<String> known) {
        String start = "'" + owner + "' has no " + kind + " named '" + name + "'. ";
        if (known.isEmpty()) {
            return new IllegalArgumentException(start + "It has no " + kind + "s at all");
        }
        String folded = String.valueOf(name).toLowerCase(Locale.ROOT);
        String listed = known.stream()
                .sorted(Comparator.comparing(
                        each -> !each.toLowerCase(Locale.ROOT).contains(folded)))
                .limit(MOST_LISTED)
                .map(each -> "'" + each + "'")
                .collect(Collectors.joining(", "));
        String more = known.size() > MOST_LISTED ? " and " + (known.size() - MOST_LISTED) + " more" : "";
        return new IllegalArgumentException(start + "It has " + listed + more);
    }
}
