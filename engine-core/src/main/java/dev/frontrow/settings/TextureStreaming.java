package dev.frontrow.settings;

/**
 * Whether the renderer streams textures, keeping resident only the mip levels that the cameras need.
 *
 * @since 1.1
 */
public enum TextureStreaming {
    /** Stream only while the scene would not fit in the memory budget with every mip level resident. */
    AUTO,
    /** Always stream. */
    ON,
    /** Keep every mip level. Textures that do not fit in video memory are then sampled from host memory. */
    OFF
}
