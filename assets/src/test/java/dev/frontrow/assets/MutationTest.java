package dev.frontrow.assets;

import static dev.frontrow.assets.Document.FLOAT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.BadInputException;
import dev.frontrow.assets.KtxFiles.Packing;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Damaged files are either refused by name, or accepted and then usable without fail. For a longer run, set the system
 * properties {@code mutation.rounds} and {@code mutation.seed}.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MutationTest extends AssetFolder {
    private static final int ROUNDS = Integer.getInteger("mutation.rounds", 1500);
    private static final long SEED = Long.getLong("mutation.seed", 1);
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "0",
            "1",
            "2",
            "3",
            "-1",
            "0.5",
            "255",
            "5120",
            "5125",
            "1e-44",
            "3e38",
            "-3e38",
            "1e999",
            "NaN",
            "2147483647",
            "4294967296",
            "1e18",
            "''",
            "'VEC4'",
            "'data:'",
            "'%'",
            "'\\u0000'",
            "[]",
            "[0]",
            "[null]",
            "[[]]",
            "{}");

    @Test
    void anyJsonValueMayBeReplaced() {
        List<String> paths = everything().paths();
        mutate(
                "model.glb",
                random -> {
                    Document document = everything();
                    // From the last path to the first, so that a child is changed before its parent is.
                    random.ints(1 + random.nextInt(2), 0, paths.size())
                            .boxed()
                            .sorted((a, b) -> b - a)
                            .forEach(i -> document.set(paths.get(i), VALUES.get(random.nextInt(VALUES.size()))));
                    return random.nextBoolean()
                            ? read(document)
                            : Gltf.reader()
                                    .skipBrokenImages(true)
                                    .imagesOnDisk(random.nextBoolean())
                                    .chooseOrigin(origin -> {})
                                    .onWarning(warning -> {})
                                    .read(write("model.glb", document.glb()));
                },
                model -> assertThat(model.bounds().min().isFinite()).isTrue());
    }

    @Test
    void anyValueOrByteOfAnAnimatedModelMayBeDamaged() {
        List<String> paths = animated().paths();
        byte[] glb = animated().glb();
        int binaryStart = glb.length - animated().binary().length;
        mutate(
                "model.glb",
                random -> {
                    byte[] damaged = random.nextInt(3) == 0
                            ? damage(glb, binaryStart, random)
                            : animated()
                                    .set(
                                            paths.get(random.nextInt(paths.size())),
                                            VALUES.get(random.nextInt(VALUES.size())))
                                    .glb();
                    return Gltf.reader()
                            .chooseOrigin(origin -> {})
                            .onWarning(warning -> {})
                            .read(write("model.glb", damaged));
                },
                model -> {
                    assertThat(model.bounds().min().isFinite()).isTrue();
                    model.clips()
                            .forEach(clip -> clip.channels().forEach(channel -> {
                                assertThat(model.nodes()
                                                .get(channel.nodeIndex())
                                                .name())
                                        .isEqualTo(channel.node());
                                channel.sample(clip.duration() / 3, new float[channel.components()], 0);
                            }));
                });
    }

    @Test
    void anyValueOrByteOfAMeshoptModelMayBeDamaged() {
        List<String> paths = MeshoptFiles.quad(MeshoptFiles.KHR, "INDICES").paths().stream()
                .filter(path -> path.contains("meshopt"))
                .toList();
        mutate(
                "model.glb",
                random -> {
                    boolean json = random.nextBoolean();
                    Document document = MeshoptFiles.quad(
                            json || random.nextBoolean() ? MeshoptFiles.KHR : MeshoptFiles.EXT,
                            random.nextBoolean() ? "TRIANGLES" : "INDICES");
                    if (json) {
                        return read(document.set(
                                paths.get(random.nextInt(paths.size())), VALUES.get(random.nextInt(VALUES.size()))));
                    }
                    byte[] glb = document.glb();
                    return Gltf.reader()
                            .onWarning(warning -> {})
                            .read(write("model.glb", damage(glb, glb.length - document.binary().length, random)));
                },
                model -> assertThat(model.bounds().min().isFinite()).isTrue());
    }

    @Test
    void anyByteOfAWebpMayBeDamaged() {
        mutate(
                "picture",
                random -> {
                    byte[] damaged = damage(WebpFiles.ALL.get(random.nextInt(WebpFiles.ALL.size())), 0, random);
                    // A damaged size can be a sound image of a gigabyte, which would only be slow.
                    Texture header = Textures.onDisk(write("picture", damaged), ColorSpace.SRGB);
                    return texture(
                            layoutFor(header, TextureFormat.RGBA8).bytes() > 1 << 16 ? WebpFiles.LOSSY : damaged);
                },
                MutationTest::decodeEveryWay);
    }

    @Test
    void anyByteOfAModelMayBeDamaged() {
        byte[] glb = everything().glb();
        int binaryStart = glb.length - everything().binary().length;
        mutate(
                "model.glb",
                random -> Gltf.reader()
                        .onWarning(warning -> {})
                        .read(write("model.glb", damage(glb, random.nextBoolean() ? 0 : binaryStart, random))),
                model -> assertThat(model.bounds().min().isFinite()).isTrue());
    }

    @ParameterizedTest
    @CsvSource({"png,false", "png,true", "jpeg,false", "jpeg,true"})
    void anyByteOfAPngOrJpegMayBeDamaged(String format, boolean progressive) {
        byte[] image = Pictures.encode(format, 19, 13, progressive);
        mutate(
                "picture",
                random -> {
                    byte[] damaged = damage(image, 0, random);
                    return texture(format.equals("png") ? withRightChecksums(damaged) : damaged);
                },
                MutationTest::decodeEveryWay);
    }

    @Test
    void anyPngHeaderMayMeetAnyRows() {
        mutate(
                "picture",
                random -> texture(Pictures.png(
                        Pictures.header(
                                random.nextInt(9), random.nextInt(5), 1 << random.nextInt(5), random.nextInt(7)),
                        Pictures.chunk("PLTE", new int[3 * random.nextInt(9)]),
                        Pictures.chunk("tRNS", new int[random.nextInt(9)]),
                        Pictures.data(random.ints(random.nextInt(99), 0, 6).toArray()))),
                MutationTest::decodeEveryWay);
    }

    @ParameterizedTest
    @EnumSource
    void anyByteOfAKtx2MayBeDamaged(Packing packing) {
        byte[][] images = {KtxFiles.gradient(packing, false), KtxFiles.gradient(packing, true)};
        mutate(
                "picture",
                random -> {
                    byte[] image = images[random.nextInt(2)];
                    int metadataEnd = KtxFiles.intAt(image, 56) + KtxFiles.intAt(image, 60);
                    return texture(damage(image, random.nextBoolean() ? 0 : metadataEnd, random));
                },
                MutationTest::decodeEveryWay);
    }

    /** Only the header is checked up front, so the checks of each read are all that stands before the decoders. */
    @Test
    void anyByteOfAnImageOnDiskMayBeDamaged() {
        List<TextureFormat> formats = List.of(TextureFormat.values());
        List<byte[]> images = new ArrayList<>();
        for (Packing packing : Packing.values()) {
            images.add(KtxFiles.gradient(packing, true));
        }
        images.addAll(Collections.nCopies(3, KtxFiles.gradient(Packing.ETC1S, false)));
        images.add(Pictures.encode("png", 19, 13, false));
        images.add(Pictures.encode("jpeg", 19, 13, true));
        mutate(
                "picture",
                random -> {
                    byte[] damaged = damage(images.get(random.nextInt(images.size())), 0, random);
                    Texture texture = Textures.onDisk(write("picture", damaged), ColorSpace.SRGB);
                    TextureLayout layout = layoutFor(texture, formats.get(random.nextInt(formats.size())));
                    int first = random.nextInt(layout.levels());
                    return decode(texture, layout, first, 1 + random.nextInt(layout.levels() - first));
                },
                texels -> assertThat(texels).isNotEmpty());
    }

    @Test
    void anyByteOfAnEnvironmentMapMayBeDamaged() {
        byte[] texel = bytes(0, 0x3c, 0, 0x40, 0, 0x42, 0, 0x3c);
        byte[][] files = {
            HdrFiles.panorama(),
            HdrFiles.panorama(),
            KtxFiles.cube(97, Packing.NONE, texel),
            KtxFiles.cube(97, Packing.ZSTD, texel),
            KtxFiles.cube(122, Packing.ZLIB, Arrays.copyOf(texel, 4)),
            KtxFiles.cube(KtxFiles.RGB8, Packing.NONE, Arrays.copyOf(texel, 3))
        };
        mutate(
                "sky",
                random -> Textures.readHdr(write("sky", damage(files[random.nextInt(files.length)], 0, random))),
                map -> assertThat(map.toCube(2)).doesNotContain(Float.NaN, Float.POSITIVE_INFINITY));
    }

    @Test
    void anyByteOfACameraPathMayBeDamaged() {
        String alphabet = "0123456789.,;-+e\"# \t\n";
        byte[][] texts = {
            "n,tx,ty,tz,x,y,z,note\n0,1,2,3,4,5,6,a\n1,1,2,3,4,5,7,\n".getBytes(UTF_8),
            "x;y;z;tx;ty;tz\n1,5;2;3;1,5;2;3e1\n\"4,25\",5,6,7,8,9\n0 0 0 0 1 0\n".getBytes(UTF_8)
        };
        mutate(
                "path.csv",
                random -> {
                    byte[] text = texts[random.nextInt(2)];
                    byte[] damaged = random.nextBoolean() ? damage(text, 0, random) : text.clone();
                    damaged[random.nextInt(damaged.length)] = (byte) alphabet.charAt(random.nextInt(alphabet.length()));
                    return CameraPath.read(write("path.csv", damaged));
                },
                path -> {
                    var camera = new Camera();
                    for (int frame = 0; frame < path.frames(); frame++) {
                        path.apply(frame, camera);
                        assertThat(camera.up().isFinite()).isTrue();
                    }
                });
    }

    private static <T> void mutate(String fileName, Function<Random, T> read, Consumer<T> use) {
        var random = new Random(SEED);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            T accepted;
            try {
                accepted = read.apply(random);
            } catch (BadInputException e) {
                assertThat(e).as("round %d", round).hasMessageContaining(fileName);
                refused++;
                continue;
            }
            use.accept(accepted);
        }
        assertThat(refused).as("files refused").isBetween(1, ROUNDS - 1);
    }

    private static byte[] damage(byte[] original, int from, Random random) {
        if (random.nextInt(20) == 0) {
            return Arrays.copyOf(original, 1 + random.nextInt(original.length));
        }
        byte[] bytes = original.clone();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int at = from + random.nextInt(bytes.length - from);
            bytes[at] = (byte)
                    switch (random.nextInt(4)) {
                        case 0 -> random.nextBoolean() ? 0 : 255;
                        case 1 -> random.nextInt(256);
                        default -> bytes[at] ^ (1 << random.nextInt(8));
                    };
        }
        return bytes;
    }

    /** Otherwise hardly any damage would get past the checksums. */
    private static byte[] withRightChecksums(byte[] png) {
        ByteBuffer file = ByteBuffer.wrap(png);
        for (int at = 8; at + 12 <= png.length; at += 12 + file.getInt(at)) {
            int length = file.getInt(at);
            if (length < 0 || length > png.length - at - 12) {
                break;
            }
            var crc = new CRC32();
            crc.update(png, at + 4, length + 4);
            file.putInt(at + 8 + length, (int) crc.getValue());
        }
        return png;
    }

    private static void decodeEveryWay(Texture texture) {
        Arrays.stream(TextureFormat.values())
                .map(format -> layoutFor(texture, format))
                .distinct()
                .forEach(layout -> decode(texture, layout));
    }

    /** Damage can turn a plain image into one of blocks, which a device that lacks them rightly refuses. */
    private static TextureLayout layoutFor(Texture texture, TextureFormat format) {
        try {
            return texture.source().layout(Set.of(format));
        } catch (BadInputException e) {
            return texture.source().layout(Set.of(TextureFormat.values()));
        }
    }

    /** A model with two sets of joints, morph targets, extras and every kind of channel. */
    private static Document animated() {
        Document document = Document.triangle()
                .attribute("JOINTS_0", "VEC4", Document.UNSIGNED_BYTE, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0)
                .attribute("WEIGHTS_0", "VEC4", FLOAT, 0.5, 0.5, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0);
        document.accessor("SCALAR", FLOAT, 0, 1, 2);
        document.accessor("SCALAR", FLOAT, new double[18]);
        document.accessor(
                "MAT4",
                FLOAT,
                IntStream.range(0, 32).mapToDouble(i -> i % 16 % 5 == 0 ? 1 : 0).toArray());
        return document.set(Document.PRIMITIVE + ".attributes.JOINTS_1", 1)
                .set(Document.PRIMITIVE + ".attributes.WEIGHTS_1", 2)
                .set(Document.PRIMITIVE + ".targets", "[{'POSITION':0},{'POSITION':0}]")
                .set("meshes.0.weights", "[1,0]")
                .set("meshes.0.extras.targetNames", "['a','b']")
                .set("scenes.0", "{'nodes':[0,1],'extras':{'a':[1]}}")
                .set("nodes", """
                        [{'mesh':0,'skin':0,'weights':[0,2]},{'name':'hip','children':[2],'scale':[2,2,2],'extras':{'a':{'b':1}}},
                         {'mesh':0,'translation':[0,1,0]}]""")
                .set("skins.0", "{'joints':[1,2],'inverseBindMatrices':5}")
                .set("animations.0", """
                        {'name':'a','samplers':[{'input':3,'output':0,'interpolation':'STEP'},{'input':3,'output':2},
                          {'input':3,'output':4,'interpolation':'CUBICSPLINE'}],
                         'channels':[{'sampler':0,'target':{'node':1,'path':'translation'}},
                          {'sampler':1,'target':{'node':2,'path':'rotation'}},{'sampler':2,'target':{'node':0,'path':'weights'}}]}""");
    }

    /** A model that uses every feature of a still scene. */
    private static Document everything() {
        Document document = Document.textured(Pictures.dot())
                .attribute("NORMAL", "VEC3", Document.BYTE, 0, 0, 127, 0, 0, 127, 0, 0, 127)
                .attribute("TEXCOORD_0", "VEC2", FLOAT, 0, 0, 1, 0, 0, 1)
                .attribute("COLOR_0", "VEC3", FLOAT, 1, 0, 0, 0, 1, 0, 0, 0, 1)
                .indices(Document.UNSIGNED_SHORT, 0, 1, 2)
                .set(Document.PRIMITIVE + ".mode", 5)
                .set("bufferViews.0.byteStride", 12)
                .set("accessors.0.byteOffset", 0)
                .set(
                        "accessors.0.sparse",
                        "{'count':1,'indices':{'bufferView':5,'componentType':5123},'values':{'bufferView':4}}")
                .set("scene", 0)
                .set("extensionsRequired", "['KHR_lights_punctual']")
                .set("nodes", """
                        [{'children':[1,2],'translation':[1,2,3],'rotation':[0,0,0,1],'scale':[2,2,2],'camera':0},
                         {'mesh':0,'skin':0,'camera':1,'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1]},
                         {'mesh':0,'scale':[3,3,3],'extensions':{'KHR_lights_punctual':{'light':0},
                          'EXT_mesh_gpu_instancing':{'attributes':{'TRANSLATION':0,'SCALE':3}}}}]""")
                .set("cameras", """
                        [{'type':'perspective','perspective':{'yfov':1,'znear':0.1,'zfar':9}},
                         {'type':'orthographic','orthographic':{'ymag':1,'znear':0,'zfar':9}}]""")
                .set("extensions.KHR_lights_punctual.lights.0", """
                        {'type':'spot','color':[1,1,1],'intensity':2,'range':3,'spot':{'innerConeAngle':0.1,'outerConeAngle':1}}""")
                .set("materials.0", """
                        {'name':'m','alphaMode':'MASK','alphaCutoff':0.5,'doubleSided':true,'emissiveFactor':[1,1,1],
                         'pbrMetallicRoughness':{'baseColorFactor':[1,1,1,1],'metallicFactor':0,'roughnessFactor':1},
                         'normalTexture':{'index':0,'scale':1,'texCoord':0,'extensions':{'KHR_texture_transform':
                          {'offset':[0,0],'rotation':1,'scale':[1,1]}}},'occlusionTexture':{'index':1,'strength':1},
                         'extensions':{'KHR_materials_emissive_strength':{'emissiveStrength':2}}}""")
                .set("materials.1.extensions.KHR_materials_pbrSpecularGlossiness", """
                        {'diffuseFactor':[1,1,1,1],'specularFactor':[1,1,1],'glossinessFactor':1,
                         'diffuseTexture':{'index':0},'specularGlossinessTexture':{'index':1}}""")
                .set("materials.2.extensions", GltfMaterialExtensionsTest.ALL)
                .set("meshes.0.primitives.1", "{'attributes':{'POSITION':0},'material':1}")
                .set(
                        "meshes.0.primitives.1.extensions.KHR_materials_variants.mappings.0",
                        "{'material':2,'variants':[0]}")
                .set("extensions.KHR_materials_variants.variants", "[{'name':'v'}]")
                .set("nodes.2.extensions.KHR_node_visibility.visible", true)
                .set(
                        "textures",
                        "[{'source':0,'sampler':0},{'source':1,'extensions':{'EXT_texture_webp':{'source':1}}}]")
                .set("samplers", "[{'magFilter':9728,'minFilter':9987,'wrapS':10497}]")
                .set(
                        "images.1.uri",
                        "'data:image/png;base64," + Base64.getEncoder().encodeToString(Pictures.dot()) + "'");
        int inverses = document.accessor("MAT4", FLOAT, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
        return document.set("skins.0", "{'joints':[2],'inverseBindMatrices':" + inverses + "}");
    }
}
