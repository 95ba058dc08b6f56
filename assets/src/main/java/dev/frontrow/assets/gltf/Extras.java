package dev.frontrow.assets.gltf;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One {@code extras} object, as immutable maps and lists of strings, doubles and booleans. */
final class Extras {
    private static final int BYTES_PER_VALUE = 64;

    private Map<String, Object> members = Map.of();
    private int values;

    private Extras() {}

    /** Reads the object that the parser has just entered. It keeps nothing past the limit. */
    static Extras parse(JsonParser parser) throws IOException {
        var extras = new Extras();
        Map<String, Object> members = extras.object(parser);
        extras.members = extras.isOverLimit() ? Map.of() : members;
        return extras;
    }

    /** The extras of a node or a scene. Only a game reads them, so they are never a fault. */
    static Map<String, Object> of(JsonValue owner, LoadLimits limits, WarningLog warnings) {
        Extras extras = owner.extras();
        if (extras == null) {
            return Map.of();
        }
        if (extras.isOverLimit()) {
            warnings.add(
                    owner, "has extras over the limit of " + LoadLimits.EXTRAS_VALUES + " values, which were left out");
        } else {
            limits.keep((long) BYTES_PER_VALUE * extras.values, owner);
        }
        return extras.members;
    }

    @Nullable
    Object get(String key) {
        return members.get(key);
    }

    private boolean isOverLimit() {
        return values > LoadLimits.EXTRAS_VALUES;
    }

    private @Nullable Object value(JsonParser parser, JsonToken token) throws IOException {
        if (isOverLimit() || ++values > LoadLimits.EXTRAS_VALUES) {
            parser.skipChildren();
            return null;
        }
        return switch (token) {
            case START_OBJECT -> object(parser);
            case START_ARRAY -> array(parser);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    private Map<String, Object> object(JsonParser parser) throws IOException {
        Map<String, Object> object = new LinkedHashMap<>();
        for (String key; (key = parser.nextFieldName()) != null; ) {
            Object value = value(parser, parser.nextToken());
            if (value != null) {
                object.put(key, value);
            }
        }
        return Collections.unmodifiableMap(object);
    }

    /** A null stays, since the items after it would otherwise move. */
    private List<@Nullable Object> array(JsonParser parser) throws IOException {
        List<@Nullable Object> array = new ArrayList<>();
        for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; ) {
            Object value = value(parser, token);
            if (!isOverLimit()) {
                array.add(value);
            }
        }
        return Collections.unmodifiableList(array);
    }
}
