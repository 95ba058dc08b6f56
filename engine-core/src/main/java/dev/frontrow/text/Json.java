package dev.frontrow.text;

import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, public records and plain values as JSON, so that a game ships no JSON library on our account. */
public final class Json {
    private final StringBuilder out = new StringBuilder();

    private Json() {}

    /** Indented JSON with a final newline. Enums become lower case, and numbers that JSON lacks become null. */
    public static String write(Object value) {
        var json = new Json();
        json.value(value, 0);
        return json.out.append('\n').toString();
    }

    /** An object whose fields keep their order, from names and values in turn. */
    public static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
        var fields = new LinkedHashMap<String, @Nullable Object>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
        }
        return fields;
    }

    private void value(@Nullable Object value, int depth) {
        if (value == null || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
            out.append("null");
        } else if (value instanceof Number || value instanceof Boolean) {
            out.append(value);
        } else if (value instanceof Enum<?> constant) {
            string(Words.word(constant));
        } else if (value instanceof Map<?, ?> fields) {
            members(fields.entrySet(), '{', '}', depth);
        } else if (value instanceof Record fields) {
            value(fieldsOf(fields), depth);
        } else if (value instanceof Collection<?> items) {
            members(items, '[', ']', depth);
        } else {
            string(value.toString());
        }
    }

    private void members(Iterable<?> members, char open, char close, int depth) {
        out.append(open);
        String separator = "\n";
        for (Object member : members) {
            out.append(separator).append("  ".repeat(depth + 1));
            separator = ",\n";
            if (member instanceof Map.Entry<?, ?> field) {
                string(String.valueOf(field.getKey()));
                out.append(": ");
                value(field.getValue(), depth + 1);
            } else {
                value(member, depth + 1);
            }
        }
        out.append(separator.length() == 1 ? "" : "\n" + "  ".repeat(depth)).append(close);
    }

    private void string(String text) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                out.append('\\').append(c);
            } else if (c < ' ' || Character.isSurrogate(c)) {
                // An escape keeps even a lone surrogate, which UTF-8 cannot hold.
                out.append(String.format("\\u%04x", (int) c));
            } else {
                out.append(c);
            }
        }
        out.append('"');
    }

    private static Map<String, Object> fieldsOf(Record value) {
        var fields = new LinkedHashMap<String, Object>();
        for (RecordComponent component : value.getClass().getRecordComponents()) {
            try {
                fields.put(component.getName(), component.getAccessor().invoke(value));
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException("Cannot read " + component + " of " + value.getClass(), e);
            }
        }
        return fields;
    }
}
