package dev.frontrow.render.upload;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_ASTC_4x4_SRGB_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_ASTC_4x4_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC1_RGBA_SRGB_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC1_RGBA_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC1_RGB_SRGB_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC1_RGB_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC2_SRGB_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC2_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC3_SRGB_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC3_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC4_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC5_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC6H_UFLOAT_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC7_SRGB_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_BC7_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_ETC2_R8G8B8A8_SRGB_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_ETC2_R8G8B8A8_UNORM_BLOCK;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_UNORM;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.render.context.Feature;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.lwjgl.vulkan.VkDevice;

/** The textures that a device can take. Any thread may ask. */
public final class TextureFormats {
    private record Shape(TextureLayout layout, ColorSpace colorSpace, AlphaUse alpha) {}

    /** A world has few shapes, unless a game makes textures of ever new sizes. */
    private static final int MOST_CHAINS = 4096;

    private final VkDevice vk;
    private final Map<Shape, MipChain> chains = new ConcurrentHashMap<>();
    private final Set<TextureFormat> supported;
    private final int longestSide;

    public TextureFormats(RenderDevice device) {
        vk = device.vk();
        var formats = EnumSet.allOf(TextureFormat.class);
        formats.removeIf(format -> !switch (format) {
            case RGBA8 -> true;
            case ETC2_RGBA -> device.context().has(Feature.TEXTURE_COMPRESSION_ETC2);
            case ASTC_4X4 -> device.context().has(Feature.TEXTURE_COMPRESSION_ASTC_LDR);
            default -> device.context().has(Feature.TEXTURE_COMPRESSION_BC);
        });
        supported = Collections.unmodifiableSet(formats);
        longestSide = device.limits().textureSide();
    }

    /** A texture's levels on this device. It throws if the device cannot take them. */
    public MipChain chainOf(Texture texture) {
        return chainOf(texture, AlphaUse.NONE);
    }

    MipChain chainOf(Texture texture, AlphaUse alpha) {
        return chainOf(layoutOf(texture), texture.colorSpace(), alpha);
    }

    MipChain chainOf(TextureLayout layout, ColorSpace colorSpace, AlphaUse alpha) {
        if (chains.size() > MOST_CHAINS) {
            chains.clear();
        }
        return chains.computeIfAbsent(
                new Shape(layout, colorSpace, alpha),
                shape -> new MipChain(vk, shape.layout, vulkan(shape.layout.format(), shape.colorSpace), shape.alpha));
    }

    /** What a texture's source will supply. */
    private TextureLayout layoutOf(Texture texture) {
        TextureLayout layout = texture.source().layout(supported);
        if (!supported.contains(layout.format())) {
            throw new BadInputException(
                    "The " + texture + " is " + layout.format() + ", but this GPU supports only " + supported);
        }
        if (Math.max(layout.width(), layout.height()) > longestSide) {
            throw new DeviceException("The " + texture + " is " + layout.width() + "x" + layout.height()
                    + ", but this GPU supports at most " + longestSide + " texels a side");
        }
        return layout;
    }

    /** The {@code VkFormat}. */
    private static int vulkan(TextureFormat format, ColorSpace colorSpace) {
        boolean srgb = colorSpace == ColorSpace.SRGB;
        return switch (format) {
            case RGBA8 -> srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM;
            case BC1_RGB -> srgb ? VK_FORMAT_BC1_RGB_SRGB_BLOCK : VK_FORMAT_BC1_RGB_UNORM_BLOCK;
            case BC1_RGBA -> srgb ? VK_FORMAT_BC1_RGBA_SRGB_BLOCK : VK_FORMAT_BC1_RGBA_UNORM_BLOCK;
            case BC2 -> srgb ? VK_FORMAT_BC2_SRGB_BLOCK : VK_FORMAT_BC2_UNORM_BLOCK;
            case BC3 -> srgb ? VK_FORMAT_BC3_SRGB_BLOCK : VK_FORMAT_BC3_UNORM_BLOCK;
            case BC4 -> VK_FORMAT_BC4_UNORM_BLOCK;
            case BC5 -> VK_FORMAT_BC5_UNORM_BLOCK;
            case BC6H -> VK_FORMAT_BC6H_UFLOAT_BLOCK;
            case BC7 -> srgb ? VK_FORMAT_BC7_SRGB_BLOCK : VK_FORMAT_BC7_UNORM_BLOCK;
            case ETC2_RGBA -> srgb ? VK_FORMAT_ETC2_R8G8B8A8_SRGB_BLOCK : VK_FORMAT_ETC2_R8G8B8A8_UNORM_BLOCK;
            case ASTC_4X4 -> srgb ? VK_FORMAT_ASTC_4x4_SRGB_BLOCK : VK_FORMAT_ASTC_4x4_UNORM_BLOCK;
        };
    }
}
