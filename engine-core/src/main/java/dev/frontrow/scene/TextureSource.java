package dev.frontrow.scene;

import java.nio.ByteBuffer;
import java.util.Set;

/**
 * Produces a texture's texels when they are about to be uploaded, so that a world's worth of them is never in memory
 * at once. Both methods may be called more than once, and from several threads together.
 */
public interface TextureSource {
    /**
     * Says, without decoding, what {@link #decode} will produce.
     *
     * @param supported the formats that the device can sample; {@link TextureFormat#RGBA8} is always one
     */
    TextureLayout layout(Set<TextureFormat> supported);

    /**
     * Writes the texels.
     *
     * @param layout what {@link #layout} returned
     * @param destination a direct buffer with position 0 and limit {@code layout.bytes()}, valid during the call only
     * @throws dev.frontrow.BadInputException if the encoded data is broken
     */
    void decode(TextureLayout layout, ByteBuffer destination);
}
