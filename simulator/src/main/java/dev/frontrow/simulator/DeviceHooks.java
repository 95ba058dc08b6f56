package dev.frontrow.simulator;

import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.Pointer.POINTER_SIZE;
import static org.lwjgl.vulkan.EXTGlobalPriority.VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTGlobalPriorityQuery.VK_EXT_GLOBAL_PRIORITY_QUERY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRGlobalPriority.VK_KHR_GLOBAL_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPortabilitySubset.VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_ERROR_EXTENSION_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_FEATURE_NOT_PRESENT;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INITIALIZATION_FAILED;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_DEVICE_QUEUE_GLOBAL_PRIORITY_CREATE_INFO;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lwjgl.PointerBuffer;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueCreateInfo;
import org.lwjgl.vulkan.VkDeviceQueueGlobalPriorityCreateInfo;

/** Grants or refuses {@code vkCreateDevice}, and knows the devices that are alive. */
final class DeviceHooks {
    private static final int PRIORITY_INFO = VK_STRUCTURE_TYPE_DEVICE_QUEUE_GLOBAL_PRIORITY_CREATE_INFO;
    private static final String PORTABILITY = VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME;

    private final ProfileData profile;
    private final HookRegistry hooks;
    private final CallHistory history;
    private final PhysicalDeviceHooks gpus;

    /** By the handle of the device, and of each of its queues. */
    private final Map<Long, SimulatedDevice> devices = new ConcurrentHashMap<>();

    DeviceHooks(ProfileData profile, HookRegistry hooks, CallHistory history, PhysicalDeviceHooks gpus) {
        this.profile = profile;
        this.hooks = hooks;
        this.history = history;
        this.gpus = gpus;
        hooks.on("vkCreateDevice", this::create);
        hooks.before("vkDestroyDevice", call -> devices.values().removeIf(device -> device.handle == call.word(0)));
        hooks.after("vkGetDeviceQueue", call -> devices.put(memGetAddress(call.word(3)), of(call.word(0))));
        hooks.after("vkGetDeviceQueue2", call -> devices.put(memGetAddress(call.word(2)), of(call.word(0))));
    }

    SimulatedDevice of(long deviceOrQueue) {
        return Objects.requireNonNull(devices.get(deviceOrQueue), "the device is not alive");
    }

    void loseAll() {
        devices.values().forEach(device -> device.lost = true);
    }

    /** An application may free anything once it hears of a loss, so the real device must have stopped by then. */
    int reportLoss(SimulatedDevice device) {
        device.queues.writeLock().lock();
        try {
            int result = device.callReal("vkDeviceWaitIdle");
            return result == VK_SUCCESS ? VK_ERROR_DEVICE_LOST : result;
        } finally {
            device.queues.writeLock().unlock();
        }
    }

    private int create(InterceptedCall call) {
        var info = VkDeviceCreateInfo.create(call.word(1));
        List<String> extensions = extensionsOf(info);
        Set<String> features = Arrays.stream(FeatureFlag.values())
                .filter(flag -> flag.in(info.address()) != NULL && memGetInt(flag.in(info.address())) != VK_FALSE)
                .map(flag -> flag.feature)
                .collect(Collectors.toSet());
        List<Integer> families = queuesOf(info).stream()
                .map(VkDeviceQueueCreateInfo::queueFamilyIndex)
                .toList();
        Optional<QueueLevel> level = levelOf(info);
        checkRules(call.word(0), info, extensions, level.isPresent());

        int refusal = refusal(level.orElse(QueueLevel.MEDIUM), features.contains(ProfileData.QUERY_FEATURE));
        int result;
        if (extensions.stream().anyMatch(name -> !profile.extensions.getOrDefault(name, true))) {
            result = VK_ERROR_EXTENSION_NOT_PRESENT;
        } else if (features.stream().anyMatch(name -> !profile.features.getOrDefault(name, true))
                || enablesHiddenFeature(info)) {
            result = VK_ERROR_FEATURE_NOT_PRESENT;
        } else if (refusal != VK_SUCCESS && !profile.refusesLate) {
            result = refusal;
        } else {
            hideWhatIsSimulated(call, info, extensions);
            result = call.proceedForResult();
        }
        if (result == VK_SUCCESS) {
            long handle = memGetAddress(call.word(3));
            devices.put(handle, new SimulatedDevice(hooks, handle, call.word(0), features, refusal));
        }
        Set<String> reported = features.stream()
                .filter(ProfileData.PRIORITY_FEATURES::contains)
                .collect(Collectors.toSet());
        history.attempts.add(new DeviceAttempt(level, result, families, extensions, reported));
        return result;
    }

    private boolean enablesHiddenFeature(VkDeviceCreateInfo info) {
        long vulkan10 = memGetAddress(info.address() + VkDeviceCreateInfo.PENABLEDFEATURES);
        return profile.hiddenFeatures.stream()
                .flatMapToLong(feature -> LongStream.of(feature.inVulkan10(vulkan10), feature.inChain(info.address())))
                .anyMatch(field -> field != NULL && memGetInt(field) != VK_FALSE);
    }

