package dev.frontrow.render.gpuscene;

import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkCmdBindDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkDestroyDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkUpdateDescriptorSets;
import static org.lwjgl.vulkan.VK12.VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.pipeline.Binding;
import dev.frontrow.render.pipeline.ShaderLayout;
import java.util.Arrays;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDescriptorBufferInfo;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/** A descriptor set for each frame in flight. A frame's writes are collected, and reach the driver in few calls. */
public final class FrameDescriptors {
    private static final int BATCH = 512;

    private final VkDevice vk;
    private final ShaderLayout layout;
    private final long[][] sets = new long[Timeline.FRAMES_IN_FLIGHT][1];
    private final VkWriteDescriptorSet.Buffer writes;
    private final VkDescriptorImageInfo.Buffer images;
    private final VkDescriptorBufferInfo.Buffer buffers;

    /** The buffers that the next {@link #flush} binds, by the binding's number. */
    private final long[] bufferHandles = new long[ShaderLayout.BINDINGS.size()];

    private long[] set = sets[0];

    /** The element that would extend the last write, if that was of textures. */
    private int nextTexture = -1;

    public FrameDescriptors(RenderDevice device, ShaderLayout layout) {
        vk = device.vk();
        this.layout = layout;
        writes = device.cleanup().own(VkWriteDescriptorSet.calloc(BATCH));
        images = device.cleanup().own(VkDescriptorImageInfo.calloc(BATCH));
        buffers = device.cleanup().own(VkDescriptorBufferInfo.calloc(BATCH));
        for (long[] each : sets) {
            each[0] = allocate(device, layout);
        }
    }

    /** Turns to a frame's set. The last frame that had this slot has finished. */
    public void begin(int slot) {
        set = sets[slot];
        Arrays.fill(bufferHandles, VK_NULL_HANDLE);
    }

    /** Binds a whole buffer for this frame. There are only a few, so they are written in every frame. */
    public void setBuffer(Binding binding, long buffer) {
        bufferHandles[binding.number()] = buffer;
    }

    public void bind(VkCommandBuffer commands) {
        vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout.pipeline(), 0, set, null);
    }

    void setSampler(int element, long sampler) {
        add(Binding.SAMPLERS, element);
        images.sampler(sampler).imageView(VK_NULL_HANDLE).position(images.position() + 1);
    }

    void setTexture(int element, long view) {
        if (element == nextTexture && images.hasRemaining()) {
            long last = writes.address() - VkWriteDescriptorSet.SIZEOF;
            VkWriteDescriptorSet.ndescriptorCount(last, VkWriteDescriptorSet.ndescriptorCount(last) + 1);
        } else {
            add(Binding.TEXTURES, element);
        }
        nextTexture = element + 1;
        images.sampler(VK_NULL_HANDLE)
                .imageView(view)
                .imageLayout(ResourceState.READ.layout())
                .position(images.position() + 1);
    }

    /** Sends all that is left. */
    void flush() {
        for (int i = 0; i < ShaderLayout.BINDINGS.size(); i++) {
            Binding binding = ShaderLayout.BINDINGS.get(i);
            if (bufferHandles[binding.number()] != VK_NULL_HANDLE) {
                add(binding, 0);
                buffers.buffer(bufferHandles[binding.number()])
                        .range(VK_WHOLE_SIZE)
                        .position(buffers.position() + 1);
            }
        }
        send();
    }

    /** Starts a write of one descriptor, which the caller puts in the next image or buffer info. */
    private void add(Binding binding, int element) {
        if (!writes.hasRemaining() || !images.hasRemaining()) {
            send();
        }
        memPutAddress(writes.address() + VkWriteDescriptorSet.PIMAGEINFO, images.address());
        memPutAddress(writes.address() + VkWriteDescriptorSet.PBUFFERINFO, buffers.address());
        writes.sType$Default()
                .dstSet(set[0])
                .dstBinding(binding.number())
                .dstArrayElement(element)
                .descriptorType(binding.type())
                .descriptorCount(1)
                .position(writes.position() + 1);
        nextTexture = -1;
    }

    private void send() {
        if (writes.position() > 0) {
            vkUpdateDescriptorSets(vk, writes.flip(), null);
        }
        writes.clear();
        images.clear();
        buffers.clear();
        nextTexture = -1;
    }

    private static long allocate(RenderDevice device, ShaderLayout layout) {
        long pool = RenderDevice.create("create a descriptor pool", (stack, handle) -> {
            var sizes = VkDescriptorPoolSize.calloc(ShaderLayout.BINDINGS.size(), stack);
            ShaderLayout.BINDINGS.forEach(binding -> sizes.get().set(binding.type(), binding.count(device.limits())));
            var info = VkDescriptorPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .flags(VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT)
                    .maxSets(1)
                    .pPoolSizes(sizes.flip());
            return vkCreateDescriptorPool(device.vk(), info, null, handle);
        });
        device.cleanup().add(() -> vkDestroyDescriptorPool(device.vk(), pool, null));
        return ShaderLayout.allocateSet(device.vk(), pool, layout.set());
    }
}
