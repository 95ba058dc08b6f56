package dev.frontrow.assets.gltf;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Sampler.Filter;
import dev.frontrow.scene.Sampler.Mipmaps;
import dev.frontrow.scene.Sampler.Wrap;
import dev.frontrow.scene.TextureMap;
import org.joml.Matrix3x2f;
import org.jspecify.annotations.Nullable;

/** Reads a material's use of a texture: its image, sampler, coordinate set and transform. */
final class TextureInfoReader {
    private static final int NEAREST = 9728;
    private static final int LINEAR = 9729;
    private static final int NEAREST_MIPMAP_NEAREST = 9984;
    private static final int LINEAR_MIPMAP_NEAREST = 9985;
    private static final int NEAREST_MIPMAP_LINEAR = 9986;
    private static final int LINEAR_MIPMAP_LINEAR = 9987;
    private static final int REPEAT = 10497;
    private static final int CLAMP_TO_EDGE = 33071;
    private static final int MIRRORED_REPEAT = 33648;

    private final JsonValue textures;
    private final JsonValue samplers;
    private final ImageReader images;
    private final WarningLog warnings;

    TextureInfoReader(JsonValue root, ImageReader images, WarningLog warnings) {
        textures = root.get("textures");
        samplers = root.get("samplers");
        this.images = images;
        this.warnings = warnings;
    }

    /** The map that a texture info describes, or null if it cannot be shown. */
    @Nullable
    TextureMap of(JsonValue info, ColorSpace colorSpace) {
        JsonValue texture = info.get("index").in(textures);
        JsonValue basis = texture.extension(GltfExtensions.BASISU).get("source");
        JsonValue source = basis.present() ? basis : texture.get("source");
        if (!source.present()) {
            warnings.add(texture, "has no PNG, JPEG or KTX2 image, and was left out");
            return null;
        }
        JsonValue transform = info.extension(GltfExtensions.TEXTURE_TRANSFORM);
        int uvSet = transform.get("texCoord").code(info.get("texCoord").code(0));
        if (uvSet > 1) {
            warnings.add(info, "uses a texCoord above 1, and was left out: a mesh has two sets of coordinates");
            return null;
        }
        JsonValue sampler = texture.get("sampler");
        return new TextureMap(
                images.texture(source, colorSpace),
                sampler.present() ? sampler(sampler.in(samplers)) : Sampler.DEFAULT,
                uvSet,
                transform.present() ? matrix(transform) : new Matrix3x2f());
    }

    private static Matrix3x2f matrix(JsonValue transform) {
        float[] offset = transform.get("offset").numbers(0, 0);
        float[] scale = transform.get("scale").numbers(1, 1);
        // The angle is anticlockwise in an image whose V axis points down.
        double angle = -transform.get("rotation").number(0);
        float cos = (float) Math.cos(angle);
        float sin = (float) Math.sin(angle);
        return new Matrix3x2f(cos * scale[0], sin * scale[0], -sin * scale[1], cos * scale[1], offset[0], offset[1]);
    }

    private Sampler sampler(JsonValue sampler) {
        int minify = filterCode(sampler.get("minFilter"));
        Mipmaps mipmaps =
                switch (minify) {
                    case NEAREST, LINEAR -> Mipmaps.NONE;
                    case NEAREST_MIPMAP_NEAREST, LINEAR_MIPMAP_NEAREST -> Mipmaps.NEAREST;
                    default -> Mipmaps.LINEAR;
                };
        return new Sampler(
                filter(filterCode(sampler.get("magFilter"))),
                filter(minify),
                mipmaps,
                wrap(sampler.get("wrapS")),
                wrap(sampler.get("wrapT")));
    }

    private int filterCode(JsonValue filter) {
        int code = filter.code(LINEAR_MIPMAP_LINEAR);
        if (code == NEAREST || code == LINEAR || (code >= NEAREST_MIPMAP_NEAREST && code <= LINEAR_MIPMAP_LINEAR)) {
            return code;
        }
        warnings.add(filter, "is not a known filter, and was read as linear");
        return LINEAR_MIPMAP_LINEAR;
    }

    private static Filter filter(int code) {
        return code == NEAREST || code == NEAREST_MIPMAP_NEAREST || code == NEAREST_MIPMAP_LINEAR
                ? Filter.NEAREST
                : Filter.LINEAR;
    }

    private static Wrap wrap(JsonValue mode) {
        return switch (mode.code(REPEAT)) {
            case REPEAT -> Wrap.REPEAT;
            case CLAMP_TO_EDGE -> Wrap.CLAMP;
            case MIRRORED_REPEAT -> Wrap.MIRROR;
            default -> throw mode.expected(REPEAT + ", " + CLAMP_TO_EDGE + " or " + MIRRORED_REPEAT);
        };
    }
}
