package dev.frontrow.memory.driver;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memCopy;
import static org.lwjgl.system.MemoryUtil.memFree;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memUTF8;
import static org.lwjgl.system.MemoryUtil.nmemCallocChecked;
import static org.lwjgl.system.MemoryUtil.nmemFree;
import static org.lwjgl.vulkan.EXTDebugUtils.vkSetDebugUtilsObjectNameEXT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FORMAT_NOT_SUPPORTED;
import static org.lwjgl.vulkan.VK10.VK_OBJECT_TYPE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_OBJECT_TYPE_IMAGE;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_CONCURRENT;
import static org.lwjgl.vulkan.VK10.nvkCreateBuffer;
import static org.lwjgl.vulkan.VK10.nvkCreateImage;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkDestroyBuffer;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceImageFormatProperties;
import static org.lwjgl.vulkan.VK11.vkGetBufferMemoryRequirements2;
import static org.lwjgl.vulkan.VK11.vkGetImageMemoryRequirements2;

import dev.frontrow.DeviceException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Struct;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkBufferMemoryRequirementsInfo2;
import org.lwjgl.vulkan.VkBufferUsageFlags2CreateInfo;
import org.lwjgl.vulkan.VkDebugUtilsObjectNameInfoEXT;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageFormatListCreateInfo;
import org.lwjgl.vulkan.VkImageFormatProperties;
import org.lwjgl.vulkan.VkImageMemoryRequirementsInfo2;
import org.lwjgl.vulkan.VkMemoryDedicatedRequirements;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkMemoryRequirements2;

/** Creates, binds, names and destroys buffers and images. It reuses its structs, so one thread at a time. */
public final class ResourceFactory implements AutoCloseable {
    /** What every shared buffer of one usage needs. Vulkan promises that this does not depend on its size. */
    public record SliceRequirements(int memoryTypes, long alignment) {}

    private final VkDevice device;
    private final Map<Integer, SliceRequirements> sliceRequirements = new HashMap<>();
    private final boolean names;
    private final long created = nmemCallocChecked(1, Long.BYTES);
    private final VkBufferCreateInfo bufferInfo = VkBufferCreateInfo.calloc();
    private final VkImageCreateInfo imageInfo = VkImageCreateInfo.calloc();
    private final VkBufferMemoryRequirementsInfo2 bufferQuery =
            VkBufferMemoryRequirementsInfo2.calloc().sType$Default();
    private final VkImageMemoryRequirementsInfo2 imageQuery =
            VkImageMemoryRequirementsInfo2.calloc().sType$Default();
    private final VkMemoryDedicatedRequirements dedicated =
            VkMemoryDedicatedRequirements.calloc().sType$Default();
    private final VkMemoryRequirements2 answer =
            VkMemoryRequirements2.calloc().sType$Default().pNext(dedicated);
    private final VkMemoryRequirements requirements = answer.memoryRequirements();

    /** Names are given only if they are wanted and the instance has {@code VK_EXT_debug_utils}. */
    public ResourceFactory(VkDevice device, boolean namesWanted) {
        this.device = device;
        names = namesWanted && device.getCapabilitiesInstance().VK_EXT_debug_utils;
    }

    /**
     * Creates an object with no memory, and fetches its {@link #requirements()}.
     *
     * @param original the owner's create info, for what a spec leaves out; or null to use the spec alone
     */
    public long create(ResourceSpec spec, @Nullable Struct<?> original, String name) {
        long handle = spec instanceof ResourceSpec.Image image
                ? createImage(image, original)
                : createBuffer((ResourceSpec.Buffer) spec, original);
        if (names) {
            int result = name(spec instanceof ResourceSpec.Image, handle, name);
            if (result < 0) {
                destroy(spec, handle);
                throw Results.failure(result, "name '" + name + "'");
            }
        }
        return handle;
    }

    /** What the object created last needs. */
    public VkMemoryRequirements requirements() {
        return requirements;
    }

    /** Whether the object created last may not share its memory. */
    public boolean requiresOwnMemory() {
        return dedicated.requiresDedicatedAllocation();
    }

    /** Asks the driver the first time, with a buffer that gets no memory. */
    public SliceRequirements sliceRequirements(int usage) {
        SliceRequirements known = sliceRequirements.get(usage);
        if (known == null) {
            destroyBuffer(createBuffer(ResourceSpec.Buffer.plain(1, usage), null));
            known = new SliceRequirements(requirements.memoryTypeBits(), requirements.alignment());
            sliceRequirements.put(usage, known);
        }
        return known;
    }

    /** Returns the {@code VkResult}. Any thread may call this at any time. */
    public int bindBuffer(long buffer, long memory, long offset) {
        return vkBindBufferMemory(device, buffer, memory, offset);
    }

    /** Does nothing for 0. */
    public void destroyBuffer(long buffer) {
        if (buffer != 0) {
            vkDestroyBuffer(device, buffer, null);
        }
    }

    /** Returns the {@code VkResult}. */
    public int bind(ResourceSpec spec, long handle, long memory, long offset) {
        return spec instanceof ResourceSpec.Image
                ? vkBindImageMemory(device, handle, memory, offset)
                : bindBuffer(handle, memory, offset);
    }

