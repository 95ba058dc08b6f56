package dev.frontrow.render.pass;

import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_SAMPLED_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;

import dev.frontrow.DeviceException;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.RenderPassScope;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpu.TrackedResource;
import dev.frontrow.render.pipeline.TargetFormat;
import java.util.List;

/** The images that the scene is drawn into, window or not. Both frames in flight use the same ones. */
public final class RenderTargets {
    private static final int COLOR = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;

    /** Depth and samples seldom outlive a pass, so a tiled GPU need give them no memory. */
    private static final int PASS_ONLY = VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT;

    /** The finished picture, with one sample. */
    public final RenderTarget picture;

    /** The scene's light, before tone mapping. It exists only in an HDR frame. */
    public final RenderTarget light;

    final RenderTarget depth;

    /** The two before they are resolved. They exist only with MSAA. */
    private final RenderTarget pictureSamples;

    private final RenderTarget lightSamples;
    private final RenderDevice device;
    private TargetFormat format;
    private boolean hdr;
    private boolean gameDraws;

    public RenderTargets(RenderDevice device, ImageViews views, TargetFormat format) {
        this.device = device;
        this.format = format;
        int readable = COLOR | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
        int depthUse = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | PASS_ONLY;
        RenderTarget.Shape samples = RenderTarget.Shape.MULTISAMPLED;
        picture = new RenderTarget(
                device,
                views,
                "picture",
                format.color(),
                readable | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
                RenderTarget.Shape.PLAIN);
        light = new RenderTarget(device, views, "HDR picture", TargetFormat.HDR, readable, RenderTarget.Shape.PLAIN);
        depth = new RenderTarget(device, views, "depth", format.depth(), depthUse, samples);
        pictureSamples =
                new RenderTarget(device, views, "multisampled picture", format.color(), COLOR | PASS_ONLY, samples);
        lightSamples = new RenderTarget(
                device, views, "multisampled HDR picture", TargetFormat.HDR, COLOR | PASS_ONLY, samples);
    }

    public TargetFormat format() {
        return format;
    }

    /** The next {@link #fit} makes the images again. */
    public void setSamples(int samples) {
        format = new TargetFormat(format.color(), format.depth(), samples);
    }

    /** 0 while there are no images. */
    public int width() {
        return picture.width();
    }

    public int height() {
        return picture.height();
    }

    /** Whether the picture holds a frame. */
    public boolean isDrawn() {
        return picture.resource.isUsed();
    }

    public boolean isHdr() {
        return hdr;
    }

    /** Whether a game draws among the scene's parts after tone mapping, and so needs the scene's depth then. */
    public boolean needsDepthAfterToneMapping() {
        return hdr && gameDraws;
    }

    /** What the forward pass ends up in: the HDR target or the picture. */
    public RenderTarget scene() {
        return hdr ? light : picture;
    }

    /**
     * Makes the images that a frame needs, and releases the others.
     *
     * @param recorders whether a game draws among the scene's parts, which it does into the picture even in an HDR frame
     */
    public void fit(int width, int height, boolean useHdr, boolean recorders) {
        if (Math.max(width, height) > device.limits().pictureSide()) {
            throw new DeviceException("A picture of " + width + "x" + height + " is too large: this GPU draws at most "
                    + device.limits().pictureSide() + " pixels a side");
        }
        hdr = useHdr;
        gameDraws = recorders;
        if (width != width() || height != height()) {
            // All go before any comes, so that the allocator knows what is about to be free.
            List.of(picture, light, depth, pictureSamples, lightSamples).forEach(RenderTarget::release);
        }
        picture.fit(width, height);
        depth.fit(width, height, format.samples());
        fit(light, hdr, 1);
        fit(pictureSamples, format.isMultisampled() && (!hdr || recorders), format.samples());
        fit(lightSamples, format.isMultisampled() && hdr, format.samples());
    }

    /** Lets depth and samples outlive a pass from now on. Vulkan can store a transient image, but Metal below it cannot. */
    void makeStorable() {
        depth.makeStorable();
        pictureSamples.makeStorable();
        lightSamples.makeStorable();
    }

    /** Declares what {@link #attach} draws into, apart from depth. */
    public void declare(ResourceUses uses, RenderTarget color, boolean keepContent) {
        declare(uses, color.resource, keepContent);
        if (format.isMultisampled()) {
            declare(uses, samplesOf(color).resource, keepContent);
        }
    }

    /** Declares that a pass goes on with the depth so far. */
    public void declareDepth(ResourceUses uses) {
        uses.use(depth.resource, ResourceState.DEPTH);
    }

    /**
     * Sets the picture or the HDR target as a pass's attachments, with depth and MSAA.
     *
     * @param keep whether a later pass goes on with the depth and the samples
     */
    public RenderPassScope attach(
            RenderPassScope scope, RenderTarget color, int colorLoad, int depthLoad, boolean keep) {
        scope.color(color.view(), colorLoad).depth(depth.view(), depthLoad, keep);
        return format.isMultisampled() ? scope.samples(samplesOf(color).view(), keep) : scope;
    }

    private static void declare(ResourceUses uses, TrackedResource color, boolean keepContent) {
        if (keepContent) {
            uses.use(color, ResourceState.COLOR);
        } else {
            uses.overwrite(color, ResourceState.COLOR);
        }
    }

    private RenderTarget samplesOf(RenderTarget color) {
        return color == light ? lightSamples : pictureSamples;
    }

    private void fit(RenderTarget target, boolean needed, int samples) {
        if (needed) {
            target.fit(width(), height(), samples);
        } else {
            target.release();
        }
    }
}
