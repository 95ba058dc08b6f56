package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK13.VK_API_VERSION_1_3;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The data behind a {@link DriverProfile}. What is absent, null or 0 is left to the real driver. */
final class ProfileData {
    static final String QUERY_FEATURE = "globalPriorityQuery";
    static final String PRIORITY_FEATURE = "memoryPriority";
    static final String PAGEABLE_FEATURE = "pageableDeviceLocalMemory";
    static final String PRESENT_ID_FEATURE = "presentId";
    static final String PRESENT_WAIT_FEATURE = "presentWait";

    /** Those that a {@link DeviceAttempt} reports. */
    static final Set<String> PRIORITY_FEATURES = Set.of(QUERY_FEATURE, PRIORITY_FEATURE, PAGEABLE_FEATURE);

    String name = "native";
    int apiVersion;

    /** Whether each is offered. The simulator implements these itself, so the real driver never sees them. */
    final Map<String, Boolean> extensions = new LinkedHashMap<>();

    final Map<String, Boolean> features = new HashMap<>();
    final Set<CoreFeature> hiddenFeatures = new HashSet<>();

    @Nullable
    PriorityRoute route;

    @Nullable
    Set<QueueLevel> listed;

    final Map<QueueLevel, Integer> refusals = new EnumMap<>(QueueLevel.class);
    boolean refusesLate;
    boolean grantsUnlisted;
    boolean transferFamily;
    boolean computeFamily;

    long videoMemory;
    long hostMemory = 8L << 30;
    MemoryTable memoryTable = MemoryTable.DISCRETE;
    long allocationRounding;
    boolean overcommits;
    boolean strictBudget;

    int allocationLimit;
    int sampledImageLimit;
    int samplerLimit;

    boolean swapchainMemory;
    boolean suboptimal;
    long surfaceLossPresent;

    /** The budget from each submit on. */
    final Map<Long, Long> budgets = new HashMap<>();

    InjectedFailure allocationFault = InjectedFailure.NONE;
    InjectedFailure submitFault = InjectedFailure.NONE;
    InjectedFailure pipelineFault = InjectedFailure.NONE;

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
        copy.memoryTable = memoryTable;
        copy.allocationLimit = allocationLimit;
        copy.budgets.putAll(budgets);
        copy.allocationFault = allocationFault;
        copy.submitFault = submitFault;
        copy.pipelineFault = pipelineFault;
        copy.hiddenFeatures.addAll(hiddenFeatures);
        copy.computeFamily = computeFamily;
        copy.allocationRounding = allocationRounding;
        copy.overcommits = overcommits;
        copy.strictBudget = strictBudget;
        copy.sampledImageLimit = sampledImageLimit;
        copy.samplerLimit = samplerLimit;
        copy.swapchainMemory = swapchainMemory;
        copy.suboptimal = suboptimal;
        copy.surfaceLossPresent = surfaceLossPresent;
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

    /** Empty while the heaps are the real driver's. */
    Optional<MemoryLayout> memoryLayout() {
        return videoMemory > 0 ? Optional.of(memoryTable.layout(videoMemory, hostMemory)) : Optional.empty();
    }

    boolean addsFamilies() {
        return transferFamily || computeFamily;
    }

    boolean hides(String coreFeature) {
        return hiddenFeatures.stream().anyMatch(feature -> feature.name().equals(coreFeature));
    }
}
