package dev.frontrow.assets;

import static dev.frontrow.assets.KtxFiles.gradient;
import static dev.frontrow.assets.KtxFiles.intAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import com.sun.management.ThreadMXBean;
import com.sun.management.UnixOperatingSystemMXBean;
import dev.frontrow.assets.KtxFiles.Packing;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImagesOnDiskTest extends AssetFolder {
    private static final Set<TextureFormat> PLAIN = Set.of(TextureFormat.RGBA8);
    private static final Gltf.Reader ON_DISK = Gltf.reader().imagesOnDisk(true);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @EnumSource
    void anyRunOfLevelsIsThatPartOfTheWhole(Packing packing) {
        byte[] turned = KtxFiles.withMetadata(gradient(packing, true), "KTXorientation", "ru");
        for (byte[] file : List.of(gradient(packing, false), gradient(packing, true), turned)) {
            Texture inMemory = texture(file);
            Texture inGlb = baseColor(
                    ON_DISK.read(write("a.glb", Document.textured(file).glb())), 0);
            for (TextureFormat format : TextureFormat.values()) {
                TextureLayout layout = inMemory.source().layout(Set.of(format));
                byte[] whole = decode(inMemory, layout);
                for (int first = 0; first < 3; first++) {
                    for (int count = 0; first + count <= 3; count++) {
                        byte[] part = Arrays.copyOfRange(whole, layout.bytes(0, first), layout.bytes(0, first + count));
                        assertThat(decode(inMemory, layout, first, count)).isEqualTo(part);
                        assertThat(decode(inGlb, layout, first, count)).isEqualTo(part);
                    }
                }
            }
        }
    }

    @Test
    void levelsThatTheFileLacksAreMisuse() {
        Texture texture = onDisk(gradient(Packing.NONE, true));
        TextureLayout layout = texture.source().layout(PLAIN);
        assertThatIndexOutOfBoundsException()
                .isThrownBy(() -> texture.source().decodeLevels(layout, 2, 2, ByteBuffer.allocateDirect(999)));
    }

    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void damageIsFoundOnlyInTheLevelsThatAreRead(Packing packing) {
        byte[] file = gradient(packing, true);
        TextureLayout layout = texture(file).source().layout(PLAIN);
        byte[] tail = decode(texture(file), layout, 1, 2);
        if (packing == Packing.ETC1S) {
            // The length of level 0's colour slice.
            file = KtxFiles.withInt(file, intAt(file, 64) + 28, 1);
        } else {
            Arrays.fill(file, intAt(file, 80), intAt(file, 80) + intAt(file, 88), (byte) 0x45);
        }
        Texture texture = onDisk(file);
        assertRefused(() -> decode(texture, layout, 0, 2), "picture", "KTX2");
        assertThat(decode(texture, layout, 1, 2)).isEqualTo(tail);
    }

    @Test
    void pngAndJpegAreReadAndCheckedAtEachDecode() {
        for (String format : List.of("png", "jpeg")) {
            byte[] file = Pictures.encode(format, 40, 30, true);
            int[] expected = rgba(texture(file));
            assertThat(rgba(onDisk(file))).isEqualTo(expected);
            Texture cut = onDisk(Arrays.copyOf(file, file.length - 20));
            assertRefused(() -> rgba(cut), "picture", "cut short");
        }
        byte[] png = Pictures.dot();
        png[png.length - 13]++;
        Texture texture = onDisk(png);
        assertRefused(() -> rgba(texture), "picture", "checksum");
    }

    @Test
    void aHeaderIsCheckedAtOnce() {
        assertRefused(() -> onDisk(Pictures.png(Pictures.header(16385, 1, 8, 2))), "picture", "limit of 16384");
        assertRefused(() -> onDisk(Arrays.copyOf(Pictures.encode("jpeg", 8, 8, false), 30)), "cut short");
        assertRefused(() -> onDisk(Arrays.copyOf(gradient(Packing.NONE, true), 900)), "cut short");
    }

    @Test
    void aFileThatChangesOrVanishesIsNamedAndItsLayoutIsStillKnown() throws IOException {
        for (byte[] image : List.of(gradient(Packing.NONE, true), Pictures.dot())) {
            Path file = write("tile0.img", image);
            Texture texture = baseColor(ON_DISK.read(tiles(1)), 0);
            TextureLayout layout = texture.source().layout(PLAIN);
            FileTime written = Files.getLastModifiedTime(file);

            Files.setLastModifiedTime(file, FileTime.fromMillis(0));
            assertRefused(() -> rgba(texture), "tiles.gltf", "tile0.img", "has changed");
            Files.setLastModifiedTime(write("tile0.img", Arrays.copyOf(image, 40)), written);
            assertRefused(() -> rgba(texture), "tile0.img", "has changed");
            Files.delete(file);
            assertRefused(() -> rgba(texture), "tile0.img", "no such file");
            assertThat(texture.source().layout(PLAIN)).isEqualTo(layout);
        }
    }

    @Test
    void aPngThatIsSwappedUnnoticedCannotOverrunItsLayout() throws IOException {
        Path file = write("picture", Arrays.copyOf(Pictures.dot(), 999));
        Texture texture = Textures.onDisk(file, ColorSpace.SRGB);
        FileTime written = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(write("picture", Arrays.copyOf(Pictures.encode("png", 9, 9, false), 999)), written);
        assertRefused(() -> rgba(texture), "picture", "changed its size");
    }

    @ParameterizedTest
    @EnumSource
    void interruptedThreadsMayReadAtOnce(Packing packing) {
        Texture texture = onDisk(gradient(packing, true));
        TextureLayout layout = texture.source().layout(PLAIN);
        byte[] alone = decode(texture, layout, 1, 2);
        assertThat(IntStream.range(0, 100).parallel().allMatch(i -> {
                    Thread.currentThread().interrupt();
                    byte[] texels = decode(texture, layout, 1, 2);
                    return Thread.interrupted() && Arrays.equals(texels, alone);
                }))
                .isTrue();
    }

    @Test
    void aWorldLargerThanTheHeapTakesNeitherMemoryNorHandles() throws IOException {
        int side = 16384;
        byte[] small = KtxFiles.of(KtxFiles.RGBA8, 1, 1, Packing.NONE, new int[4]);
        byte[] header = KtxFiles.withInt(KtxFiles.withInt(KtxFiles.withInt(small, 20, side), 24, side), 88, 1 << 30);
        Path first = write("tile0.img", header);
        try (var sparse = new RandomAccessFile(first.toFile(), "rw")) {
            sparse.setLength(header.length + (1L << 30));
        }
        int count = 200;
        for (int i = 1; i < count; i++) {
            Files.createLink(folder.resolve("tile" + i + ".img"), first);
        }
        Path file = tiles(count);
        var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        ON_DISK.read(file);
        long handles = system.getOpenFileDescriptorCount();
        long allocated = THREADS.getCurrentThreadAllocatedBytes();

        Model model = ON_DISK.read(file);

        assertThat(THREADS.getCurrentThreadAllocatedBytes() - allocated).isLessThan(count * 64_000L);
        assertThat(system.getOpenFileDescriptorCount()).isLessThan(handles + 10);
        assertThat(baseColor(model, count - 1).source().layout(PLAIN).width()).isEqualTo(side);
    }

    @Test
    void imagesInManyBuffersAreAllFound() {
        Document document = Document.textured(Pictures.dot());
        for (int i = 1; i <= 40; i++) {
            byte[] image = Pictures.png(Pictures.header(1, 1, 8, 2), Pictures.data(0, i, 0, 0));
            write(i + ".bin", image);
            document.set("buffers." + i, "{'uri':'%s.bin','byteLength':%s}".formatted(i, image.length))
                    .set("bufferViews." + (i + 1), "{'buffer':%s,'byteLength':%s}".formatted(i, image.length))
                    .set("images." + i + ".bufferView", i + 1);
            addTile(document, i);
        }
        Model model = ON_DISK.read(write("a.glb", document.glb()));
        for (int i = 1; i <= 40; i++) {
            assertThat(rgba(baseColor(model, i))).startsWith(i);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRequestMakesLittleGarbage(Packing packing) {
        Texture texture = onDisk(gradient(packing, true));
        TextureLayout layout = texture.source().layout(Set.of(TextureFormat.BC7));
        ByteBuffer texels = ByteBuffer.allocateDirect(layout.bytes(1, 2));
        texture.source().decodeLevels(layout, 1, 2, texels);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 10; i++) {
            texture.source().decodeLevels(layout, 1, 2, texels);
        }
        assertThat((THREADS.getCurrentThreadAllocatedBytes() - before) / 10)
                .isLessThan(packing == Packing.ETC1S ? 12_000 : 4_000);
    }

    @Test
    void aModelBelowTheThresholdIsCheckedInFull() {
        byte[] png = Pictures.encode("png", 40, 30, false);
        png[png.length - 13]++;
        Path file = write(
                "a.glb",
                Document.textured(png).set("images.1.uri", "'unused.png'").glb());
        assertRefused(() -> Gltf.reader().imagesOnDiskAbove(40 * 30 * 4).read(file), "checksum");
        Model model = Gltf.reader().imagesOnDiskAbove(40 * 30 * 4 - 1).read(file);
        assertRefused(() -> rgba(baseColor(model, 0)), "a.glb", "images[0]", "checksum");
    }

    private Texture onDisk(byte[] image) {
        return Textures.onDisk(write("picture", image), ColorSpace.SRGB);
    }

    private static Texture baseColor(Model model, int part) {
        return model.parts().get(part).material().map(Material.Slot.BASE_COLOR).texture();
    }

    /** A model with a triangle for each of the files tile0.img, tile1.img and so on. */
    private Path tiles(int count) {
        Document document = Document.triangle();
        for (int i = 0; i < count; i++) {
            addTile(document.set("images." + i + ".uri", "'tile" + i + ".img'"), i);
        }
        write("tiles.bin", document.binary());
        return write("tiles.gltf", document.set("buffers.0.uri", "'tiles.bin'").json());
    }

    private static void addTile(Document document, int i) {
        document.set("textures." + i + ".source", i)
                .set("materials." + i + ".pbrMetallicRoughness.baseColorTexture.index", i)
                .set("meshes.0.primitives." + i, "{'attributes':{'POSITION':0},'material':" + i + "}");
    }
}
