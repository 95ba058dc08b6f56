package dev.frontrow.render.context;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkBaseOutStructure;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Features;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan13Features;

/** A feature of Vulkan 1.0 to 1.3, by where its {@code VkBool32} stands. The constants are those that the renderer uses. */
public final class Feature {
    public static final Feature SAMPLER_ANISOTROPY = named("samplerAnisotropy");
    public static final Feature TEXTURE_COMPRESSION_BC = named("textureCompressionBC");
    public static final Feature TEXTURE_COMPRESSION_ETC2 = named("textureCompressionETC2");
    public static final Feature TEXTURE_COMPRESSION_ASTC_LDR = named("textureCompressionASTC_LDR");
    public static final Feature SAMPLED_IMAGE_DYNAMIC_INDEXING = named("shaderSampledImageArrayDynamicIndexing");
    public static final Feature MULTI_DRAW_INDIRECT = named("multiDrawIndirect");
    public static final Feature DRAW_INDIRECT_FIRST_INSTANCE = named("drawIndirectFirstInstance");
    public static final Feature DEPTH_CLAMP = named("depthClamp");
    public static final Feature BUFFER_DEVICE_ADDRESS = named("bufferDeviceAddress");
    public static final Feature FRAGMENT_STORES_AND_ATOMICS = named("fragmentStoresAndAtomics");
    public static final Feature TIMELINE_SEMAPHORE = named("timelineSemaphore");
    public static final Feature RUNTIME_DESCRIPTOR_ARRAY = named("runtimeDescriptorArray");
    public static final Feature PARTIALLY_BOUND = named("descriptorBindingPartiallyBound");
    public static final Feature SAMPLED_IMAGE_UPDATE_AFTER_BIND = named("descriptorBindingSampledImageUpdateAfterBind");
    public static final Feature SAMPLED_IMAGE_NON_UNIFORM_INDEXING = named("shaderSampledImageArrayNonUniformIndexing");
    public static final Feature DYNAMIC_RENDERING = named("dynamicRendering");
    public static final Feature SYNCHRONIZATION_2 = named("synchronization2");

    /** {@code VkPhysicalDeviceFeatures}, and the feature structs of Vulkan 1.1 to 1.3. */
    enum Struct {
        V10(VkPhysicalDeviceFeatures.class, 0, VkPhysicalDeviceFeatures.SIZEOF),
        V11(VkPhysicalDeviceVulkan11Features.class, VkBaseOutStructure.SIZEOF, VkPhysicalDeviceVulkan11Features.SIZEOF),
        V12(VkPhysicalDeviceVulkan12Features.class, VkBaseOutStructure.SIZEOF, VkPhysicalDeviceVulkan12Features.SIZEOF),
        V13(VkPhysicalDeviceVulkan13Features.class, VkBaseOutStructure.SIZEOF, VkPhysicalDeviceVulkan13Features.SIZEOF);

        final Class<?> type;

        /** Where its features start and end. */
        final int start;

        final int end;

        Struct(Class<?> type, int start, int end) {
            this.type = type;
            this.start = start;
            this.end = end;
        }
    }

    final String specName;
    final Struct struct;
    final int offset;

    /** The name is only for messages. */
    Feature(String specName, Struct struct, int offset) {
        this.specName = specName;
        this.struct = struct;
        this.offset = offset;
    }

    /** The feature with a name from the specification. LWJGL has a getter of that name, and its offset in capitals. */
    public static Feature named(String name) {
        for (Struct struct : Struct.values()) {
            try {
                if (struct.type.getMethod(name).getReturnType() == boolean.class) {
                    return new Feature(
                            name,
                            struct,
                            struct.type.getField(name.toUpperCase(Locale.ROOT)).getInt(null));
                }
            } catch (ReflectiveOperationException e) {
                // It may be in the next struct.
            }
        }
        throw new IllegalArgumentException("Vulkan 1.0 to 1.3 have no feature '" + name
                + "'. Spell it as the specification does, such as fillModeNonSolid");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Feature feature && struct == feature.struct && offset == feature.offset;
    }

    @Override
    public int hashCode() {
        return Objects.hash(struct, offset);
    }

    @Override
    public String toString() {
        return specName;
    }
}
