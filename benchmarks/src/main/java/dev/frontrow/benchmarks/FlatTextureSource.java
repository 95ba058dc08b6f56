package dev.frontrow.benchmarks;

import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;
import java.util.Set;
import org.lwjgl.system.MemoryUtil;

/** A grey RGBA8 texture. It gives any mip level on its own at the speed of a copy, as an uncompressed KTX2 file does. */
public record FlatTextureSource(TextureLayout levels) implements TextureSource {
    @Override
    public TextureLayout layout(Set<TextureFormat> supported) {
        return levels;
    }

    @Override
    public void decode(TextureLayout layout, ByteBuffer destination) {
        MemoryUtil.memSet(destination, 0xC0);
    }

    @Override
    public void decodeLevels(TextureLayout layout, int firstLevel, int levelCount, ByteBuffer destination) {
        decode(layout, destination);
    }
}
