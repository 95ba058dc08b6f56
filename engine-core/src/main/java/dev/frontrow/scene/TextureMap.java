package dev.frontrow.scene;

import java.util.Objects;
import org.joml.Matrix3x2f;
import org.joml.Matrix3x2fc;

/**
 * One use of a texture by a material.
 *
 * @param texture the image
 * @param sampler its filtering and wrapping
 * @param uvSet which of the mesh's texture coordinates to use: 0 or 1
 * @param uvTransform applied to those coordinates; copied
 */
public record TextureMap(Texture texture, Sampler sampler, int uvSet, Matrix3x2fc uvTransform) {
    /** Checks the coordinate set and the transform. */
    public TextureMap {
        Objects.requireNonNull(texture, "texture");
        Objects.requireNonNull(sampler, "sampler");
        if (uvSet != 0 && uvSet != 1) {
            throw new IllegalArgumentException("The texture coordinate set must be 0 or 1, not " + uvSet);
        }
        if (!uvTransform.isFinite()) {
            throw new IllegalArgumentException("A texture transform must be finite");
        }
        uvTransform = new Matrix3x2f(uvTransform);
    }

    /** The texture on the first coordinate set, with the default sampler and no transform. */
    public static TextureMap of(Texture texture) {
        return new TextureMap(texture, Sampler.DEFAULT, 0, new Matrix3x2f());
    }
}
