package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memCopy;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
import static org.lwjgl.vulkan.VK10.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
import static org.lwjgl.vulkan.VK10.VK_NULL_HANDLE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK11.VK_IMAGE_CREATE_DISJOINT_BIT;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO;

import java.nio.LongBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBindBufferMemoryInfo;
import org.lwjgl.vulkan.VkBindImageMemoryInfo;
import org.lwjgl.vulkan.VkDeviceImageMemoryRequirements;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageMemoryRequirementsInfo2;
import org.lwjgl.vulkan.VkMemoryAllocateFlagsInfo;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryDedicatedAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkMemoryRequirements2;

/**
 * Puts real memory behind the simulated memory types, whatever types the real driver has.
 *
 * <p>A simulated type may accept both buffers and images where no real type does. So an allocation takes the real type
 * that suits the resource it is probably for: the latest one. A resource that turns out not to accept that type is
 * bound to a twin, which is a second real allocation of the same size that the application never sees.
 */
final class BackingHooks {
    private static final int ANY_TYPE = -1;

    private record Handle(long device, long handle) {}

    private record Resource(ResourceCategory kind, int realTypeBits) {}

    /** @param real the real allocations by their type: the application's own, and its twins */
    private record Backing(int type, long size, int allocateFlags, Map<Integer, Long> real) {}

    private static final Resource UNKNOWN_IMAGE = new Resource(ResourceCategory.COLOR_IMAGE, ANY_TYPE);

    private final MemoryLayout simulated;
    private final CallHistory history;
    private final DeviceHooks devices;
    private final HeapHooks heaps;
    private final Map<Handle, Resource> buffers = new ConcurrentHashMap<>();
    private final Map<Handle, Resource> images = new ConcurrentHashMap<>();
    private final Map<Handle, Backing> backings = new ConcurrentHashMap<>();

    /** The real types that each device's latest resource accepts, for each simulated type that it accepts. */
    private final Map<Handle, Integer> latestTypeBits = new ConcurrentHashMap<>();

    private BackingHooks(MemoryLayout simulated, CallHistory history, DeviceHooks devices, HeapHooks heaps) {
        this.simulated = simulated;
        this.history = history;
        this.devices = devices;
        this.heaps = heaps;
    }

    static void install(
            MemoryLayout simulated, HookRegistry hooks, CallHistory history, DeviceHooks devices, HeapHooks heaps) {
        var backing = new BackingHooks(simulated, history, devices, heaps);
        backing.followResources(hooks);
        backing.answerRequirements(hooks);
        backing.followMemory(hooks);
    }

    private void followMemory(HookRegistry hooks) {
        hooks.on("vkAllocateMemory", this::allocate);
        hooks.before("vkFreeMemory", this::freeTwins);
        hooks.on("vkBindBufferMemory", call -> bindOne(call, buffers));
        hooks.on("vkBindImageMemory", call -> bindOne(call, images));
        hooks.on("vkBindBufferMemory2", call -> bindMany(call, buffers, VkBindBufferMemoryInfo.SIZEOF));
        hooks.on("vkBindImageMemory2", call -> bindMany(call, images, VkBindImageMemoryInfo.SIZEOF));
        // Simulated lazy memory is ordinary below, where this call would be invalid. It reports nothing committed.
        hooks.on("vkGetDeviceMemoryCommitment", call -> {
            memPutLong(call.word(2), 0);
            return 0;
        });
        hooks.before(
                "vkDestroyDevice",
                call -> List.of(buffers, images, backings, latestTypeBits)
                        .forEach(map -> map.keySet().removeIf(key -> key.device == call.word(0))));
    }

    private void followResources(HookRegistry hooks) {
        hooks.afterSuccess("vkCreateBuffer", call -> {
            int bits = realTypeBits(call, "vkGetBufferMemoryRequirements");
            created(call, buffers, new Resource(ResourceCategory.LINEAR, bits));
        });
        hooks.afterSuccess("vkCreateImage", call -> {
            var info = VkImageCreateInfo.create(call.word(1));
            // A disjoint image has requirements only plane by plane.
            boolean disjoint = (info.flags() & VK_IMAGE_CREATE_DISJOINT_BIT) != 0;
            int bits = disjoint ? ANY_TYPE : realTypeBits(call, "vkGetImageMemoryRequirements");
            created(call, images, new Resource(ResourceCategory.of(info), bits));
        });
        hooks.before("vkDestroyBuffer", call -> buffers.remove(new Handle(call.word(0), call.word(1))));
        hooks.before("vkDestroyImage", call -> images.remove(new Handle(call.word(0), call.word(1))));
    }

