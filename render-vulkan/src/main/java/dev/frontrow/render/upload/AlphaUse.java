package dev.frontrow.render.upload;

import dev.frontrow.scene.Material;
import org.jspecify.annotations.Nullable;

/**
 * What a texture's alpha is for, which the mip levels that we make must respect.
 *
 * @param cutoff for a mask, the least alpha of a texel that shows
 */
record AlphaUse(Material.AlphaMode mode, float cutoff) {
    static final AlphaUse NONE = new AlphaUse(Material.AlphaMode.OPAQUE, 0);

    /** For the base colour of a material, if there is one. */
    static AlphaUse of(@Nullable Material material) {
        if (material == null) {
            return NONE;
        }
        boolean masks = material.alphaMode() == Material.AlphaMode.MASK
                && material.baseColor().w() > 0;
        return new AlphaUse(
                material.alphaMode(),
                masks ? material.alphaCutoff() / material.baseColor().w() : 0);
    }
}
