package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK13.VK_API_VERSION_1_3;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The data behind a {@link DriverProfile}. What is absent, null or 0 is left to the real driver. */
final class ProfileData {
    static final String QUERY_FEATURE = "globalPriorityQuery";
    static final String PRIORITY_FEATURE = "memoryPriority";
    static final String PAGEABLE_FEATURE = "pageableDeviceLocalMemory";

    String name = "native";
    int apiVersion;

    /** Whether each is offered. The simulator implements these itself, so the real driver never sees them. */
    final Map<String, Boolean> extensions = new LinkedHashMap<>();

    final Map<String, Boolean> features = new HashMap<>();

    @Nullable
    PriorityRoute route;

    @Nullable
    Set<QueueLevel> listed;

    final Map<QueueLevel, Integer> refusals = new EnumMap<>(QueueLevel.class);
    boolean refusesLate;
    boolean grantsUnlisted;
    boolean transferFamily;

    long videoMemory;
    long hostMemory = 8L << 30;
    boolean unified;
    int allocationLimit;

    /** The budget from each submit on. */
    final Map<Long, Long> budgets = new HashMap<>();

    InjectedFailure allocationFault = InjectedFailure.NONE;
    InjectedFailure submitFault = InjectedFailure.NONE;

    ProfileData copy() {
        var copy = new ProfileData();
        copy.name = name;
        copy.apiVersion = apiVersion;
        copy.extensions.putAll(extensions);
        copy.features.putAll(features);
        copy.route = route;
        copy.listed = listed;
        copy.refusals.putAll(refusals);
        copy.refusesLate = refusesLate;
        copy.grantsUnlisted = grantsUnlisted;
        copy.transferFamily = transferFamily;
        copy.videoMemory = videoMemory;
        copy.hostMemory = hostMemory;
        copy.unified = unified;
        copy.allocationLimit = allocationLimit;
        copy.budgets.putAll(budgets);
        copy.allocationFault = allocationFault;
        copy.submitFault = submitFault;
        return copy;
    }

    /** Global priority is core in 1.4, so a driver with less than the KHR extension must be older. */
    int cap(int version) {
        int highest = apiVersion != 0 ? apiVersion : Integer.MAX_VALUE;
        if (route != null && route != PriorityRoute.KHR && route != PriorityRoute.CORE) {
            highest = Math.min(highest, VK_API_VERSION_1_3);
        }
        return Math.min(version, highest);
    }

    boolean isDiscrete() {
        return videoMemory > 0 && !unified;
    }
}
