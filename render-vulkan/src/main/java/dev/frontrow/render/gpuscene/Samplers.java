package dev.frontrow.render.gpuscene;

import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_FILTER_NEAREST;
import static org.lwjgl.vulkan.VK10.VK_LOD_CLAMP_NONE;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_ADDRESS_MODE_REPEAT;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_MIPMAP_MODE_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_MIPMAP_MODE_NEAREST;
import static org.lwjgl.vulkan.VK10.vkCreateSampler;
import static org.lwjgl.vulkan.VK10.vkDestroySampler;
import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.render.context.Feature;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.scene.Sampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkSamplerCreateInfo;

/** A {@code VkSampler} for each {@link Sampler} that is used, under a number that every possible one has. */
final class Samplers {
    /** A sampler as the driver has it. */
    private record Variant(Sampler sampler, float anisotropy) {}

    private final VkDevice vk;
    private final float mostAnisotropy;

    /** All that have been made. One stays after a change of anisotropy, as frames in flight may use it. */
    private final Map<Variant, Long> handles = new HashMap<>();

    /** Those in use, oldest first, and how many of them each frame's descriptor set has. */
    private final List<Sampler> used = new ArrayList<>();

    private final int[] written = new int[Timeline.FRAMES_IN_FLIGHT];
    private float anisotropy;

    Samplers(RenderDevice device, int anisotropy) {
        vk = device.vk();
        mostAnisotropy = device.context().has(Feature.SAMPLER_ANISOTROPY)
                ? device.limits().anisotropy()
                : 1;
        this.anisotropy = Math.min(anisotropy, mostAnisotropy);
        device.cleanup().add(() -> handles.values().forEach(handle -> vkDestroySampler(vk, handle, null)));
    }

    /** A sampler's element of the descriptor array. The sampler is created if it is new. */
    int numberOf(Sampler sampler) {
        if (!used.contains(sampler)) {
            handleOf(sampler, anisotropy);
            used.add(sampler);
        }
        return indexOf(sampler);
    }

    void setAnisotropy(int wanted) {
        float granted = Math.min(wanted, mostAnisotropy);
        used.forEach(sampler -> handleOf(sampler, granted));
        anisotropy = granted;
        Arrays.fill(written, 0);
    }

    void writeDescriptors(FrameDescriptors descriptors, int slot) {
        while (written[slot] < used.size()) {
            Sampler sampler = used.get(written[slot]++);
            descriptors.setSampler(indexOf(sampler), handleOf(sampler, anisotropy));
        }
    }

    private long handleOf(Sampler sampler, float most) {
        return handles.computeIfAbsent(new Variant(sampler, most), key -> create(sampler, most));
    }

    @SuppressWarnings("EnumOrdinal") // The numbers never leave the process.
    private static int indexOf(Sampler sampler) {
        int filters = sampler.magnify().ordinal() * 2 + sampler.minify().ordinal();
        int wraps = sampler.wrapU().ordinal() * 3 + sampler.wrapV().ordinal();
        return (filters * 3 + sampler.mipmaps().ordinal()) * 9 + wraps;
    }

    private long create(Sampler sampler, float most) {
        boolean mipmapped = sampler.mipmaps() != Sampler.Mipmaps.NONE;
        // Anisotropic filtering would blur what was meant to be crisp.
        boolean smooth =
                mipmapped && sampler.magnify() == Sampler.Filter.LINEAR && sampler.minify() == Sampler.Filter.LINEAR;
        return RenderDevice.create("create a sampler", (stack, handle) -> {
            var info = VkSamplerCreateInfo.calloc(stack)
                    .sType$Default()
                    .magFilter(filter(sampler.magnify()))
                    .minFilter(filter(sampler.minify()))
                    .mipmapMode(
                            sampler.mipmaps() == Sampler.Mipmaps.LINEAR
                                    ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                    : VK_SAMPLER_MIPMAP_MODE_NEAREST)
                    .addressModeU(wrap(sampler.wrapU()))
                    .addressModeV(wrap(sampler.wrapV()))
                    .anisotropyEnable(smooth && most > 1)
                    .maxAnisotropy(most)
                    // At 0 the minifying filter would never be chosen.
                    .maxLod(mipmapped ? VK_LOD_CLAMP_NONE : 0.25f);
            return vkCreateSampler(vk, info, null, handle);
        });
    }

    private static int filter(Sampler.Filter filter) {
        return filter == Sampler.Filter.LINEAR ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
    }

    private static int wrap(Sampler.Wrap wrap) {
        return switch (wrap) {
            case REPEAT -> VK_SAMPLER_ADDRESS_MODE_REPEAT;
            case MIRROR -> VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
            case CLAMP -> VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
        };
    }
}
