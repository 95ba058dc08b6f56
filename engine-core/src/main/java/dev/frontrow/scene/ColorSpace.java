package dev.frontrow.scene;

/** How to read the numbers in a texture. */
public enum ColorSpace {
    /** Colours as painted: base colour and emissive maps. */
    SRGB,
    /** Data: normal, occlusion and metallic-roughness maps. */
    LINEAR
}