    private int realTypeBits(InterceptedCall create, String query) {
        long requirements = create.scratch(VkMemoryRequirements.SIZEOF);
        devices.of(create.word(0)).callReal(query, memGetLong(create.word(3)), requirements);
        return VkMemoryRequirements.nmemoryTypeBits(requirements);
    }

    private void created(InterceptedCall create, Map<Handle, Resource> resources, Resource resource) {
        resources.put(new Handle(create.word(0), memGetLong(create.word(3))), resource);
        remember(create.word(0), resource);
    }

    private void remember(long device, Resource resource) {
        for (int type = 0; type < simulated.types().size(); type++) {
            if (simulated.types().get(type).accepts().contains(resource.kind)) {
                latestTypeBits.put(new Handle(device, type), resource.realTypeBits);
            }
        }
    }

    private void answerRequirements(HookRegistry hooks) {
        int inner = VkMemoryRequirements2.MEMORYREQUIREMENTS;
        hooks.after("vkGetBufferMemoryRequirements", call -> answer(call, 0, ResourceCategory.LINEAR));
        hooks.after(
                "vkGetBufferMemoryRequirements2 vkGetDeviceBufferMemoryRequirements",
                call -> answer(call, inner, ResourceCategory.LINEAR));
        hooks.after("vkGetImageMemoryRequirements", call -> answer(call, 0, kindOf(call, call.word(1))));
        hooks.after(
                "vkGetImageMemoryRequirements2",
                call -> answer(call, inner, kindOf(call, VkImageMemoryRequirementsInfo2.nimage(call.word(1)))));
        hooks.after(
                "vkGetDeviceImageMemoryRequirements",
                call -> answer(
                        call, inner, ResourceCategory.of(VkDeviceImageMemoryRequirements.npCreateInfo(call.word(1)))));
    }

    private ResourceCategory kindOf(InterceptedCall call, long image) {
        return images.getOrDefault(new Handle(call.word(0), image), UNKNOWN_IMAGE).kind;
    }

    private void answer(InterceptedCall call, int offset, ResourceCategory kind) {
        long requirements = call.word(2) + offset;
        remember(call.word(0), new Resource(kind, VkMemoryRequirements.nmemoryTypeBits(requirements)));
        memPutInt(requirements + VkMemoryRequirements.MEMORYTYPEBITS, simulated.typeBits(kind));
    }

    private int allocate(InterceptedCall call) {
        SimulatedDevice device = devices.of(call.word(0));
        var info = VkMemoryAllocateInfo.create(call.word(1));
        int type = info.memoryTypeIndex();
        int flags = simulated.types().get(type).flags();
        int wanted = dedicatedTo(call)
                .map(Resource::realTypeBits)
                .orElse(latestTypeBits.getOrDefault(new Handle(device.handle, type), ANY_TYPE));
        MemoryLayout real = heaps.realLayout(device.gpu);
        Optional<Integer> suited = RealTypeChoice.best(real, flags, wanted);
        if (suited.isEmpty()) {
            // An optimal image in memory that can be mapped. It gets a twin, so this memory is not dedicated to it.
            call.unlink(info.address(), VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO);
        }
        int realType =
                suited.or(() -> RealTypeChoice.best(real, flags, ANY_TYPE)).orElseThrow();
        call.edit(info.address() + VkMemoryAllocateInfo.MEMORYTYPEINDEX, realType);
        int result = call.proceedForResult();
        if (result == VK_SUCCESS) {
            long memory = memGetLong(call.word(3));
            long flagsInfo = InterceptedCall.find(info.address(), VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO);
            int allocateFlags = flagsInfo == NULL ? 0 : VkMemoryAllocateFlagsInfo.nflags(flagsInfo);
            backings.put(
                    new Handle(device.handle, memory),
                    new Backing(type, info.allocationSize(), allocateFlags, new HashMap<>(Map.of(realType, memory))));
        }
        return result;
    }

