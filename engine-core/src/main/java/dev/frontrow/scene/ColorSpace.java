package dev.frontrow.scene;

/** How a texture's values are encoded. */
public enum ColorSpace {
    /** sRGB colours, which are converted to linear when sampled. Use it for base colour and emissive maps. */
    SRGB,
    /** Values that are sampled as they are. Use it for normal, occlusion and metallic-roughness maps. */
    LINEAR
}
