package dev.frontrow.benchmarks.cpu;

import static dev.frontrow.text.Json.object;

import dev.frontrow.scene.Mesh;
import dev.frontrow.text.Json;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import javax.imageio.ImageIO;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** Writes a .glb of boxes on a plain, two for each texture, and says how to drive through it. */
final class BoxWorld {
    static final int WIDTH = 320;
    static final int HEIGHT = 180;
    static final float FOV_DEGREES = 60;
    static final float NEAR = 0.5f;
    static final float FAR = 200;

    private static final float SIDE = 1200;
    private static final int FLOAT = 5126;
    private static final int UNSIGNED_SHORT = 5123;
    private static final int COLORS = 12;
    /** Of a thousand textures, how many have a side of at most 64, 128 and so on. */
    private static final int[] SIZE_LADDER = {460, 820, 970, 996, 1000};

    private final Random random = new Random(1);
    private final ByteArrayOutputStream binary = new ByteArrayOutputStream();
    private final List<Object> views = new ArrayList<>();
    private final Map<Integer, byte[]> pngs = new HashMap<>();
    private final Path file;
    private final Encoding encoding;
    private final boolean lit;

    /** How the PNGs store the same texels. It matters to the time that a load takes, and to nothing else. */
    enum Encoding {
        PALETTE,
        RGBA
    }

    private BoxWorld(Path file, Encoding encoding, boolean lit) {
        this.lit = lit;
        this.file = file;
        this.encoding = encoding;
    }

    /** Unlit boxes with no ground. The smallest textures have that side; at 64, 6,000 of them take about 840 MiB on the GPU. */
    static Path write(Path file, int textures, int smallestSide, Encoding encoding) throws IOException {
        new BoxWorld(file, encoding, false).write(textures, smallestSide);
        return file;
    }

    /** The same boxes with rough, lit materials, on a ground that takes their shadows. */
    static Path writeLit(Path file, int textures, int smallestSide) throws IOException {
        new BoxWorld(file, Encoding.PALETTE, true).write(textures, smallestSide);
        return file;
    }

    static void pose(int frame, Vector3f eye, Vector3f target) {
        double angle = frame / 290.0;
        double yaw = angle + Math.PI / 2 + 0.5 * Math.sin(frame / 50.0);
        eye.set(SIDE / 2 + 350 * Math.cos(angle), 14, SIDE / 2 + 350 * Math.sin(angle));
        target.set(Math.cos(yaw), -0.2, Math.sin(yaw)).mul(100).add(eye);
    }

    private void write(int count, int smallestSide) throws IOException {
        List<Object> accessors = boxAccessors();
        var images = new ArrayList<Object>();
        var textures = new ArrayList<Object>();
        var materials = new ArrayList<Object>();
        var meshes = new ArrayList<Object>();
        var nodes = new ArrayList<Object>();
        var roots = new ArrayList<Integer>();
        float side = SIDE * (float) Math.sqrt(count / 6000.0);
        for (int i = 0; i < count; i++) {
            images.add(object("mimeType", "image/png", "bufferView", view(ByteBuffer.wrap(png(smallestSide)))));
            textures.add(object("source", i, "sampler", 0));
            materials.add(material(i));
            meshes.add(mesh(i));
            float x = random.nextFloat(side);
            float z = random.nextFloat(side);
            for (int user = 0; user < 2; user++) {
                float size = random.nextFloat(1.2f, 4.4f);
                roots.add(nodes.size());
                nodes.add(object(
                        "mesh", i,
                        "translation", List.of(x + random.nextFloat(-20, 20), size / 2, z + random.nextFloat(-20, 20)),
                        "scale", List.of(size, size, size)));
            }
        }
        if (lit) {
            materials.add(object("pbrMetallicRoughness", object("metallicFactor", 0)));
            meshes.add(mesh(count));
            roots.add(nodes.size());
            nodes.add(object(
                    "mesh", count, "translation", List.of(side / 2, -0.5, side / 2), "scale", List.of(side, 1, side)));
        }
        writeContainer(Json.write(object(
                "asset", object("version", "2.0"),
                "extensionsUsed", List.of("KHR_materials_unlit"),
                "scene", 0,
                "scenes", List.of(object("nodes", roots)),
                "nodes", nodes,
                "meshes", meshes,
                "materials", materials,
                "textures", textures,
                "samplers", List.of(object("magFilter", 9729, "minFilter", 9987)),
                "images", images,
                "accessors", accessors,
                "bufferViews", views,
                "buffers", List.of(object("byteLength", binary.size())))));
    }