    private Optional<Resource> dedicatedTo(InterceptedCall allocate) {
        long struct = InterceptedCall.find(allocate.word(1), VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO);
        if (struct == NULL) {
            return Optional.empty();
        }
        var dedicated = VkMemoryDedicatedAllocateInfo.create(struct);
        return Optional.ofNullable(
                dedicated.image() != VK_NULL_HANDLE
                        ? images.get(new Handle(allocate.word(0), dedicated.image()))
                        : buffers.get(new Handle(allocate.word(0), dedicated.buffer())));
    }

    private void freeTwins(InterceptedCall call) {
        Backing backing = backings.remove(new Handle(call.word(0), call.word(1)));
        if (backing != null) {
            backing.real.values().stream()
                    .filter(memory -> memory != call.word(1))
                    .forEach(twin -> devices.of(call.word(0)).callReal("vkFreeMemory", twin, NULL));
        }
    }

    private long bindOne(InterceptedCall call, Map<Handle, Resource> resources) {
        Optional<Long> memory = realMemory(call.word(0), resources, call.word(1), call.word(2));
        memory.ifPresent(real -> call.replace(2, real));
        return memory.isPresent() ? call.proceed() : VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }

    /** Both kinds of bind info start with the resource and its memory. */
    private long bindMany(InterceptedCall call, Map<Handle, Resource> resources, int stride) {
        int count = call.integer(1);
        // A copy, because the application's structs are constant.
        long copies = call.scratch((long) count * stride);
        memCopy(call.word(2), copies, (long) count * stride);
        for (long bind = copies; bind < copies + (long) count * stride; bind += stride) {
            Optional<Long> memory = realMemory(
                    call.word(0),
                    resources,
                    VkBindBufferMemoryInfo.nbuffer(bind),
                    VkBindBufferMemoryInfo.nmemory(bind));
            if (memory.isEmpty()) {
                return VK_ERROR_OUT_OF_DEVICE_MEMORY;
            }
            VkBindBufferMemoryInfo.nmemory(bind, memory.get());
        }
        call.replace(2, copies);
        return call.proceed();
    }

    /** The real allocation to bind a resource to; empty if the real driver has no room for a twin. */
    private Optional<Long> realMemory(long device, Map<Handle, Resource> resources, long handle, long memory) {
        Resource resource = resources.get(new Handle(device, handle));
        Backing backing = backings.get(new Handle(device, memory));
        if (resource == null || backing == null) {
            return Optional.of(memory);
        }
        MemoryLayout.MemoryType type = simulated.types().get(backing.type);
        if (!type.accepts().contains(resource.kind)) {
            history.violation(
                    "a resource bound to memory type " + backing.type + ", which its memoryTypeBits leave out");
        }
        synchronized (backing) {
            Optional<Long> existing = backing.real.entrySet().stream()
                    .filter(real -> (resource.realTypeBits >>> real.getKey() & 1) != 0)
                    .map(Map.Entry::getValue)
                    .min(Comparator.comparing(real -> real != memory));
            if (resource.kind == ResourceCategory.LINEAR
                    && type.has(VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT)
                    && !existing.equals(Optional.of(memory))) {
                throw new IllegalStateException("the real driver cannot put this resource in the mapped memory");
            }
            return existing.or(() -> allocateTwin(devices.of(device), backing, resource));
        }
    }

    private Optional<Long> allocateTwin(SimulatedDevice device, Backing backing, Resource resource) {
        int flags = simulated.types().get(backing.type).flags() & VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
        int realType = RealTypeChoice.best(heaps.realLayout(device.gpu), flags, resource.realTypeBits)
                .orElseThrow();
        try (MemoryStack stack = stackPush()) {
            var info = VkMemoryAllocateInfo.calloc(stack)
                    .sType$Default()
                    .allocationSize(backing.size)
                    .memoryTypeIndex(realType);
            if (backing.allocateFlags != 0) {
                info.pNext(
                        VkMemoryAllocateFlagsInfo.calloc(stack).sType$Default().flags(backing.allocateFlags));
            }
            LongBuffer twin = stack.mallocLong(1);
            if (device.callReal("vkAllocateMemory", info.address(), NULL, memAddress(twin)) != VK_SUCCESS) {
                return Optional.empty();
            }
            backing.real.put(realType, twin.get(0));
            return Optional.of(twin.get(0));
        }
    }
}
