package dev.frontrow.settings;

/** Whether the renderer keeps textures whole, or holds only the mip levels that the cameras need. */
public enum TextureStreaming {
    /** Whole while the scene's textures fit the memory budget, and streamed while they do not. */
    AUTO,
    /** Always streamed. */
    ON,
    /** Always whole. What does not fit in video memory is then read from host memory. */
    OFF
}
