package dev.frontrow.assets.gltf;

import dev.frontrow.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in the JSON document, which may be empty. It checks each value as it is read, and knows its own path, so that
 * every message names the faulty part.
 */
final class JsonValue {
    /** An object's keys and values in turn. glTF objects are small, so this beats a map in both time and space. */
    static final class Members {
        private final Object[] pairs;

        Members(Object[] pairs) {
            this.pairs = pairs;
        }
    }

    private static final int MAX_QUOTED = 200;

    private final @Nullable Object value;
    private final @Nullable JsonValue parent;

    /** The key in the parent; null in an array; the file's label at the root. */
    private final @Nullable String key;

    private final int index;

    private JsonValue(@Nullable Object value, @Nullable JsonValue parent, @Nullable String key, int index) {
        this.value = value;
        this.parent = parent;
        this.key = key;
        this.index = index;
    }

    static JsonValue root(String label, Members members) {
        return new JsonValue(members, null, label, 0);
    }

    /** Text from the file, cut to a length and a set of characters that are safe to print. */
    static String quote(String text) {
        var quoted = new StringBuilder("'");
        for (int i = 0; i < Math.min(text.length(), MAX_QUOTED); i++) {
            quoted.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
        }
        return quoted.append(text.length() > MAX_QUOTED ? "...'" : "'").toString();
    }

    boolean present() {
        return value != null;
    }

    /** The position in the array that holds this. */
    int index() {
        return index;
    }

    /** A member of this object. The members of an absent object are absent. */
    JsonValue get(String name) {
        if (value instanceof Members members) {
            for (int i = members.pairs.length - 2; i >= 0; i -= 2) {
                if (name.equals(members.pairs[i])) {
                    return new JsonValue(members.pairs[i + 1], this, name, 0);
                }
            }
        } else if (value != null) {
            throw expected("an object");
        }
        return new JsonValue(null, this, name, 0);
    }

    JsonValue extension(String name) {
        return get("extensions").get(name);
    }

    /** This object's extras, if they are an object and of a kind that the parser keeps. */
    @Nullable
    Extras extras() {
        return get("extras").value instanceof Extras extras ? extras : null;
    }

    /** The length of this array: 0 if it is absent. */
    int size() {
        if (value instanceof Object[] items) {
            return items.length;
        } else if (value instanceof double[] numbers) {
            return numbers.length;
        } else if (value != null) {
            throw expected("an array");
        }
        return 0;
    }

    /** An item of this array, below {@link #size}. */
    JsonValue at(int i) {
        Object item =
                value instanceof double[] numbers ? numbers[i] : value instanceof Object[] items ? items[i] : null;
        var element = new JsonValue(item, this, null, i);
        if (item == null) {
            throw element.broken("is null");
        }
        return element;
    }

    /** The item of {@code array} whose index this is. */
    JsonValue in(JsonValue array) {
        long target = whole();
        if (target >= array.size()) {
            throw broken("is " + target + ", but " + array.path() + " has " + array.size() + " entries");
        }
        return array.at((int) target);
    }

    /** A whole number that is not negative, and small enough to multiply by a stride. */
    long whole() {
        if (value instanceof Double number && number >= 0 && number <= 0x1p48 && number == Math.rint(number)) {
            return number.longValue();
        }
        throw expected("a whole number from 0 to 2^48");
    }

    long whole(long fallback) {
        return value == null ? fallback : whole();
    }

    /** One of glTF's numeric constants, all of which are small. */
    int code(int fallback) {
        return (int) Math.min(whole(fallback), Integer.MAX_VALUE);
    }

    float number() {
        if (value instanceof Double number && Float.isFinite(number.floatValue())) {
            return number.floatValue();
        }
        throw expected("a finite number");
    }

    float number(float fallback) {
        return value == null ? fallback : number();
    }

    /** Whether this is NaN, or a number beyond the range of a float. */
    boolean isNonFinite() {
        return value instanceof Double number && !Float.isFinite(number.floatValue());
    }

    /** As many numbers as {@code fallback} has, written over it. */
    float[] numbers(float... fallback) {
        if (value != null) {
            if (size() != fallback.length) {
                throw broken("must have " + fallback.length + " numbers, not " + size());
            }
            for (int i = 0; i < fallback.length; i++) {
                fallback[i] = value instanceof double[] numbers && Float.isFinite((float) numbers[i])
                        ? (float) numbers[i]
                        : at(i).number();
            }
        }
        return fallback;
    }

    /** As {@link #numbers}, with every digit that the file gives. Each must still be within the range of a float. */
    double[] doubles(double... fallback) {
        if (value != null) {
            numbers(new float[fallback.length]);
            System.arraycopy((double[]) value, 0, fallback, 0, fallback.length);
        }
        return fallback;
    }

    String text() {
        if (value instanceof String text) {
            return text;
        }
        throw expected("a string");
    }

    String text(String fallback) {
        return value == null ? fallback : text();
    }

    /** The position of this string in {@code allowed}. */
    int oneOf(List<String> allowed) {
        int position = allowed.indexOf(text());
        if (position < 0) {
            throw expected("one of " + String.join(", ", allowed));
        }
        return position;
    }

    boolean flag() {
        if (value != null && !(value instanceof Boolean)) {
            throw expected("true or false");
        }
        return value instanceof Boolean flag && flag;
    }

    /** This object's name, or else {@code fallback}. A name is only a label, so a bad one is no fault. */
    String name(String fallback) {
        return get("name").value instanceof String name && !name.isBlank() ? name : fallback;
    }

    /** Such as {@code meshes[2].primitives[0]}. */
    String path() {
        return appendPath(new StringBuilder()).toString();
    }

    /** The file, then the path. */
    String label() {
        JsonValue root = this;
        while (root.parent != null) {
            root = root.parent;
        }
        return appendPath(new StringBuilder().append(root.key).append(parent == null ? ":" : ": "))
                .toString();
    }

    /** A failure whose message reads on from this element's path. */
    BadInputException broken(String problem) {
        return new BadInputException(label() + " " + problem);
    }

    BadInputException expected(String what) {
        return broken(value == null ? "is missing" : "must be " + what + ", not " + describe(value));
    }

    private StringBuilder appendPath(StringBuilder path) {
        if (parent == null) {
            return path;
        }
        parent.appendPath(path);
        return key == null
                ? path.append('[').append(index).append(']')
                : path.append(parent.parent == null ? "" : ".").append(key);
    }

    private static String describe(Object value) {
        if (value instanceof Double number) {
            return number == number.longValue() ? Long.toString(number.longValue()) : number.toString();
        } else if (value instanceof String text) {
            return quote(text);
        }
        return value instanceof Boolean ? value.toString() : value instanceof Members ? "an object" : "an array";
    }
}
