package dev.frontrow.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.lwjgl.system.MemoryUtil.NULL;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memIntBuffer;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memUTF8;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_1_0;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_INCOMPLETE;
import static org.lwjgl.vulkan.VK10.VK_MAX_EXTENSION_NAME_SIZE;
import static org.lwjgl.vulkan.VK10.VK_MAX_PHYSICAL_DEVICE_NAME_SIZE;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.VK_TRUE;
import static org.lwjgl.vulkan.VK11.VK_API_VERSION_1_1;
import static org.lwjgl.vulkan.VK14.VK_API_VERSION_1_4;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_QUEUE_FAMILY_GLOBAL_PRIORITY_PROPERTIES;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;
import org.lwjgl.vulkan.VkQueueFamilyGlobalPriorityProperties;
import org.lwjgl.vulkan.VkQueueFamilyProperties2;

/** What the physical device claims to be: version, name, extensions, features and listed priorities. */
final class PhysicalDeviceHooks {
    private static final String ENUMERATE = "vkEnumerateDeviceExtensionProperties";

    private final ProfileData profile;
    private final HookRegistry hooks;
    private volatile int applicationVersion;

    PhysicalDeviceHooks(ProfileData profile, HookRegistry hooks) {
        this.profile = profile;
        this.hooks = hooks;
        hooks.before("vkCreateInstance", this::capApplicationVersion);
        if (profile.route == PriorityRoute.CORE) {
            hooks.afterSuccess("vkEnumerateInstanceVersion", call -> memPutInt(call.word(0), VK_API_VERSION_1_4));
        }
        hooks.on(ENUMERATE, call -> call.word(1) == NULL ? listExtensions(call) : call.proceed());
        hooks.after("vkGetPhysicalDeviceProperties", call -> editProperties(call.word(1)));
        hooks.after(
                "vkGetPhysicalDeviceProperties2",
                call -> editProperties(call.word(1) + VkPhysicalDeviceProperties2.PROPERTIES));
        hooks.after(
                "vkGetPhysicalDeviceFeatures",
                call -> profile.hiddenFeatures.forEach(feature -> clear(feature.inVulkan10(call.word(1)))));
        hooks.after("vkGetPhysicalDeviceFeatures2", call -> editFeatures(call.word(1)));
        hooks.after("vkGetPhysicalDeviceQueueFamilyProperties2", this::listLevels);
    }

    /** Whether Vulkan 1.4 is in force: the device and the latest instance must both have it. */
    boolean hasCorePriority(long gpu) {
        try (var properties = VkPhysicalDeviceProperties.calloc()) {
            hooks.callLoader("vkGetPhysicalDeviceProperties", gpu, properties.address());
            return profile.cap(Math.min(applicationVersion, properties.apiVersion())) >= VK_API_VERSION_1_4;
        }
    }

    /** The validation layer below then holds the application to the simulated version. */
    private void capApplicationVersion(InterceptedCall call) {
        VkApplicationInfo application =
                VkInstanceCreateInfo.create(call.word(0)).pApplicationInfo();
        applicationVersion = application == null ? VK_API_VERSION_1_0 : application.apiVersion();
        // An instance keeps the queries of 1.1 even when its device is older.
        int capped = Math.max(profile.cap(applicationVersion), VK_API_VERSION_1_1);
        if (application != null && capped < applicationVersion) {
            call.edit(application.address() + VkApplicationInfo.APIVERSION, capped);
        }
    }

    private int listExtensions(InterceptedCall call) {
        long count = call.scratch(Integer.BYTES);
        int result = (int) hooks.callLoader(ENUMERATE, call.word(0), NULL, count, NULL);
        long real = call.scratch((long) memGetInt(count) * VkExtensionProperties.SIZEOF);
        if (result == VK_SUCCESS) {
            result = (int) hooks.callLoader(ENUMERATE, call.word(0), NULL, count, real);
        }
        if (result < 0) {
            return result;
        }
        var versions = new LinkedHashMap<String, Integer>();
        VkExtensionProperties.create(real, memGetInt(count))
                .forEach(extension -> versions.put(extension.extensionNameString(), extension.specVersion()));
        profile.extensions.forEach((name, listed) ->
                versions.compute(name, (unused, version) -> listed ? Objects.requireNonNullElse(version, 1) : null));

        long out = call.word(3);
        int written = out == NULL ? versions.size() : Math.min(versions.size(), memGetInt(call.word(2)));
        memPutInt(call.word(2), written);
        List<String> names = List.copyOf(versions.keySet());
        for (int i = 0; out != NULL && i < written; i++) {
            long entry = out + (long) i * VkExtensionProperties.SIZEOF;
            memUTF8(names.get(i), true, memByteBuffer(entry, VK_MAX_EXTENSION_NAME_SIZE));
            memPutInt(entry + VkExtensionProperties.SPECVERSION, versions.getOrDefault(names.get(i), 1));
        }
        return written < versions.size() ? VK_INCOMPLETE : VK_SUCCESS;
    }

    private void editProperties(long address) {
        var properties = VkPhysicalDeviceProperties.create(address);
        memPutInt(address + VkPhysicalDeviceProperties.APIVERSION, profile.cap(properties.apiVersion()));
        if (profile.videoMemory > 0) {
            memPutInt(
                    address + VkPhysicalDeviceProperties.DEVICETYPE,
                    profile.memoryTable.isIntegrated()
                            ? VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU
                            : VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU);
        }
        // Whatever prints the name then says that its figures are simulated.
        if (!profile.name.equals(DriverProfile.NATIVE.name())) {
            byte[] name = ("Simulated " + profile.name + " on " + properties.deviceNameString()).getBytes(UTF_8);
            properties
                    .deviceName()
                    .put(name, 0, Math.min(name.length, VK_MAX_PHYSICAL_DEVICE_NAME_SIZE - 1))
                    .put((byte) 0);
        }
    }

    private static void clear(long field) {
        if (field != NULL) {
            memPutInt(field, VK_FALSE);
        }
    }

    private void editFeatures(long head) {
        profile.hiddenFeatures.forEach(feature -> clear(feature.inChain(head)));
        for (FeatureFlag flag : FeatureFlag.values()) {
            Boolean offered = profile.features.get(flag.feature);
            if (offered != null && flag.in(head) != NULL) {
                memPutInt(flag.in(head), offered ? VK_TRUE : VK_FALSE);
            }
        }
    }

    private void listLevels(InterceptedCall call) {
        Set<QueueLevel> listed = profile.listed;
        if (listed == null || call.word(2) == NULL) {
            return;
        }
        int[] levels = listed.stream().mapToInt(QueueLevel::vulkan).sorted().toArray();
        for (var family : VkQueueFamilyProperties2.create(call.word(2), memGetInt(call.word(1)))) {
            long list =
                    InterceptedCall.find(family.address(), VK_STRUCTURE_TYPE_QUEUE_FAMILY_GLOBAL_PRIORITY_PROPERTIES);
            if (list != NULL) {
                memPutInt(list + VkQueueFamilyGlobalPriorityProperties.PRIORITYCOUNT, levels.length);
                memIntBuffer(list + VkQueueFamilyGlobalPriorityProperties.PRIORITIES, levels.length)
                        .put(levels);
            }
        }
    }
}
