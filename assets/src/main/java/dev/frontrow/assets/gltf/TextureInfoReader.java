package dev.frontrow.assets.gltf;

import dev.frontrow.assets.image.WebpLibrary;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Sampler.Filter;
import dev.frontrow.scene.Sampler.Mipmaps;
import dev.frontrow.scene.Sampler.Wrap;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureMap;
import java.util.ArrayList;
import java.util.List;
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

    /** The map that a texture info describes, or null if it is absent or cannot be shown. */
    @Nullable
    TextureMap of(JsonValue info, ColorSpace colorSpace) {
        if (!info.present()) {
            return null;
        }
        JsonValue texture = info.get("index").in(textures);
        List<JsonValue> sources = sources(texture);
        if (sources.isEmpty()) {
            warnings.add(texture, "has no PNG, JPEG, WebP or KTX2 image, and was left out");
            return null;
        }
        JsonValue transform = info.extension(GltfExtensions.TEXTURE_TRANSFORM);
        int uvSet = transform.get("texCoord").code(info.get("texCoord").code(0));
        if (uvSet > 1) {
            warnings.add(info, "uses a texCoord above 1, and was left out: a mesh has two sets of coordinates");
            return null;
        }
        JsonValue sampler = texture.get("sampler");
        for (JsonValue source : sources) {
            Texture image = images.texture(source, colorSpace);
            if (image != null) {
                return new TextureMap(
                        image,
                        sampler.present() ? sampler(sampler.in(samplers)) : Sampler.DEFAULT,
                        uvSet,
                        transform.present() ? matrix(transform) : new Matrix3x2f());
            }
        }
        return null;
    }

    /** The references to a texture's images, best first. */
    private static List<JsonValue> sources(JsonValue texture) {
        List<JsonValue> sources = new ArrayList<>(3);
        sources.add(texture.extension(GltfExtensions.BASISU).get("source"));
        JsonValue webp = texture.extension(GltfExtensions.WEBP);
        if (webp.present() && WebpLibrary.isPresent()) {
            sources.add(webp.get("source"));
        }
        sources.add(texture.get("source"));
        sources.removeIf(source -> !source.present());
        return sources;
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
