package dev.frontrow.assets;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.system.MemoryUtil;

/** A test that writes its files into a fresh folder and reads them back through the public API. */
abstract class AssetFolder {
    @TempDir
    Path folder;

    final List<String> warnings = new ArrayList<>();

    static void assertRefused(ThrowingCallable read, String... words) {
        assertThatThrownBy(read).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
    }

    static byte[] decode(Texture texture, TextureLayout layout) {
        ByteBuffer texels = MemoryUtil.memCalloc(layout.bytes());
        try {
            texture.source().decode(layout, texels);
            byte[] bytes = new byte[layout.bytes()];
            texels.get(0, bytes);
            return bytes;
        } finally {
            MemoryUtil.memFree(texels);
        }
    }

    static byte[] decode(Texture texture, TextureLayout layout, int firstLevel, int levelCount) {
        byte[] bytes = new byte[layout.bytes(firstLevel, levelCount)];
        ByteBuffer texels = MemoryUtil.memCalloc(bytes.length);
        try {
            texture.source().decodeLevels(layout, firstLevel, levelCount, texels);
            texels.get(0, bytes);
            return bytes;
        } finally {
            MemoryUtil.memFree(texels);
        }
    }

    /** What a device with no compressed formats would be given. */
    static int[] rgba(Texture texture) {
        byte[] bytes = decode(texture, texture.source().layout(Set.of(TextureFormat.RGBA8)));
        int[] values = new int[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            values[i] = bytes[i] & 0xff;
        }
        return values;
    }

    static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    final Path write(String name, byte[] bytes) {
        try {
            Path file = folder.resolve(name);
            Files.createDirectories(file.getParent());
            // Some file systems flush a file that is overwritten, which would slow the mutation tests tenfold.
            Files.deleteIfExists(file);
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    final Model read(Document document) {
        return Gltf.reader().onWarning(warnings::add).read(write("model.glb", document.glb()));
    }

    final Texture texture(byte[] image) {
        return Textures.read(write("picture", image), ColorSpace.SRGB);
    }

    final void assertRefused(Document document, String... words) {
        assertRefused(() -> read(document), "model.glb");
        assertRefused(() -> read(document), words);
    }

    final void assertRefused(byte[] image, String... words) {
        assertRefused(() -> texture(image), "picture");
        assertRefused(() -> texture(image), words);
    }
}
