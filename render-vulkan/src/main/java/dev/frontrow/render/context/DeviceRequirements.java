package dev.frontrow.render.context;

import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;
import static org.lwjgl.vulkan.VK13.VK_API_VERSION_1_3;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a user of {@link VulkanContext} asks of a GPU.
 *
 * @param apiVersion the lowest that will do
 * @param required a GPU that lacks one of these is turned down
 * @param optional enabled if present
 * @param limits a GPU is turned down if one of its limits is below the value here
 */
public record DeviceRequirements(
        int apiVersion, Set<Feature> required, Set<Feature> optional, Map<DescriptorLimit, Integer> limits) {
    /** An array of 1,024 textures, which a modest scene fills, and the renderer's own images and buffers. */
    private static final int IMAGES = 1024 + 128;

    /** One for each combination of filters and wraps, and the renderer's own. */
    private static final int SAMPLERS = 128;

    /** Any GPU that can draw. */
    public static final DeviceRequirements NONE =
            new DeviceRequirements(VK_API_VERSION_1_1, Set.of(), Set.of(), Map.of());

    public static final DeviceRequirements RENDERER = new DeviceRequirements(
            VK_API_VERSION_1_3,
            Set.of(
                    Feature.DYNAMIC_RENDERING,
                    Feature.SYNCHRONIZATION_2,
                    Feature.TIMELINE_SEMAPHORE,
                    Feature.BUFFER_DEVICE_ADDRESS,
                    Feature.RUNTIME_DESCRIPTOR_ARRAY,
                    Feature.PARTIALLY_BOUND,
                    Feature.SAMPLED_IMAGE_UPDATE_AFTER_BIND,
                    Feature.SAMPLED_IMAGE_DYNAMIC_INDEXING,
                    Feature.SAMPLED_IMAGE_NON_UNIFORM_INDEXING),
            Set.of(
                    Feature.DEPTH_CLAMP,
                    Feature.MULTI_DRAW_INDIRECT,
                    Feature.DRAW_INDIRECT_FIRST_INSTANCE,
                    Feature.FRAGMENT_STORES_AND_ATOMICS,
                    Feature.SAMPLER_ANISOTROPY,
                    Feature.TEXTURE_COMPRESSION_BC,
                    Feature.TEXTURE_COMPRESSION_ETC2,
                    Feature.TEXTURE_COMPRESSION_ASTC_LDR),
            Map.of(
                    DescriptorLimit.STAGE_SAMPLED_IMAGES,
                    IMAGES,
                    DescriptorLimit.SET_SAMPLED_IMAGES,
                    IMAGES,
                    DescriptorLimit.STAGE_RESOURCES,
                    IMAGES,
                    DescriptorLimit.STAGE_SAMPLERS,
                    SAMPLERS,
                    DescriptorLimit.SET_SAMPLERS,
                    SAMPLERS,
                    // A set for each of two frames in flight.
                    DescriptorLimit.ALL_POOLS,
                    2 * (IMAGES + SAMPLERS)));

    /** These requirements with a game's own features besides. */
    public DeviceRequirements with(Set<Feature> moreRequired, Set<Feature> moreOptional) {
        return new DeviceRequirements(apiVersion, union(required, moreRequired), union(optional, moreOptional), limits);
    }

    private static Set<Feature> union(Set<Feature> first, Set<Feature> second) {
        return Stream.concat(first.stream(), second.stream()).collect(Collectors.toUnmodifiableSet());
    }
}
