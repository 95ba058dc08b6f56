package dev.frontrow.scene;

import java.util.Objects;

/**
 * How a texture is filtered and wrapped.
 *
 * @param magnify the filter when a texel is larger than a pixel
 * @param minify the filter when a texel is smaller than a pixel
 * @param mipmaps how mip levels are chosen
 * @param wrapU the wrap mode beyond the left and right edges
 * @param wrapV the wrap mode beyond the top and bottom edges
 */
public record Sampler(Filter magnify, Filter minify, Mipmaps mipmaps, Wrap wrapU, Wrap wrapV) {
    /** Trilinear and repeating. */
    public static final Sampler DEFAULT =
            new Sampler(Filter.LINEAR, Filter.LINEAR, Mipmaps.LINEAR, Wrap.REPEAT, Wrap.REPEAT);

    /** Checks that nothing is null. */
    public Sampler {
        Objects.requireNonNull(magnify, "magnify");
        Objects.requireNonNull(minify, "minify");
        Objects.requireNonNull(mipmaps, "mipmaps");
        Objects.requireNonNull(wrapU, "wrapU");
        Objects.requireNonNull(wrapV, "wrapV");
    }

    /** Filtering within a mip level. */
    public enum Filter {
        /** The nearest texel. */
        NEAREST,
        /** A blend of the nearest four. */
        LINEAR
    }

    /** Filtering between mip levels. */
    public enum Mipmaps {
        /** The largest level alone. */
        NONE,
        /** The nearest level. */
        NEAREST,
        /** A blend of the nearest two. */
        LINEAR
    }

    /** How texture coordinates outside 0 to 1 are treated. */
    public enum Wrap {
        /** The image repeats. */
        REPEAT,
        /** The image repeats, mirrored each time. */
        MIRROR,
        /** The texels at the edge are extended. */
        CLAMP
    }
}
