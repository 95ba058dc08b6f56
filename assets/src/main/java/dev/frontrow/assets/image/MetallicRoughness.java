package dev.frontrow.assets.image;

/** Converts a surface from specular-glossiness to metallic-roughness, in linear light. */
public final class MetallicRoughness {
    /** What every non-metal reflects head-on in glTF's metallic-roughness model. */
    public static final float DIELECTRIC = 0.04f;

    private static final float TINY = 1e-6f;

    private MetallicRoughness() {}

    /**
     * Replaces the red, green and blue of {@code diffuse} with the base colour, and returns how metallic it is.
     *
     * <p>A base colour b with metalness m scatters b (1 - m) (1 - 0.04) and reflects 0.04 (1 - m) + b m. Setting these
     * equal to what the given colours scatter and reflect, by brightness, leaves a quadratic in m.
     */
    public static float convert(float[] diffuse, float[] specular) {
        float scattered = (1 - Math.max(specular[0], Math.max(specular[1], specular[2]))) / (1 - DIELECTRIC);
        float reflected = brightness(specular);
        float metallic = 0;
        if (reflected > DIELECTRIC + TINY) {
            float b = brightness(diffuse) * scattered + reflected - 2 * DIELECTRIC;
            float c = DIELECTRIC - reflected;
            metallic = clamp((float) (Math.sqrt(b * b - 4 * DIELECTRIC * c) - b) / (2 * DIELECTRIC));
        }
        for (int i = 0; i < 3; i++) {
            float fromDiffuse = diffuse[i] * scattered / Math.max(1 - metallic, TINY);
            float fromSpecular = (specular[i] - DIELECTRIC * (1 - metallic)) / Math.max(metallic, TINY);
            // Each estimate is poor at the end where it divides by nearly nothing.
            float share = metallic * metallic;
            diffuse[i] = clamp(fromDiffuse * (1 - share) + fromSpecular * share);
        }
        return metallic;
    }

    private static float brightness(float[] rgb) {
        return (float) Math.sqrt(0.299f * rgb[0] * rgb[0] + 0.587f * rgb[1] * rgb[1] + 0.114f * rgb[2] * rgb[2]);
    }

    private static float clamp(float value) {
        return Math.max(0, Math.min(1, value));
    }
}
