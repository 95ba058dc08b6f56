package dev.frontrow.scene;

/** How texels are stored. Whether they are sRGB is a property of the {@link Texture}. */
public enum TextureFormat {
    /** Uncompressed, with four bytes a texel. Every device supports it. */
    RGBA8(1, 4),
    /** BC1 with no alpha. */
    BC1_RGB(4, 8),
    /** BC1 with one bit of alpha. */
    BC1_RGBA(4, 8),
    /** BC2. */
    BC2(4, 16),
    /** BC3. */
    BC3(4, 16),
    /** BC4: red alone, always linear. */
    BC4(4, 8),
    /** BC5: red and green, always linear. */
    BC5(4, 16),
    /** BC6H: unsigned floats, always linear. */
    BC6H(4, 16),
    /** BC7. */
    BC7(4, 16),
    /** ETC2 with EAC alpha. */
    ETC2_RGBA(4, 16),
    /** ASTC in blocks of 4×4. */
    ASTC_4X4(4, 16);

    private final int blockSide;
    private final int blockBytes;

    TextureFormat(int blockSide, int blockBytes) {
        this.blockSide = blockSide;
        this.blockBytes = blockBytes;
    }

    /** The side of one block in texels: 1 if the format is not compressed. */
    public int blockSide() {
        return blockSide;
    }

    /** The size in bytes of a tightly packed image in this format. */
    public long bytes(int width, int height) {
        return (width + blockSide - 1L) / blockSide * ((height + blockSide - 1L) / blockSide) * blockBytes;
    }
}
