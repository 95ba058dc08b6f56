package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_FORMAT_B8G8R8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_D32_SFLOAT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_R8G8B8A8_SRGB;
import static org.lwjgl.vulkan.VK10.VK_FORMAT_X8_D24_UNORM_PACK32;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.render.gpu.RenderDevice;

/** What the picture is drawn into, apart from its size. */
public record TargetFormat(int color, int depth, int samples) {
    /** The format of light that has not been tone mapped. Every GPU can blend, filter and resolve it. */
    public static final int HDR = VK_FORMAT_R16G16B16A16_SFLOAT;

    /** Every GPU can draw to it and sample it, and it takes half the memory of a float. */
    public static final int SHADOW_DEPTH = VK_FORMAT_D16_UNORM;

    /** With blue first if the window wants that, so that showing a frame is a plain copy. */
    public static TargetFormat choose(RenderDevice device, boolean blueFirst, int samples) {
        boolean floatDepth = device.supports(VK_FORMAT_D32_SFLOAT, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT);
        return new TargetFormat(
                blueFirst ? VK_FORMAT_B8G8R8A8_SRGB : VK_FORMAT_R8G8B8A8_SRGB,
                // Every device has one of the two.
                floatDepth ? VK_FORMAT_D32_SFLOAT : VK_FORMAT_X8_D24_UNORM_PACK32,
                device.limits().samples(samples));
    }

    public boolean isMultisampled() {
        return samples > 1;
    }

    public boolean blueFirst() {
        return color == VK_FORMAT_B8G8R8A8_SRGB;
    }
}
