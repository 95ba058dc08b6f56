package dev.frontrow.benchmarks.streaming;

import dev.frontrow.assets.Png;
import dev.frontrow.assets.Textures;
import dev.frontrow.benchmarks.FlatTextureSource;
import dev.frontrow.benchmarks.streaming.BoxTown.Box;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Makes the town's textures. Closing it deletes their files. */
final class TownTextures implements AutoCloseable {
    private final Map<Integer, Path> pngBySide = new HashMap<>();

    /** A texture that gives any level on its own at the speed of a copy. */
    static Texture withLevels(Box box) {
        int side = box.side();
        var levels = new TextureLayout(TextureFormat.RGBA8, side, side, Integer.numberOfTrailingZeros(side) + 1);
        return Texture.of("box " + box.number(), ColorSpace.SRGB, new FlatTextureSource(levels));
    }

    /** A PNG file, which is decoded whole for each request. Boxes of one size read the same file. */
    Texture asPng(Box box) {
        return Textures.onDisk(pngBySide.computeIfAbsent(box.side(), TownTextures::writePng), ColorSpace.SRGB);
    }

    @Override
    public void close() {
        try {
            for (Path file : pngBySide.values()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path writePng(int side) {
        ByteBuffer checks = ByteBuffer.allocate(side * side * 4);
        for (int i = 0; i < side * side; i++) {
            checks.putInt((i % side / 16 + i / side / 16) % 2 == 0 ? 0xC08060FF : 0xE0D0B0FF);
        }
        try {
            Path file = Files.createTempFile("frontrow-bench", ".png");
            Png.write(file, side, side, checks.array());
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
