package dev.frontrow.assets.gltf;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import dev.frontrow.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses JSON into the compact values behind {@link JsonValue}. */
final class JsonTreeParser {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            // A data URI is one string, however large the buffer.
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNestingDepth(LoadLimits.JSON_DEPTH)
                    .build())
            // Scripts write NaN into bounds that we never read. Where we do read one, it is refused.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
            .build();

    /** The top-level arrays whose extras are read. All others are skipped. */
    private static final Set<String> WITH_EXTRAS = Set.of("nodes", "scenes", "meshes");

    private final JsonParser parser;
    private boolean keepsExtras;

    /** The contents of every array and object that is still open. */
    private @Nullable Object[] stack = new Object[256];

    private int top;

    private JsonTreeParser(JsonParser parser) {
        this.parser = parser;
    }

    /** Reads one object, and ignores what follows it: some exporters pad with zeros. */
    static JsonValue parse(String label, ByteBuffer json) {
        try {
            return parseAsWritten(label, json);
        } catch (BadInputException e) {
            ByteBuffer respelled = NonFiniteNumbers.respell(json);
            if (respelled == null) {
                throw e;
            }
            return parseAsWritten(label, respelled);
        }
    }

    private static JsonValue parseAsWritten(String label, ByteBuffer json) {
        try (JsonParser parser = FACTORY.createParser(json.array(), json.arrayOffset(), json.limit())) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new BadInputException(label + ": is not glTF: its JSON is not an object");
            }
            return JsonValue.root(label, new JsonTreeParser(parser).object());
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            // The parser goes on to speak of its own options and sources.
            String reason = e.getOriginalMessage().replaceFirst("(?s)(: enable `|, from `| \\([^(]*\\[Source).*", "");
            throw new BadInputException(label + ": has broken JSON" + where + ": " + JsonValue.quote(reason), e);
        } catch (IOException e) {
            throw new BadInputException(label + ": has JSON that is not UTF-8", e);
        }
    }

    private @Nullable Object value(JsonToken token) throws IOException {
        return switch (token) {
            case START_OBJECT -> object();
            case START_ARRAY -> array();
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    private JsonValue.Members object() throws IOException {
        int start = top;
        boolean isRoot = parser.getParsingContext().getParent().inRoot();
        for (String key; (key = parser.nextFieldName()) != null; ) {
            keepsExtras = isRoot ? WITH_EXTRAS.contains(key) : keepsExtras;
            JsonToken token = parser.nextToken();
            if (!key.equals("extras")) {
                push(key);
                push(value(token));
            } else if (keepsExtras && token == JsonToken.START_OBJECT) {
                push(key);
                push(Extras.parse(parser));
            } else {
                parser.skipChildren();
            }
        }
        return new JsonValue.Members(pop(start));
    }

    private Object array() throws IOException {
        int start = top;
        boolean numeric = true;
        for (JsonToken token; (token = parser.nextToken()) != JsonToken.END_ARRAY; ) {
            numeric &= token.isNumeric();
            push(value(token));
        }
        if (!numeric) {
            return pop(start);
        }
        double[] numbers = new double[top - start];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = stack[start + i] instanceof Double number ? number : Double.NaN;
        }
        top = start;
        return numbers;
    }

    private void push(@Nullable Object item) {
        if (top == stack.length) {
            stack = Arrays.copyOf(stack, 2 * top);
        }
        stack[top++] = item;
    }

    private Object[] pop(int start) {
        Object[] items = new Object[top - start];
        System.arraycopy(stack, start, items, 0, items.length);
        top = start;
        return items;
    }
}
