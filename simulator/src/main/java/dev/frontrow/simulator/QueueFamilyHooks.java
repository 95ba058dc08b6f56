package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memCopy;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_GRAPHICS_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_EXCLUSIVE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkBufferMemoryBarrier;
import org.lwjgl.vulkan.VkBufferMemoryBarrier2;
import org.lwjgl.vulkan.VkCommandPoolCreateInfo;
import org.lwjgl.vulkan.VkDependencyInfo;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueInfo2;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkImageMemoryBarrier2;
import org.lwjgl.vulkan.VkQueueFamilyProperties;
import org.lwjgl.vulkan.VkQueueFamilyProperties2;

/**
 * Shows the application the real driver's first queue family, which is taken to draw, and then families that only transfer
 * or compute. Below, all are family 0, so ownership transfers are recorded here and become plain barriers.
 */
final class QueueFamilyHooks {
    private static final int GRAPHICS = 0;

    private static final int NO_LAYOUT = -1;

    /** Where the fields stand in one kind of barrier. The second family and layout follow the first. */
    private record Barrier(int size, int resource, int families, int layouts) {}

    private static final Barrier BUFFER = new Barrier(
            VkBufferMemoryBarrier.SIZEOF,
            VkBufferMemoryBarrier.BUFFER,
            VkBufferMemoryBarrier.SRCQUEUEFAMILYINDEX,
            NO_LAYOUT);
    private static final Barrier BUFFER_2 = new Barrier(
            VkBufferMemoryBarrier2.SIZEOF,
            VkBufferMemoryBarrier2.BUFFER,
            VkBufferMemoryBarrier2.SRCQUEUEFAMILYINDEX,
            NO_LAYOUT);
    private static final Barrier IMAGE = new Barrier(
            VkImageMemoryBarrier.SIZEOF,
            VkImageMemoryBarrier.IMAGE,
            VkImageMemoryBarrier.SRCQUEUEFAMILYINDEX,
            VkImageMemoryBarrier.OLDLAYOUT);
    private static final Barrier IMAGE_2 = new Barrier(
            VkImageMemoryBarrier2.SIZEOF,
            VkImageMemoryBarrier2.IMAGE,
            VkImageMemoryBarrier2.SRCQUEUEFAMILYINDEX,
            VkImageMemoryBarrier2.OLDLAYOUT);

    private final CallHistory history;
    private final ObjectHooks objects;

    /** The {@code VkQueueFlags} of the families from 1 on. */
    private final List<Integer> added = new ArrayList<>();

    private QueueFamilyHooks(ProfileData profile, CallHistory history, ObjectHooks objects) {
        if (profile.transferFamily) {
            added.add(VK_QUEUE_TRANSFER_BIT);
        }
        if (profile.computeFamily) {
            added.add(VK_QUEUE_COMPUTE_BIT | VK_QUEUE_TRANSFER_BIT);
        }
        this.history = history;
        this.objects = objects;
    }

    static void install(ProfileData profile, HookRegistry hooks, CallHistory history, ObjectHooks objects) {
        var family = new QueueFamilyHooks(profile, history, objects);
        hooks.on(
                "vkGetPhysicalDeviceQueueFamilyProperties",
                call -> family.listFamilies(call, VkQueueFamilyProperties.SIZEOF, 0));
        hooks.on(
                "vkGetPhysicalDeviceQueueFamilyProperties2",
                call -> family.listFamilies(
                        call, VkQueueFamilyProperties2.SIZEOF, VkQueueFamilyProperties2.QUEUEFAMILYPROPERTIES));
        hooks.on("vkGetPhysicalDeviceSurfaceSupportKHR", call -> {
            memPutInt(call.word(3), VK_FALSE);
            return call.integer(1) != GRAPHICS ? VK_SUCCESS : call.proceed();
        });
        hooks.before("vkCreateDevice", QueueFamilyHooks::mergeQueues);
        hooks.before("vkGetDeviceQueue", call -> call.replace(1, GRAPHICS));
        hooks.before(
                "vkGetDeviceQueue2", call -> call.edit(call.word(1) + VkDeviceQueueInfo2.QUEUEFAMILYINDEX, GRAPHICS));
        hooks.before(
                "vkCreateCommandPool",
                call -> call.edit(call.word(1) + VkCommandPoolCreateInfo.QUEUEFAMILYINDEX, GRAPHICS));
        hooks.before(
                "vkCreateBuffer",
                call -> call.edit(call.word(1) + VkBufferCreateInfo.SHARINGMODE, VK_SHARING_MODE_EXCLUSIVE));
        hooks.before(
                "vkCreateImage",
                call -> call.edit(call.word(1) + VkImageCreateInfo.SHARINGMODE, VK_SHARING_MODE_EXCLUSIVE));

        hooks.before("vkCmdPipelineBarrier", call -> {
            family.translate(call, BUFFER, call.integer(6), call.word(7));
            family.translate(call, IMAGE, call.integer(8), call.word(9));
        });
        hooks.before("vkCmdPipelineBarrier2", call -> {
            long info = call.word(1);
            family.translate(
                    call,
                    BUFFER_2,
                    VkDependencyInfo.nbufferMemoryBarrierCount(info),
                    memGetAddress(info + VkDependencyInfo.PBUFFERMEMORYBARRIERS));
            family.translate(
                    call,
                    IMAGE_2,
                    VkDependencyInfo.nimageMemoryBarrierCount(info),
                    memGetAddress(info + VkDependencyInfo.PIMAGEMEMORYBARRIERS));
        });
        family.require(
                hooks,
                VK_QUEUE_GRAPHICS_BIT,
                "vkCmdBlitImage vkCmdBlitImage2 vkCmdResolveImage vkCmdBeginRendering vkCmdBeginRenderPass");
        family.require(hooks, VK_QUEUE_COMPUTE_BIT, "vkCmdClearColorImage vkCmdDispatch");
    }

