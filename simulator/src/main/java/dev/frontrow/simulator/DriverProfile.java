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
 * A driver, described as data. Immutable, so any thread may use it: each {@code with} method returns a changed copy.
 *
 * <p>The named profiles follow published sources and device reports. Only RADV's memory types have been
 * compared with a real driver.
 */
public final class DriverProfile {
    static final DriverProfile NATIVE = new DriverProfile(new ProfileData());

    final ProfileData data;

    private DriverProfile(ProfileData data) {
        this.data = data;
    }

    /** The names that {@link #named} knows. {@code native} changes nothing, and only records. */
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
     * Reads a name and options, such as {@code nvidia-windows,vram=512M,denied=realtime}.
     *
     * @throws IllegalArgumentException with a message that names the faulty part and what is allowed
     */
    public static DriverProfile parse(String text) {
        return ProfileParser.parse(text);
    }

    /** The name of the profile that this one started from. */
    public String name() {
        return data.name;
    }

    /** A device of at most Vulkan 1.{@code minor}, from 0 to 4. */
    public DriverProfile withApiVersion(int minor) {
        require(minor >= 0 && minor <= 4, "The minor version must be from 0 to 4", minor);
        return with(next -> next.apiVersion = VK_MAKE_API_VERSION(0, 1, minor, 0));
    }

    /** Offers global queue priority by this route alone. */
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

    /** Lists these levels, and MEDIUM. Any other fails with {@code VK_ERROR_INITIALIZATION_FAILED}. */
    public DriverProfile withListed(QueueLevel... levels) {
        return with(next -> next.listed = EnumSet.of(QueueLevel.MEDIUM, levels));
    }

    /** Grants levels that are not listed, as long as the application leaves {@code globalPriorityQuery} off. */
    public DriverProfile withUnlistedGranted(boolean granted) {
        return with(next -> next.grantsUnlisted = granted);
    }

    /**
     * Answers a request for these levels with a {@code VkResult}. {@code VK_SUCCESS} lifts a refusal. Refusing MEDIUM
     * also refuses a device that asks for no level.
     */
    public DriverProfile withRefusal(int result, QueueLevel... levels) {
        require(result <= 0, "A refusal needs an error or VK_SUCCESS", result);
        return with(next -> List.of(levels).forEach(level -> next.refusals.put(level, result)));
    }

    /** Creates the device in spite of a refusal, and gives the refusal from {@code vkQueueWaitIdle} and submits. */
    public DriverProfile withLateRefusal(boolean late) {
        return with(next -> next.refusesLate = late);
    }

    /** Adds a queue family that can only transfer. Its work runs on the real graphics queue, in submission order. */
    public DriverProfile withTransferFamily(boolean present) {
        return with(next -> next.transferFamily = present);
    }

    /** Adds a queue family that can compute and transfer, after any that can only transfer. Its work runs likewise. */
    public DriverProfile withComputeFamily(boolean present) {
        return with(next -> next.computeFamily = present);
    }

    /**
     * Video memory of this size, which is the largest device-local heap. Without paging, an allocation past the budget of
     * a discrete GPU fails. A profile with no {@linkplain #withMemoryTypes memory types} of its own gets {@code discrete}.
     */
    public DriverProfile withVideoMemory(long bytes) {
        require(bytes > 0, "Video memory must be above 0 bytes", bytes);
        return with(next -> next.videoMemory = bytes);
    }

    /** The size of the host heap, if there is one; 8 GiB unless set. */
    public DriverProfile withHostMemory(long bytes) {
        require(bytes > 0, "Host memory must be above 0 bytes", bytes);
        return with(next -> next.hostMemory = bytes);
    }

    /**
     * An integrated GPU with one heap, or a discrete one. A profile that is not of that kind already gets the {@linkplain
     * #withMemoryTypes memory types} {@code unified} or {@code discrete}. Video memory is 4 GiB unless set.
     */
    public DriverProfile withUnifiedMemory(boolean unified) {
        MemoryTable table = data.memoryTable;
        if (unified) {
            return withMemoryTable(table.hasOneHeap() ? table : MemoryTable.UNIFIED);
        }
        return withMemoryTable(table.isIntegrated() ? MemoryTable.DISCRETE : table);
    }

