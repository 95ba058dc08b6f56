package dev.frontrow.benchmarks.gpu;

import java.util.Locale;
import java.util.stream.Stream;

/** Builds HTML and inline SVG from templates. Every string that is filled into a template is escaped. */
final class HtmlWriter {
    private final StringBuilder html = new StringBuilder();

    /** Appends a line. The template is a format string, and must be ours: it is not escaped. */
    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency of ours.
    void line(String template, Object... values) {
        Object[] escaped = Stream.of(values)
                .map(value -> value instanceof Number ? value : escape(value.toString()))
                .toArray();
        html.append(String.format(Locale.ROOT, template, escaped)).append('\n');
    }

    /** Appends markup of our own as it is. */
    void verbatim(String markup) {
        html.append(markup);
    }

    @Override
    public String toString() {
        return html.toString();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                // HTML allows no other control characters, and UTF-8 cannot encode half of a surrogate pair.
                .replaceAll("[\\p{Cc}\\p{Cs}&&[^\\t\\r\\n]]", "\ufffd");
    }
}
