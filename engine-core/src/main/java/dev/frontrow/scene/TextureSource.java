package dev.frontrow.scene;

import java.nio.ByteBuffer;
import java.util.Set;

/**
 * Produces a texture's texels just before they are uploaded, so that a large world's textures never have to be in
 * memory all at once. Every method may be called more than once, and from several threads at the same time.
 */
public interface TextureSource {
    /**
     * Returns the format and size that {@link #decode} will produce, without decoding anything.
     *
     * @param supported the formats that the device can sample; {@link TextureFormat#RGBA8} is always one
     */
    TextureLayout layout(Set<TextureFormat> supported);

    /**
     * Writes the texels of all the layout's mip levels into {@code destination}.
     *
     * @param layout what {@link #layout} returned
     * @param destination a direct buffer with position 0 and limit {@code layout.bytes()}, valid during the call only
     * @throws dev.frontrow.BadInputException if the encoded data is broken
     */
    void decode(TextureLayout layout, ByteBuffer destination);

    /**
     * Writes a range of mip levels, for a texture that is streamed. The default implementation decodes every level and
     * keeps the requested ones. Override it if your source can read or generate a level on its own.
     *
     * @param layout what {@link #layout} returned
     * @param firstLevel the largest level to write; 0 is the texture at its full size
     * @param levelCount how many levels to write, all of them among {@code layout.levels()}
     * @param destination a direct buffer with position 0 and limit {@code layout.bytes(firstLevel, levelCount)}, valid
     *     during the call only
     * @throws dev.frontrow.BadInputException if the encoded data is broken, or can no longer be read
     */
    default void decodeLevels(TextureLayout layout, int firstLevel, int levelCount, ByteBuffer destination) {
        int bytes = layout.bytes(firstLevel, levelCount);
        if (levelCount == layout.levels()) {
            decode(layout, destination);
        } else {
            ByteBuffer scratch = DecodeScratch.take(layout.bytes());
            decode(layout, scratch.slice(0, layout.bytes()).order(destination.order()));
            destination.put(0, scratch, layout.bytes(0, firstLevel), bytes);
            DecodeScratch.giveBack(scratch);
        }
    }
}