    private int refusal(QueueLevel level, boolean queryEnabled) {
        if (profile.listed != null && !profile.listed.contains(level) && (queryEnabled || !profile.grantsUnlisted)) {
            return VK_ERROR_INITIALIZATION_FAILED;
        }
        return profile.refusals.getOrDefault(level, VK_SUCCESS);
    }

    private Optional<QueueLevel> levelOf(VkDeviceCreateInfo info) {
        var byFamily = new HashMap<Integer, Integer>();
        int highest = 0;
        for (VkDeviceQueueCreateInfo queue : queuesOf(info)) {
            checkNotDoubled(queue.address());
            long struct = InterceptedCall.find(queue.address(), PRIORITY_INFO);
            int asked = struct == NULL ? 0 : VkDeviceQueueGlobalPriorityCreateInfo.nglobalPriority(struct);
            highest = Math.max(highest, asked);
            int level = asked == 0 ? QueueLevel.MEDIUM.vulkan() : asked;
            if (byFamily.computeIfAbsent(queue.queueFamilyIndex(), unused -> level) != level) {
                history.violation("two global priorities in one queue family");
            }
        }
        return QueueLevel.ofVulkan(highest);
    }

    /** The validation layer never sees what is simulated, so its rules are kept here. */
    private void checkRules(long gpu, VkDeviceCreateInfo info, List<String> extensions, boolean asksForLevel) {
        checkNotDoubled(info.address());
        if (Set.copyOf(extensions).size() < extensions.size()) {
            history.violation("an extension enabled twice: " + extensions);
        }
        boolean khrOrCore = extensions.contains(VK_KHR_GLOBAL_PRIORITY_EXTENSION_NAME) || gpus.hasCorePriority(gpu);
        if (asksForLevel && !khrOrCore && !extensions.contains(VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME)) {
            history.violation("a global priority without its extension");
        }
        boolean query = FeatureFlag.QUERY.in(info.address()) != NULL;
        if (query && !khrOrCore && !extensions.contains(VK_EXT_GLOBAL_PRIORITY_QUERY_EXTENSION_NAME)) {
            history.violation("the globalPriorityQuery struct without its extension");
        }
        if (query && FeatureFlag.CORE_QUERY.in(info.address()) != NULL) {
            history.violation("the globalPriorityQuery struct together with VkPhysicalDeviceVulkan14Features");
        }
        boolean priority = extensions.contains(VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME);
        boolean pageable = extensions.contains(VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME);
        if ((!priority && (pageable || FeatureFlag.PRIORITY.in(info.address()) != NULL))
                || (!pageable && FeatureFlag.PAGEABLE.in(info.address()) != NULL)) {
            history.violation("a memory feature without the extensions that it needs");
        }
        if (profile.extensions.getOrDefault(PORTABILITY, false) && !extensions.contains(PORTABILITY)) {
            history.violation(PORTABILITY + " is listed, so it must be enabled");
        }
    }

    private void checkNotDoubled(long head) {
        for (long struct = InterceptedCall.next(head); struct != NULL; struct = InterceptedCall.next(struct)) {
            if (InterceptedCall.find(struct, memGetInt(struct)) != NULL) {
                history.violation("structure type " + memGetInt(struct) + " twice in one chain");
            }
        }
    }

    private void hideWhatIsSimulated(InterceptedCall call, VkDeviceCreateInfo info, List<String> extensions) {
        long names = memGetAddress(info.address() + VkDeviceCreateInfo.PPENABLEDEXTENSIONNAMES);
        long kept = call.scratch((long) extensions.size() * POINTER_SIZE);
        int count = 0;
        for (int i = 0; i < extensions.size(); i++) {
            if (!profile.extensions.containsKey(extensions.get(i))) {
                memPutAddress(kept + (long) count++ * POINTER_SIZE, memGetAddress(names + (long) i * POINTER_SIZE));
            }
        }
        call.editPointer(info.address() + VkDeviceCreateInfo.PPENABLEDEXTENSIONNAMES, kept);
        call.edit(info.address() + VkDeviceCreateInfo.ENABLEDEXTENSIONCOUNT, count);
        for (FeatureFlag flag : FeatureFlag.values()) {
            if (flag != FeatureFlag.CORE_QUERY && profile.features.containsKey(flag.feature)) {
                call.unlink(info.address(), flag.structType);
            }
        }
        if (profile.route != null) {
            queuesOf(info).forEach(queue -> call.unlink(queue.address(), PRIORITY_INFO));
        }
    }

    static List<VkDeviceQueueCreateInfo> queuesOf(VkDeviceCreateInfo info) {
        VkDeviceQueueCreateInfo.Buffer queues = info.pQueueCreateInfos();
        return queues == null ? List.of() : queues.stream().toList();
    }

    private static List<String> extensionsOf(VkDeviceCreateInfo info) {
        PointerBuffer names = info.ppEnabledExtensionNames();
        return names == null
                ? List.of()
                : IntStream.range(0, names.remaining())
                        .mapToObj(names::getStringUTF8)
                        .toList();
    }
}
