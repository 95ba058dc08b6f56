package dev.frontrow.simulator;

import static org.lwjgl.vulkan.EXTGlobalPriority.VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTGlobalPriorityQuery.VK_EXT_GLOBAL_PRIORITY_QUERY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_EXT_MEMORY_BUDGET_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRGlobalPriority.VK_KHR_GLOBAL_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPresentId.VK_KHR_PRESENT_ID_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPresentWait.VK_KHR_PRESENT_WAIT_EXTENSION_NAME;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_MAKE_API_VERSION;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Describes the driver that a {@link Simulator} imitates. Start from a {@linkplain #named named} profile, and adjust it
 * with the {@code with} methods, each of which returns a changed copy. A profile is immutable, so any thread may use
 * it.
 *
 * <p>The named profiles are based on published driver sources and device reports. Only RADV's memory types have been
 * compared with a real driver.
 */
public final class DriverProfile {
    static final DriverProfile NATIVE = new DriverProfile(new ProfileData());

    final ProfileData data;

    private DriverProfile(ProfileData data) {
        this.data = data;
    }

    /**
     * The names that {@link #named} accepts. The profile {@code native} leaves the real driver as it is, and only
     * records calls.
     */
    public static List<String> names() {
        return ProfileParser.names();
    }

    /**
     * A profile that ships with the simulator.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    public static DriverProfile named(String name) {
        return ProfileParser.named(name);
    }

    /**
     * Parses a profile name followed by options, such as {@code nvidia-windows,vram=512M,denied=realtime}.
     *
     * @throws IllegalArgumentException if the text is invalid; the message names the wrong part and what is allowed
     */
    public static DriverProfile parse(String text) {
        return ProfileParser.parse(text);
    }

    /** The name of the profile that this one started from. */
    public String name() {
        return data.name;
    }

    /** Limits the device's Vulkan version to 1.{@code minor}, where {@code minor} is from 0 to 4. */
    public DriverProfile withApiVersion(int minor) {
        require(minor >= 0 && minor <= 4, "The minor version must be from 0 to 4", minor);
        return with(next -> next.apiVersion = VK_MAKE_API_VERSION(0, 1, minor, 0));
    }

    /** Offers global queue priority through this extension or version only. */
    public DriverProfile withRoute(PriorityRoute route) {
        boolean query = route != PriorityRoute.NONE && route != PriorityRoute.EXT;
        return with(next -> {
            next.route = Objects.requireNonNull(route);
            next.extensions.put(
                    VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME,
                    route == PriorityRoute.EXT || route == PriorityRoute.EXT_QUERY);
            next.extensions.put(VK_EXT_GLOBAL_PRIORITY_QUERY_EXTENSION_NAME, route == PriorityRoute.EXT_QUERY);
            next.extensions.put(VK_KHR_GLOBAL_PRIORITY_EXTENSION_NAME, route == PriorityRoute.KHR);
            next.features.put(ProfileData.QUERY_FEATURE, query);
            next.listed = next.listed != null ? next.listed : Set.of(QueueLevel.values());
        });
    }

    /**
     * Lists these queue priorities, and MEDIUM, as supported. A request for any other fails with
     * {@code VK_ERROR_INITIALIZATION_FAILED}.
     */
    public DriverProfile withListed(QueueLevel... levels) {
        return with(next -> next.listed = EnumSet.of(QueueLevel.MEDIUM, levels));
    }

    /**
     * Sets whether the driver grants queue priorities that it does not list. It does so only if the application leaves
     * {@code globalPriorityQuery} off.
     */
    public DriverProfile withUnlistedGranted(boolean granted) {
        return with(next -> next.grantsUnlisted = granted);
    }

    /**
     * Makes device creation fail with the {@code VkResult} {@code result} if it requests one of these queue priorities.
     * {@code VK_SUCCESS} removes an earlier refusal. Refusing MEDIUM also refuses a device that requests no priority.
     */
    public DriverProfile withRefusal(int result, QueueLevel... levels) {
        require(result <= 0, "A refusal needs an error or VK_SUCCESS", result);
        return with(next -> List.of(levels).forEach(level -> next.refusals.put(level, result)));
    }

    /**
     * Sets whether refusals come late: {@code vkCreateDevice} then succeeds, and {@code vkQueueWaitIdle} and submits
     * return the error instead.
     */
    public DriverProfile withLateRefusal(boolean late) {
        return with(next -> next.refusesLate = late);
    }

    /** Adds a transfer-only queue family. Its work runs on the real graphics queue, in submission order. */
    public DriverProfile withTransferFamily(boolean present) {
        return with(next -> next.transferFamily = present);
    }

    /**
     * Adds a queue family for compute and transfer, listed after any transfer-only one. Its work runs on the real
     * graphics queue, in submission order.
     */
    public DriverProfile withComputeFamily(boolean present) {
        return with(next -> next.computeFamily = present);
    }

    /**
     * Sets the size of video memory, which is the largest device-local heap. On a discrete GPU without pageable memory,
     * an allocation that exceeds the budget fails. A profile that has no {@linkplain #withMemoryTypes memory types} of
     * its own gets the {@code discrete} ones.
     */
    public DriverProfile withVideoMemory(long bytes) {
        require(bytes > 0, "Video memory must be above 0 bytes", bytes);
        return with(next -> next.videoMemory = bytes);
    }

    /** Sets the size of the host heap, if the profile has one. The default is 8 GiB. */
    public DriverProfile withHostMemory(long bytes) {
        require(bytes > 0, "Host memory must be above 0 bytes", bytes);
        return with(next -> next.hostMemory = bytes);
    }

    /**
     * Makes the GPU an integrated one with a single heap if true, or a discrete one if false. If that changes its kind,
     * the profile gets the {@code unified} or {@code discrete} {@linkplain #withMemoryTypes memory types}. Video memory
     * defaults to 4 GiB.
     */
    public DriverProfile withUnifiedMemory(boolean unified) {
        MemoryTable table = data.memoryTable;
        if (unified) {
            return withMemoryTable(table.hasOneHeap() ? table : MemoryTable.UNIFIED);
        }
        return withMemoryTable(table.isIntegrated() ? MemoryTable.DISCRETE : table);
    }

    /**
     * Uses a real driver's heaps and memory types, including which types its buffers and images accept. Video memory
     * defaults to 4 GiB.
     *
     * @param table {@code nvidia}, {@code old-nvidia}, {@code amd}, {@code amd-integrated}, {@code radv},
     *     {@code radv-integrated}, {@code nvk}, {@code apple} or {@code moltenvk-discrete}. There are also the generic
     *     {@code discrete} and {@code unified}, which have three types that accept every resource: device-local,
     *     host-visible, and host-visible and cached.
     */
    public DriverProfile withMemoryTypes(String table) {
        return withMemoryTable(MemoryTable.named(table));
    }

    /**
     * Imitates a driver that rounds allocations up. An allocation of at least half of {@code bytes} counts in its
     * heap's usage as the next multiple of {@code bytes}. 0 turns rounding off.
     */
    public DriverProfile withAllocationRounding(long bytes) {
        require(bytes >= 0, "The rounding must be 0 bytes or more", bytes);
        return with(next -> next.allocationRounding = bytes);
    }

    /**
     * Sets whether allocations succeed beyond the size of a simulated heap, as they do on RADV. Whatever does not fit
     * in a device-local heap counts against host memory. If host memory is over its size at a submit, the device is
     * lost, and the simulator records a {@linkplain Simulator#violations violation}.
     */
    public DriverProfile withOvercommit(boolean overcommits) {
        return with(next -> next.overcommits = overcommits);
    }

    /**
     * Sets whether an allocation that exceeds the budget of video memory always fails, even with pageable memory or on
     * an integrated GPU.
     */
    public DriverProfile withStrictBudget(boolean strict) {
        return with(next -> next.strictBudget = strict);
    }

    /** Offers or hides {@code VK_EXT_memory_priority}. Hiding it hides pageable memory, which depends on it. */
    public DriverProfile withMemoryPriority(boolean offered) {
        return (offered ? this : withPageable(false)).with(next -> {
            next.extensions.put(VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME, offered);
            next.features.put(ProfileData.PRIORITY_FEATURE, offered);
        });
    }

    /** Offers or hides {@code VK_EXT_pageable_device_local_memory}. Offering it offers memory priority too. */
    public DriverProfile withPageable(boolean offered) {
        return (offered ? withMemoryPriority(true) : this).with(next -> {
            next.extensions.put(VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME, offered);
            next.features.put(ProfileData.PAGEABLE_FEATURE, offered);
        });
    }

    /** Lists {@code VK_EXT_pageable_device_local_memory}, but reports its feature as unsupported. */
    public DriverProfile withPageableFeatureOff() {
        return withPageable(true).with(next -> next.features.put(ProfileData.PAGEABLE_FEATURE, false));
    }

    /** Offers or hides {@code VK_EXT_memory_budget}. */
    public DriverProfile withMemoryBudget(boolean offered) {
        return withExtension(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME, offered);
    }

    /**
     * Lists or hides a device extension. If the real driver lacks a listed one, enabling it succeeds but has no effect.
     */
    public DriverProfile withExtension(String name, boolean listed) {
        require(name.matches("\\w{1,255}"), "An extension's name must be letters, digits and underscores", name);
        return with(next -> next.extensions.put(name, listed));
    }

    /**
     * Sets {@code maxMemoryAllocationCount}. An allocation beyond it fails, and is recorded as a
     * {@linkplain Simulator#violations violation}.
     */
    public DriverProfile withAllocationLimit(int count) {
        require(count > 0, "The allocation limit must be above 0", count);
        return with(next -> next.allocationLimit = count);
    }

    /**
     * Hides a core feature of Vulkan 1.0 to 1.3, such as {@code multiDrawIndirect}, so that enabling it fails. It is
     * hidden in {@code VkPhysicalDeviceFeatures} or {@code VkPhysicalDeviceVulkan1xFeatures}, but not in an extension's
     * own feature struct.
     */
    public DriverProfile withFeatureHidden(String name) {
        CoreFeature feature = CoreFeature.named(name);
        return with(next -> next.hiddenFeatures.add(feature));
    }

    /** Lowers the reported limit on sampled images in a shader stage, with and without update-after-bind. */
    public DriverProfile withSampledImageLimit(int count) {
        require(count > 0, "The sampled image limit must be above 0", count);
        return with(next -> next.sampledImageLimit = count);
    }

    /** Lowers the reported limit on samplers in a shader stage, with and without update-after-bind. */
    public DriverProfile withSamplerLimit(int count) {
        require(count > 0, "The sampler limit must be above 0", count);
        return with(next -> next.samplerLimit = count);
    }

    /**
     * Sets whether a swapchain uses video memory, at 4 bytes for each pixel of each image. Creating one can then fail
     * for lack of memory, like any allocation.
     */
    public DriverProfile withSwapchainMemory(boolean counted) {
        return with(next -> next.swapchainMemory = counted);
    }

    /** Sets whether every successful acquire and present returns {@code VK_SUBOPTIMAL_KHR}. */
    public DriverProfile withSuboptimal(boolean always) {
        return with(next -> next.suboptimal = always);
    }

    /**
     * Offers or hides {@code VK_KHR_present_id} and {@code VK_KHR_present_wait}. A simulated wait takes no time: see {@link
     * Simulator#queuedPresents}.
     */
    public DriverProfile withPresentWait(boolean offered) {
        return with(next -> {
            next.extensions.put(VK_KHR_PRESENT_ID_EXTENSION_NAME, offered);
            next.extensions.put(VK_KHR_PRESENT_WAIT_EXTENSION_NAME, offered);
            next.features.put(ProfileData.PRESENT_ID_FEATURE, offered);
            next.features.put(ProfileData.PRESENT_WAIT_FEATURE, offered);
        });
    }

    /**
     * Changes the budget of video memory to {@code bytes} at the given submit, counted from 1, or from the start if
     * {@code submit} is 0. Call it several times to build a schedule.
     */
    public DriverProfile withBudgetAtSubmit(long submit, long bytes) {
        require(submit >= 0, "The submit must be 0 or more", submit);
        return with(next -> next.budgets.put(submit, bytes));
    }

    /** Makes {@code count} consecutive allocations fail, starting at the {@code nth}, counted from 1. */
    public DriverProfile withFailedAllocations(long nth, long count) {
        return with(next -> next.allocationFault = new InjectedFailure(nth, count, VK_ERROR_OUT_OF_DEVICE_MEMORY));
    }

    /**
     * Makes the {@code nth} submit, counted from 1, return the error {@code result}. If that is
     * {@code VK_ERROR_DEVICE_LOST}, the device stays lost.
     */
    public DriverProfile withFailedSubmit(long nth, int result) {
        return with(next -> next.submitFault = new InjectedFailure(nth, 1, result));
    }

    /**
     * Makes {@code count} consecutive calls of {@code vkCreateGraphicsPipelines} fail, starting at the {@code nth},
     * counted from 1.
     */
    public DriverProfile withFailedPipelines(long nth, long count) {
        return with(next -> next.pipelineFault = new InjectedFailure(nth, count, VK_ERROR_OUT_OF_DEVICE_MEMORY));
    }

    /** Loses the surface, as {@link Simulator#loseSurface} does, at the {@code nth} present, counted from 1. */
    public DriverProfile withSurfaceLostAtPresent(long nth) {
        require(nth > 0, "The present must be 1 or more", nth);
        return with(next -> next.surfaceLossPresent = nth);
    }

    private DriverProfile withMemoryTable(MemoryTable table) {
        return with(next -> {
            next.memoryTable = table;
            next.videoMemory = next.videoMemory > 0 ? next.videoMemory : 4L << 30;
        });
    }

    DriverProfile withName(String name) {
        return with(next -> next.name = name);
    }

    @Override
    public String toString() {
        return name();
    }

    private DriverProfile with(Consumer<ProfileData> change) {
        ProfileData next = data.copy();
        change.accept(next);
        return new DriverProfile(next);
    }

    private static void require(boolean holds, String rule, Object value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + value);
        }
    }
}
