package dev.frontrow.assets;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A glTF file under construction. Paths are like {@code nodes.0.mesh}, and JSON is written with single quotes. */
final class Document {
    static final int BYTE = 5120;
    static final int UNSIGNED_BYTE = 5121;
    static final int SHORT = 5122;
    static final int UNSIGNED_SHORT = 5123;
    static final int UNSIGNED_INT = 5125;
    static final int FLOAT = 5126;
    static final String PRIMITIVE = "meshes.0.primitives.0";

    /** An object, or an array whose keys are its indices. */
    private record Branch(boolean array, Map<String, Object> members) {}

    private final Branch root = new Branch(false, new LinkedHashMap<>());
    private final ByteArrayOutputStream binary = new ByteArrayOutputStream();
    private int views;
    private int accessors;

    /** One node that shows one triangle, whose positions are accessor 0 in view 0. */
    static Document triangle() {
        return new Document()
                .set("asset.version", "'2.0'")
                .set("scenes", "[{'nodes':[0]}]")
                .set("nodes", "[{'mesh':0}]")
                .attribute("POSITION", "VEC3", FLOAT, 0, 0, 0, 1, 0, 0, 0, 1, 0);
    }

    /** The triangle, with {@code image} as its base colour. */
    static Document textured(byte[] image) {
        Document document = triangle();
        return document.set("images.0.bufferView", document.view(image))
                .set("textures", "[{'source':0}]")
                .set("materials.0.pbrMetallicRoughness.baseColorTexture.index", 0)
                .set(PRIMITIVE + ".material", 0);
    }

    static byte[] pack(int componentType, double... values) {
        ByteBuffer out = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            switch (componentType) {
                case BYTE, UNSIGNED_BYTE -> out.put((byte) (int) value);
                case SHORT, UNSIGNED_SHORT -> out.putShort((short) (int) value);
                case UNSIGNED_INT -> out.putInt((int) (long) value);
                default -> out.putFloat((float) value);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    Document set(String path, Object json) {
        String[] steps = path.split("\\.", -1);
        Branch branch = root;
        for (int i = 0; i < steps.length - 1; i++) {
            boolean array = steps[i + 1].matches("\\d+");
            branch = (Branch) branch.members.computeIfAbsent(steps[i], key -> new Branch(array, new LinkedHashMap<>()));
        }
        branch.members.put(steps[steps.length - 1], parse(json.toString().replace('\'', '"')));
        return this;
    }

    int view(byte[] bytes) {
        set(
                "bufferViews." + views,
                "{'buffer':0,'byteOffset':" + binary.size() + ",'byteLength':" + bytes.length + "}");
        binary.writeBytes(Arrays.copyOf(bytes, (bytes.length + 3) & ~3));
        set("buffers.0.byteLength", binary.size());
        return views++;
    }

    int accessor(String type, int componentType, double... values) {
        int width = type.equals("SCALAR") ? 1 : type.equals("MAT4") ? 16 : type.charAt(3) - '0';
        set(
                "accessors." + accessors,
                "{'bufferView':%s,'type':'%s','componentType':%s,'count':%s}"
                        .formatted(view(pack(componentType, values)), type, componentType, values.length / width));
        return accessors++;
    }

    Document attribute(String semantic, String type, int componentType, double... values) {
        return set(PRIMITIVE + ".attributes." + semantic, accessor(type, componentType, values));
    }

    Document indices(int componentType, double... values) {
        return set(PRIMITIVE + ".indices", accessor("SCALAR", componentType, values));
    }

    /** The path of every value. */
    List<String> paths() {
        List<String> paths = new ArrayList<>();
        addPaths("", root, paths);
        return paths;
    }

    byte[] binary() {
        return binary.toByteArray();
    }

    byte[] json() {
        return write(root).getBytes(StandardCharsets.UTF_8);
    }

    byte[] glb() {
        byte[] json = json();
        int padded = (json.length + 3) & ~3;
        int length = 28 + padded + binary.size();
        return ByteBuffer.allocate(length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x46546c67)
                .putInt(2)
                .putInt(length)
                .putInt(padded)
                .putInt(0x4e4f534a)
                .put(Arrays.copyOf(json, padded))
                .putInt(binary.size())
                .putInt(0x004e4942)
                .put(binary())
                .array();
    }

    private static void addPaths(String prefix, Branch branch, List<String> paths) {
        branch.members.forEach((key, value) -> {
            paths.add(prefix + key);
            if (value instanceof Branch child) {
                addPaths(prefix + key + ".", child, paths);
            }
        });
    }

    /** Anything but an object or an array is kept as its text. */
    private static Object parse(String json) {
        if (!json.startsWith("{") && !json.startsWith("[")) {
            return json;
        }
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            return parse(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object parse(JsonParser parser) throws IOException {
        if (!parser.currentToken().isStructStart()) {
            return parser.currentToken() == JsonToken.VALUE_STRING ? '"' + parser.getText() + '"' : parser.getText();
        }
        var branch = new Branch(parser.currentToken() == JsonToken.START_ARRAY, new LinkedHashMap<>());
        while (!parser.nextToken().isStructEnd()) {
            String key = branch.array ? Integer.toString(branch.members.size()) : parser.currentName();
            if (!branch.array) {
                parser.nextToken();
            }
            branch.members.put(key, parse(parser));
        }
        return branch;
    }

    private static String write(Object value) {
        if (!(value instanceof Branch branch)) {
            return value.toString();
        }
        return branch.members.entrySet().stream()
                .map(member -> (branch.array ? "" : '"' + member.getKey() + "\":") + write(member.getValue()))
                .collect(Collectors.joining(",", branch.array ? "[" : "{", branch.array ? "]" : "}"));
    }
}
