package dev.frontrow.render;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** A texture source with every mip level, each in a red of its own, so that a pixel tells which level was sampled. */
final class LevelledSource implements TextureSource {
    static final int RED_A_LEVEL = 20;

    final TextureLayout layout;
    final Texture texture;

    /** The largest level of each read. */
    final List<Integer> reads = new CopyOnWriteArrayList<>();

    /** Runs before each read, on a worker. */
    volatile Runnable beforeRead = () -> {};

    LevelledSource(String name, int side) {
        this(name, TextureFormat.RGBA8, side, side);
    }

    LevelledSource(String name, TextureFormat format, int width, int height) {
        layout = new TextureLayout(format, width, height, 32 - Integer.numberOfLeadingZeros(Math.max(width, height)));
        texture = Texture.of(name, ColorSpace.SRGB, this);
    }

    /** The level that a pixel shows, as a fraction where two are blended. */
    static double levelOf(int color) {
        return (double) Props.red(color) / RED_A_LEVEL;
    }

    @Override
    public TextureLayout layout(Set<TextureFormat> supported) {
        return layout;
    }

    @Override
    public void decode(TextureLayout chosen, ByteBuffer destination) {
        decodeLevels(chosen, 0, chosen.levels(), destination);
    }

    @Override
    public void decodeLevels(TextureLayout chosen, int firstLevel, int levelCount, ByteBuffer destination) {
        beforeRead.run();
        reads.add(firstLevel);
        destination.order(ByteOrder.LITTLE_ENDIAN);
        for (int level = firstLevel; level < firstLevel + levelCount; level++) {
            int red = level * RED_A_LEVEL;
            // A block of BC1 with two equal colours, or two texels of RGBA8.
            long block = 0x10001L * (((red >> 3) << 11) | 0x07E0);
            for (int end = destination.position() + layout.bytes(level); destination.position() < end; ) {
                if (layout.format() == TextureFormat.RGBA8) {
                    destination.putInt(0xFF00FF00 | red);
                } else {
                    destination.putLong(block);
                }
            }
        }
    }
}