    private Object material(int texture) {
        Object map = object("index", texture);
        return lit
                ? object("pbrMetallicRoughness", object("baseColorTexture", map, "metallicFactor", 0))
                : object(
                        "pbrMetallicRoughness", object("baseColorTexture", map),
                        "extensions", object("KHR_materials_unlit", object()));
    }

    private Object mesh(int material) {
        Object attributes =
                lit ? object("POSITION", 0, "TEXCOORD_0", 1, "NORMAL", 3) : object("POSITION", 0, "TEXCOORD_0", 1);
        return object("primitives", List.of(object("attributes", attributes, "indices", 2, "material", material)));
    }

    private List<Object> boxAccessors() {
        Mesh box = Mesh.box("box", 1, 1, 1);
        IntBuffer indices = Objects.requireNonNull(box.indices());
        ByteBuffer indexBytes = littleEndian(indices.remaining() * Short.BYTES);
        while (indices.hasRemaining()) {
            indexBytes.putShort((short) indices.get());
        }
        var positions = accessor(view(box, Mesh.Attribute.POSITION), FLOAT, box.vertexCount(), "VEC3");
        positions.put("min", List.of(-0.5, -0.5, -0.5));
        positions.put("max", List.of(0.5, 0.5, 0.5));
        return List.of(
                positions,
                accessor(view(box, Mesh.Attribute.UV0), FLOAT, box.vertexCount(), "VEC2"),
                accessor(view(indexBytes), UNSIGNED_SHORT, indices.limit(), "SCALAR"),
                accessor(view(box, Mesh.Attribute.NORMAL), FLOAT, box.vertexCount(), "VEC3"));
    }

    private static Map<String, @Nullable Object> accessor(int view, int componentType, int count, String type) {
        return object("bufferView", view, "componentType", componentType, "count", count, "type", type);
    }

    /** Each image has bytes of its own in the file, but only a few are encoded. */
    private byte[] png(int smallestSide) throws IOException {
        int step = 0;
        for (int draw = random.nextInt(1000); draw >= SIZE_LADDER[step]; ) {
            step++;
        }
        int side = smallestSide << step;
        int color = random.nextInt(COLORS);
        if (!pngs.containsKey(side * COLORS + color)) {
            int light = new Random(color * 7919L).nextInt() | 0xFF606060;
            int[] colors = {light, light - 0x303030};
            BufferedImage image = encoding == Encoding.RGBA
                    ? new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB)
                    : new BufferedImage(
                            side,
                            side,
                            BufferedImage.TYPE_BYTE_BINARY,
                            new IndexColorModel(1, 2, colors, 0, false, -1, DataBuffer.TYPE_BYTE));
            for (int i = 0; i < side * side; i++) {
                image.setRGB(i % side, i / side, colors[i % side < side / 2 && i / side < side / 2 ? 1 : 0]);
            }
            var encoded = new ByteArrayOutputStream();
            ImageIO.write(image, "png", encoded);
            pngs.put(side * COLORS + color, encoded.toByteArray());
        }
        return Objects.requireNonNull(pngs.get(side * COLORS + color));
    }

    private int view(Mesh mesh, Mesh.Attribute attribute) {
        FloatBuffer values = Objects.requireNonNull(mesh.attribute(attribute));
        ByteBuffer bytes = littleEndian(values.remaining() * Float.BYTES);
        bytes.asFloatBuffer().put(values);
        return view(bytes);
    }

    private int view(ByteBuffer buffer) {
        byte[] bytes = contentOf(buffer);
        views.add(object("buffer", 0, "byteOffset", binary.size(), "byteLength", bytes.length));
        binary.writeBytes(bytes);
        binary.writeBytes(new byte[-bytes.length & 3]);
        return views.size() - 1;
    }

    private void writeContainer(String json) throws IOException {
        String compact = json.replaceAll("\\s", "");
        byte[] text = (compact + " ".repeat(-compact.length() & 3)).getBytes(StandardCharsets.US_ASCII);
        ByteBuffer glb = littleEndian(28 + text.length + binary.size());
        glb.putInt(0x46546C67).putInt(2).putInt(glb.capacity());
        glb.putInt(text.length).putInt(0x4E4F534A).put(text);
        glb.putInt(binary.size()).putInt(0x004E4942).put(binary.toByteArray());
        Files.write(file, contentOf(glb));
    }

    private static byte[] contentOf(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.get(0, bytes);
        return bytes;
    }

    private static ByteBuffer littleEndian(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
