package dev.frontrow.simulator;

import static org.lwjgl.vulkan.EXTGlobalPriority.VK_EXT_GLOBAL_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTGlobalPriorityQuery.VK_EXT_GLOBAL_PRIORITY_QUERY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryBudget.VK_EXT_MEMORY_BUDGET_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTMemoryPriority.VK_EXT_MEMORY_PRIORITY_EXTENSION_NAME;
import static org.lwjgl.vulkan.EXTPageableDeviceLocalMemory.VK_EXT_PAGEABLE_DEVICE_LOCAL_MEMORY_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRGlobalPriority.VK_KHR_GLOBAL_PRIORITY_EXTENSION_NAME;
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
 * <p>The named profiles follow published sources and device reports. None has been compared with its real driver.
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

    /**
     * Video memory of this size. Unless it is {@linkplain #withUnifiedMemory unified}, the GPU is discrete: heap 0
     * cannot be mapped, heap 1 is host memory, and without paging an allocation past the budget fails.
     */
    public DriverProfile withVideoMemory(long bytes) {
        require(bytes > 0, "Video memory must be above 0 bytes", bytes);
        return with(next -> next.videoMemory = bytes);
    }

    /** The size of a discrete GPU's host heap; 8 GiB unless set. */
    public DriverProfile withHostMemory(long bytes) {
        require(bytes > 0, "Host memory must be above 0 bytes", bytes);
        return with(next -> next.hostMemory = bytes);
    }

    /** An integrated GPU with one heap, or a discrete one. Video memory is 4 GiB unless set. */
    public DriverProfile withUnifiedMemory(boolean unified) {
        return with(next -> {
            next.unified = unified;
            next.videoMemory = next.videoMemory > 0 ? next.videoMemory : 4L << 30;
        });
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
