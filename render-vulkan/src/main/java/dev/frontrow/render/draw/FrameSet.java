package dev.frontrow.render.draw;

import static org.lwjgl.vulkan.VK13.*;

import dev.frontrow.DeviceException;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.HostBuffer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.upload.GpuTexture;
import dev.frontrow.scene.Sampler;
import java.util.Arrays;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDescriptorBufferInfo;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/**
 * The descriptor set and the buffers of one frame in flight.
 *
 * <p>The array of textures is a cache: a view gets the next descriptor when this frame first draws with it, and a full
 * array starts again. So a texture can move to another image at any time, the frame before keeps the old view in its own
 * set, and what is not seen costs nothing.
 */
final class FrameSet {
    private static final int SAMPLER_BITS = 7;
    private static final int FEWEST = 1024;

    final HostBuffer lighting;
    final HostBuffer materials;
    final HostBuffer instances;

    private final RenderDevice device;
    private final ShaderLayout layout;
    private final Samplers samplers;
    private final VkWriteDescriptorSet.Buffer write;
    private final VkDescriptorImageInfo.Buffer imageInfo;
    private final VkDescriptorBufferInfo.Buffer bufferInfo;
    private final long[] set = new long[1];
    private final boolean[] hasSampler = new boolean[Samplers.COUNT];
    /** For each descriptor, the number of the view that it holds. */
    private final long[] viewNumbers;
    /** For each asset, the descriptor that it had last. */
    private int[] descriptors = new int[0];

    private int used;

    private boolean buffersChanged;

    FrameSet(RenderDevice device, ShaderLayout layout, Samplers samplers) {
        this.device = device;
        this.layout = layout;
        this.samplers = samplers;
        lighting = new HostBuffer(device, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, Tag.upload("lighting"));
        materials = new HostBuffer(device, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, Tag.upload("materials"));
        instances = new HostBuffer(device, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, Tag.upload("instances"));
        imageInfo = device.cleanup().own(VkDescriptorImageInfo.calloc(1)).imageLayout(ResourceState.READ.layout());
        bufferInfo = device.cleanup().own(VkDescriptorBufferInfo.calloc(1)).range(VK_WHOLE_SIZE);
        write = device.cleanup()
                .own(VkWriteDescriptorSet.calloc(1))
                .sType$Default()
                .descriptorCount(1)
                .pImageInfo(imageInfo)
                .pBufferInfo(bufferInfo);
        set[0] = allocate(device, layout);
        viewNumbers = new long[device.limits().textures()];
    }

    /** Makes room for a frame. The last one that used this set has finished. */
    void reserve(int instanceCount, int materialCount, int textureCount, int assetLimit) {
        instances.reserve(Math.max(FEWEST, instanceCount) * DrawList.INSTANCE_BYTES);
        buffersChanged |= lighting.reserve(Lighting.BYTES);
        buffersChanged |= materials.reserve(Math.max(FEWEST, materialCount) * MaterialTable.MATERIAL_BYTES);
        if (textureCount > viewNumbers.length) {
            throw new DeviceException(
                    "The cameras see " + textureCount + " textures, and a frame can draw with " + viewNumbers.length);
        }
        // Starting again early keeps the descriptors in use close together.
        if (used + textureCount > Math.min(Math.max(FEWEST, textureCount * 4), viewNumbers.length)) {
            used = 0;
        }
        if (assetLimit > descriptors.length) {
            descriptors = Arrays.copyOf(descriptors, assetLimit * 2);
        }
        if (buffersChanged) {
            bufferInfo.buffer(lighting.handle());
            write(ShaderLayout.LIGHTING, 0);
            bufferInfo.buffer(materials.handle());
            write(ShaderLayout.MATERIALS, 0);
            buffersChanged = false;
        }
    }

    /** Returns the number by which fragment.glsl finds the pair. */
    int bind(int id, GpuTexture texture, Sampler sampler) {
        long view = texture.view();
        if (descriptors[id] >= used || viewNumbers[descriptors[id]] != texture.viewNumber()) {
            descriptors[id] = used;
            viewNumbers[used] = texture.viewNumber();
            imageInfo.imageView(view).sampler(VK_NULL_HANDLE);
            write(ShaderLayout.TEXTURES, used++);
        }
        int number = Samplers.numberOf(sampler);
        if (!hasSampler[number]) {
            imageInfo.imageView(VK_NULL_HANDLE).sampler(samplers.handleOf(sampler));
            write(ShaderLayout.SAMPLERS, number);
            hasSampler[number] = true;
        }
        return (descriptors[id] << SAMPLER_BITS) | number;
    }

    void bind(VkCommandBuffer commands) {
        vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout.pipeline(), 0, set, null);
    }

    private void write(int binding, int element) {
        write.dstSet(set[0]).dstBinding(binding).dstArrayElement(element).descriptorType(ShaderLayout.typeOf(binding));
        vkUpdateDescriptorSets(device.vk(), write, null);
    }

    private static long allocate(RenderDevice device, ShaderLayout layout) {
        long pool = RenderDevice.create("create a descriptor pool", (stack, handle) -> {
            var sizes = VkDescriptorPoolSize.calloc(ShaderLayout.BINDINGS, stack);
            for (int binding = 0; binding < ShaderLayout.BINDINGS; binding++) {
                sizes.get(binding)
                        .set(
                                ShaderLayout.typeOf(binding),
                                ShaderLayout.countOf(binding, device.limits().textures()));
            }
            var info = VkDescriptorPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT)
                    .maxSets(1)
                    .pPoolSizes(sizes);
            return vkCreateDescriptorPool(device.vk(), info, null, handle);
        });
        device.cleanup().add(() -> vkDestroyDescriptorPool(device.vk(), pool, null));
        return RenderDevice.create("allocate a descriptor set", (stack, handle) -> {
            var info = VkDescriptorSetAllocateInfo.calloc(stack)
                    .sType$Default()
                    .descriptorPool(pool)
                    .pSetLayouts(stack.longs(layout.set()));
            return vkAllocateDescriptorSets(device.vk(), info, handle);
        });
    }
}
