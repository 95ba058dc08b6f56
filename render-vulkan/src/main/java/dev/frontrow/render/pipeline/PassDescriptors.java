package dev.frontrow.render.pipeline;

import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_GRAPHICS;
import static org.lwjgl.vulkan.VK10.vkCmdBindDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkDestroyDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkUpdateDescriptorSets;

import dev.frontrow.render.gpu.DeletionStack;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.Timeline;
import java.util.Arrays;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDescriptorBufferInfo;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/** Set 1 of one view or pass, with a copy for each frame in flight. A frame writes it and then binds it, in that order. */
public final class PassDescriptors {
    private final VkDevice vk;
    private final ShaderLayout layout;
    private final long[][] sets = new long[Timeline.FRAMES_IN_FLIGHT][1];
    private final VkWriteDescriptorSet.Buffer write;
    private final VkDescriptorImageInfo.Buffer image;
    private final VkDescriptorBufferInfo.Buffer buffer;

    /** It lasts until {@code cleanup} is closed. */
    public PassDescriptors(VkDevice vk, ShaderLayout layout, DeletionStack cleanup) {
        this.vk = vk;
        this.layout = layout;
        image = cleanup.own(VkDescriptorImageInfo.calloc(1)).imageLayout(ResourceState.SAMPLED.layout());
        buffer = cleanup.own(VkDescriptorBufferInfo.calloc(1));
        write = cleanup.own(VkWriteDescriptorSet.calloc(1))
                .sType$Default()
                .descriptorCount(1)
                .pImageInfo(image)
                .pBufferInfo(buffer);
        long pool = RenderDevice.create("create a descriptor pool", (stack, handle) -> {
            var sizes = VkDescriptorPoolSize.calloc(PassBinding.values().length, stack);
            Arrays.stream(PassBinding.values()).forEach(binding -> sizes.get().set(binding.type(), sets.length));
            var info = VkDescriptorPoolCreateInfo.calloc(stack)
                    .sType$Default()
                    .maxSets(sets.length)
                    .pPoolSizes(sizes.flip());
            return vkCreateDescriptorPool(vk, info, null, handle);
        });
        cleanup.add(() -> vkDestroyDescriptorPool(vk, pool, null));
        for (long[] set : sets) {
            set[0] = ShaderLayout.allocateSet(vk, pool, layout.passSet());
        }
    }

    public void setImage(int slot, PassBinding binding, long view) {
        image.imageView(view);
        send(slot, binding);
    }

    public void setLighting(int slot, long handle, long offset, long bytes) {
        buffer.buffer(handle).offset(offset).range(bytes);
        send(slot, PassBinding.LIGHTING);
    }

    public void bind(VkCommandBuffer commands, int slot) {
        vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout.pipeline(), 1, sets[slot], null);
    }

    private void send(int slot, PassBinding binding) {
        vkUpdateDescriptorSets(
                vk, write.dstSet(sets[slot][0]).dstBinding(binding.number).descriptorType(binding.type()), null);
    }
}