    /**
     * The heaps and memory types of a real driver, with the types that its buffers and images accept. Video memory is 4 GiB
     * unless set.
     *
     * @param table {@code nvidia}, {@code old-nvidia}, {@code amd}, {@code amd-integrated}, {@code radv}, {@code
     *     radv-integrated}, {@code nvk}, {@code apple} or {@code moltenvk-discrete}; or {@code discrete} or {@code unified},
     *     whose three types accept everything: device-local, mappable, and mappable and cached
     */
    public DriverProfile withMemoryTypes(String table) {
        return withMemoryTable(MemoryTable.named(table));
    }

    /** Counts an allocation of at least half this size as a multiple of it, in the heap's usage. 0 turns that off. */
    public DriverProfile withAllocationRounding(long bytes) {
        require(bytes >= 0, "The rounding must be 0 bytes or more", bytes);
        return with(next -> next.allocationRounding = bytes);
    }

    /**
     * Grants allocations past the end of a simulated heap, as RADV does. What a device-local heap cannot hold counts
     * against host memory. A submit that finds host memory overfull loses the device, and is a violation.
     */
    public DriverProfile withOvercommit(boolean overcommits) {
        return with(next -> next.overcommits = overcommits);
    }

    /** Refuses an allocation past the budget of simulated video memory, even with paging or on an integrated GPU. */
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

    /** Lists the pageable extension, with its feature false. */
    public DriverProfile withPageableFeatureOff() {
        return withPageable(true).with(next -> next.features.put(ProfileData.PAGEABLE_FEATURE, false));
    }

    /** Offers or hides {@code VK_EXT_memory_budget}. */
    public DriverProfile withMemoryBudget(boolean offered) {
        return withExtension(VK_EXT_MEMORY_BUDGET_EXTENSION_NAME, offered);
    }

    /** Hides any device extension, or lists one in name only: enabling it then succeeds and does nothing. */
    public DriverProfile withExtension(String name, boolean listed) {
        require(name.matches("\\w{1,255}"), "An extension's name must be letters, digits and underscores", name);
        return with(next -> next.extensions.put(name, listed));
    }

    /** Sets {@code maxMemoryAllocationCount}. Going past it fails, and is a violation. */
    public DriverProfile withAllocationLimit(int count) {
        require(count > 0, "The allocation limit must be above 0", count);
        return with(next -> next.allocationLimit = count);
    }

    /**
     * Hides a feature of Vulkan 1.0 to 1.3, such as {@code multiDrawIndirect}, so that enabling it fails. It is hidden in
     * {@code VkPhysicalDeviceFeatures} or the struct of its version, and not in the struct of an extension.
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

    /** Makes a swapchain take video memory, 4 bytes for each pixel of its images, and be refused as an allocation is. */
    public DriverProfile withSwapchainMemory(boolean counted) {
        return with(next -> next.swapchainMemory = counted);
    }

    /** Answers {@code VK_SUBOPTIMAL_KHR} to every acquire and present that succeeds. */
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

    /** Changes the budget at a submit, counted from 1, or from the start for 0. Changes add up to a schedule. */
    public DriverProfile withBudgetAtSubmit(long submit, long bytes) {
        require(submit >= 0, "The submit must be 0 or more", submit);
        return with(next -> next.budgets.put(submit, bytes));
    }

    /** Fails {@code count} allocations in a row, from the {@code nth}, counted from 1. */
    public DriverProfile withFailedAllocations(long nth, long count) {
        return with(next -> next.allocationFault = new InjectedFailure(nth, count, VK_ERROR_OUT_OF_DEVICE_MEMORY));
    }

    /** Fails the {@code nth} submit, counted from 1. With {@code VK_ERROR_DEVICE_LOST}, that device stays lost. */
    public DriverProfile withFailedSubmit(long nth, int result) {
        return with(next -> next.submitFault = new InjectedFailure(nth, 1, result));
    }

    /** Fails {@code count} calls of {@code vkCreateGraphicsPipelines} in a row, from the {@code nth}, counted from 1. */
    public DriverProfile withFailedPipelines(long nth, long count) {
        return with(next -> next.pipelineFault = new InjectedFailure(nth, count, VK_ERROR_OUT_OF_DEVICE_MEMORY));
    }

    /** Does as {@link Simulator#loseSurface} at the {@code nth} present, counted from 1. */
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
