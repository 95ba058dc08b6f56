package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.Pointer.POINTER_SIZE;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_OBJECT_TYPE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_OBJECT_TYPE_IMAGE;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.lwjgl.vulkan.VkBindBufferMemoryInfo;
import org.lwjgl.vulkan.VkBindImageMemoryInfo;
import org.lwjgl.vulkan.VkCommandBufferAllocateInfo;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDebugUtilsObjectNameInfoEXT;

/** Counts live objects by type, and follows images and buffers to their memory, and command buffers to their family. */
final class ObjectHooks {
    private static final List<String> SIMPLE_TYPES = List.of(
            "Buffer",
            "BufferView",
            "CommandPool",
            "DebugUtilsMessengerEXT",
            "DescriptorPool",
            "DescriptorSetLayout",
            "DescriptorUpdateTemplate",
            "Event",
            "Fence",
            "Framebuffer",
            "Image",
            "ImageView",
            "PipelineCache",
            "PipelineLayout",
            "QueryPool",
            "RenderPass",
            "Sampler",
            "SamplerYcbcrConversion",
            "Semaphore",
            "ShaderModule",
            "SwapchainKHR");

    private final Map<String, Integer> live = new ConcurrentHashMap<>();
    private final Map<Long, Integer> poolFamilies = new ConcurrentHashMap<>();
    private final Map<Long, Long> commandPools = new ConcurrentHashMap<>();
    private final Map<Long, String> names = new ConcurrentHashMap<>();

    /** The memory of each image and buffer, in the order of binding. */
    private final Map<Long, Long> bindings = Collections.synchronizedMap(new LinkedHashMap<>());

    ObjectHooks(HookRegistry hooks) {
        for (String type : SIMPLE_TYPES) {
            countCalls(hooks, type, 1);
        }
        countCalls(hooks, "Instance", 0);
        countCalls(hooks, "Device", 0);
        countCalls(hooks, "Pipeline", 1);
        hooks.afterSuccess("vkCreateRenderPass2", call -> count("RenderPass", 1));
        hooks.afterSuccess(
                "vkCreateGraphicsPipelines vkCreateComputePipelines", call -> count("Pipeline", call.integer(2)));
        followCommandBuffers(hooks);
        followBindings(hooks);
    }

    Map<String, Integer> live() {
        var counts = new TreeMap<>(live);
        counts.put("VkCommandBuffer", commandPools.size());
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    int familyOf(long commandBuffer) {
        return poolFamilies.getOrDefault(
                commandPools.getOrDefault(commandBuffer, VK_NULL_HANDLE), VK_QUEUE_FAMILY_IGNORED);
    }

    long memoryOf(long imageOrBuffer) {
        return bindings.getOrDefault(imageOrBuffer, VK_NULL_HANDLE);
    }

    long memoryNamed(String name) {
        synchronized (bindings) {
            return bindings.entrySet().stream()
                    .filter(binding -> name.equals(names.get(binding.getKey())))
                    .map(Map.Entry::getValue)
                    .reduce(VK_NULL_HANDLE, (older, newer) -> newer);
        }
    }

    private void countCalls(HookRegistry hooks, String type, int handleArgument) {
        hooks.afterSuccess("vkCreate" + type, call -> count(type, 1));
        hooks.before("vkDestroy" + type, call -> count(type, call.word(handleArgument) == VK_NULL_HANDLE ? 0 : -1));
    }

    private void count(String type, int change) {
        live.merge("Vk" + type, change, Integer::sum);
    }

    private void followCommandBuffers(HookRegistry hooks) {
        hooks.on("vkCreateCommandPool", call -> {
            // Read first: a later hook may translate it.
            int family = VkCommandPoolCreateInfo.nqueueFamilyIndex(call.word(1));
            int result = call.proceedForResult();
            if (result == VK_SUCCESS) {
                poolFamilies.put(memGetLong(call.word(3)), family);
            }
            return result;
        });
        hooks.before("vkDestroyCommandPool", call -> {
            poolFamilies.remove(call.word(1));
            commandPools.values().removeIf(pool -> pool == call.word(1));
        });
        hooks.afterSuccess("vkAllocateCommandBuffers", call -> {
            var info = VkCommandBufferAllocateInfo.create(call.word(1));
            for (long i = 0; i < info.commandBufferCount(); i++) {
                commandPools.put(memGetAddress(call.word(2) + i * POINTER_SIZE), info.commandPool());
            }
        });
        hooks.before("vkFreeCommandBuffers", call -> {
            for (long i = 0; i < call.integer(2); i++) {
                commandPools.remove(memGetAddress(call.word(3) + i * POINTER_SIZE));
            }
        });
    }

    private void followBindings(HookRegistry hooks) {
        hooks.afterSuccess("vkBindBufferMemory vkBindImageMemory", call -> bindings.put(call.word(1), call.word(2)));
        hooks.afterSuccess(
                "vkBindBufferMemory2",
                call -> VkBindBufferMemoryInfo.create(call.word(2), call.integer(1))
                        .forEach(bind -> bindings.put(bind.buffer(), bind.memory())));
        hooks.afterSuccess(
                "vkBindImageMemory2",
                call -> VkBindImageMemoryInfo.create(call.word(2), call.integer(1))
                        .forEach(bind -> bindings.put(bind.image(), bind.memory())));
        hooks.before("vkSetDebugUtilsObjectNameEXT", call -> {
            var info = VkDebugUtilsObjectNameInfoEXT.create(call.word(1));
            if (info.objectType() == VK_OBJECT_TYPE_IMAGE || info.objectType() == VK_OBJECT_TYPE_BUFFER) {
                names.put(info.objectHandle(), Objects.requireNonNullElse(info.pObjectNameString(), ""));
            }
        });
        hooks.before("vkDestroyBuffer vkDestroyImage", call -> {
            bindings.remove(call.word(1));
            names.remove(call.word(1));
        });
    }
}