    /** Destroys an object. A slice has none, and nor has adopted memory, whose spec is null. */
    public void destroy(@Nullable ResourceSpec spec, long handle) {
        if (spec instanceof ResourceSpec.Image) {
            vkDestroyImage(device, handle, null);
        } else if (spec instanceof ResourceSpec.Buffer) {
            destroyBuffer(handle);
        }
    }

    /** Throws if the device cannot make an image. Drivers do not check this themselves. */
    public void checkSupported(ResourceSpec.Image image, String name) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            var limits = VkImageFormatProperties.calloc(stack);
            int result = vkGetPhysicalDeviceImageFormatProperties(
                    device.getPhysicalDevice(),
                    image.format(),
                    image.type(),
                    image.tiling(),
                    image.usage(),
                    image.flags(),
                    limits);
            if (result != VK_ERROR_FORMAT_NOT_SUPPORTED) {
                Results.check(result, "ask about an image format");
            }
            if (result == VK_ERROR_FORMAT_NOT_SUPPORTED
                    || image.width() > limits.maxExtent().width()
                    || image.height() > limits.maxExtent().height()
                    || image.depth() > limits.maxExtent().depth()
                    || image.levels() > limits.maxMipLevels()
                    || image.layers() > limits.maxArrayLayers()
                    || (image.samples() & limits.sampleCounts()) == 0) {
                throw new DeviceException("This device does not support image '" + name + "': " + image);
            }
        }
    }

    @Override
    public void close() {
        answer.free();
        dedicated.free();
        imageQuery.free();
        bufferQuery.free();
        imageInfo.free();
        bufferInfo.free();
        nmemFree(created);
    }

    private long createBuffer(ResourceSpec.Buffer buffer, @Nullable Struct<?> original) {
        if (original != null) {
            copy(original, bufferInfo);
            return createBuffer();
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            bufferInfo.clear();
            // A driver ignores the plain usage beside a chained one, but layers older than maintenance5 read it.
            bufferInfo.flags(buffer.flags()).size(buffer.size()).usage((int) buffer.usage());
            if (buffer.usage2()) {
                bufferInfo.pNext(VkBufferUsageFlags2CreateInfo.calloc(stack)
                        .sType$Default()
                        .usage(buffer.usage()));
            }
            if (!buffer.families().isEmpty()) {
                bufferInfo
                        .sharingMode(VK_SHARING_MODE_CONCURRENT)
                        .queueFamilyIndexCount(buffer.families().size())
                        .pQueueFamilyIndices(ints(buffer.families(), stack));
            }
            return createBuffer();
        }
    }

    private long createBuffer() {
        Results.check(nvkCreateBuffer(device, bufferInfo.sType$Default().address(), NULL, created), "create a buffer");
        long handle = memGetLong(created);
        vkGetBufferMemoryRequirements2(device, bufferQuery.buffer(handle), answer);
        return handle;
    }

    private long createImage(ResourceSpec.Image image, @Nullable Struct<?> original) {
        if (original != null) {
            copy(original, imageInfo);
            return createImage();
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            imageInfo.clear();
            imageInfo
                    .flags(image.flags())
                    .imageType(image.type())
                    .format(image.format())
                    .mipLevels(image.levels())
                    .arrayLayers(image.layers())
                    .samples(image.samples())
                    .tiling(image.tiling())
                    .usage(image.usage())
                    .extent()
                    .set(image.width(), image.height(), image.depth());
            if (!image.viewFormats().isEmpty()) {
                imageInfo.pNext(VkImageFormatListCreateInfo.calloc(stack)
                        .sType$Default()
                        .pViewFormats(ints(image.viewFormats(), stack)));
            }
            if (!image.families().isEmpty()) {
                imageInfo
                        .sharingMode(VK_SHARING_MODE_CONCURRENT)
                        .queueFamilyIndexCount(image.families().size())
                        .pQueueFamilyIndices(ints(image.families(), stack));
            }
            return createImage();
        }
    }

    private long createImage() {
        Results.check(nvkCreateImage(device, imageInfo.sType$Default().address(), NULL, created), "create an image");
        long handle = memGetLong(created);
        vkGetImageMemoryRequirements2(device, imageQuery.image(handle), answer);
        return handle;
    }

    private static IntBuffer ints(List<Integer> values, MemoryStack stack) {
        IntBuffer buffer = stack.mallocInt(values.size());
        values.forEach(buffer::put);
        return buffer.flip();
    }

    private static void copy(Struct<?> from, Struct<?> to) {
        try {
            memCopy(from.address(), to.address(), to.sizeof());
        } finally {
            // A struct from create() is freed by the garbage collector.
            Reference.reachabilityFence(from);
        }
    }

    private int name(boolean image, long handle, String name) {
        // A name comes from a file, so it may be larger than the stack.
        ByteBuffer text = memUTF8(name);
        try (MemoryStack stack = MemoryStack.stackPush()) {
            return vkSetDebugUtilsObjectNameEXT(
                    device,
                    VkDebugUtilsObjectNameInfoEXT.calloc(stack)
                            .sType$Default()
                            .objectType(image ? VK_OBJECT_TYPE_IMAGE : VK_OBJECT_TYPE_BUFFER)
                            .objectHandle(handle)
                            .pObjectName(text));
        } finally {
            memFree(text);
        }
    }
}