    /** Makes some commands a violation on an added family that lacks a capability. */
    private void require(HookRegistry hooks, int capability, String commands) {
        for (String command : commands.split(" ", -1)) {
            hooks.before(command, call -> {
                int family = objects.familyOf(call.word(0));
                if (family > GRAPHICS && (added.get(family - 1) & capability) == 0) {
                    String name = added.get(family - 1) == VK_QUEUE_TRANSFER_BIT ? "transfer" : "compute";
                    history.violation(command + " in a command buffer of the " + name + " family");
                }
            });
        }
    }

    private long listFamilies(InterceptedCall call, int stride, int offset) {
        long count = call.word(1);
        long out = call.word(2);
        int families = 1 + added.size();
        int written = out == NULL ? families : Math.min(families, memGetInt(count));
        if (out != NULL && written > 0) {
            memPutInt(count, 1);
            call.proceed();
            for (int family = 1; family < written; family++) {
                long properties = out + (long) family * stride + offset;
                memCopy(out + offset, properties, VkQueueFamilyProperties.SIZEOF);
                memPutInt(properties + VkQueueFamilyProperties.QUEUEFLAGS, added.get(family - 1));
                memPutInt(properties + VkQueueFamilyProperties.QUEUECOUNT, 1);
            }
        }
        memPutInt(count, written);
        return 0;
    }

    private static void mergeQueues(InterceptedCall call) {
        List<VkDeviceQueueCreateInfo> queues = DeviceHooks.queuesOf(VkDeviceCreateInfo.create(call.word(1)));
        long kept = queues.stream()
                .filter(queue -> queue.queueFamilyIndex() == GRAPHICS)
                .findFirst()
                .orElse(queues.get(0))
                .address();
        call.edit(kept + VkDeviceQueueCreateInfo.QUEUEFAMILYINDEX, GRAPHICS);
        call.editPointer(call.word(1) + VkDeviceCreateInfo.PQUEUECREATEINFOS, kept);
        call.edit(call.word(1) + VkDeviceCreateInfo.QUEUECREATEINFOCOUNT, 1);
    }

    private void translate(InterceptedCall call, Barrier kind, int count, long barriers) {
        int family = objects.familyOf(call.word(0));
        for (long i = 0; i < count; i++) {
            long barrier = barriers + i * kind.size;
            int from = memGetInt(barrier + kind.families);
            int to = memGetInt(barrier + kind.families + Integer.BYTES);
            call.edit(barrier + kind.families, VK_QUEUE_FAMILY_IGNORED);
            call.edit(barrier + kind.families + Integer.BYTES, VK_QUEUE_FAMILY_IGNORED);
            if (from == to) {
                continue;
            }
            boolean image = kind.layouts != NO_LAYOUT;
            int oldLayout = image ? memGetInt(barrier + kind.layouts) : 0;
            int newLayout = image ? memGetInt(barrier + kind.layouts + Integer.BYTES) : 0;
            var transfer = new OwnershipTransfer(memGetLong(barrier + kind.resource), from, to, oldLayout, newLayout);
            if (family == from) {
                history.releases.add(transfer);
            } else if (family == to) {
                history.acquires.add(transfer);
                if (image) {
                    // Both halves name the change of layout, but it happens once, and the release has done it.
                    call.edit(barrier + kind.layouts, newLayout);
                }
            } else {
                history.violation("an ownership transfer recorded on neither of its families: " + transfer);
            }
        }
    }
}
