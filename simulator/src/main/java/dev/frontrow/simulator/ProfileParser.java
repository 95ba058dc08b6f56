package dev.frontrow.simulator;

import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INITIALIZATION_FAILED;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK14.VK_ERROR_NOT_PERMITTED;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The named profiles, and the options that describe them and change them. */
final class ProfileParser {
    private static final String GPU =
            "gpu=discrete,vram=8G,route=khr,pageable=yes,budget-extension=yes,allocations=4096,";
    private static final String UNPRIVILEGED = "denied=high+realtime,";
    private static final String INTEGRATED = "gpu=integrated,vram=4G,";
    private static final String MOLTENVK = GPU + "listed=low+high,memory-priority=no,list=VK_KHR_portability_subset,";

    private static final Map<String, String> PROFILES = new TreeMap<>(Map.ofEntries(
            Map.entry("native", ""),
            Map.entry("nvidia-windows", GPU + "types=nvidia"),
            Map.entry("nvidia-linux", GPU + UNPRIVILEGED + "types=nvidia"),
            Map.entry("nvidia-pascal", GPU + "types=old-nvidia,route=none,pageable=no,vram=4G"),
            Map.entry(
                    "nvidia-kepler",
                    GPU + UNPRIVILEGED + "types=old-nvidia,route=ext,api=1.2,memory-priority=no,vram=2G"),
            Map.entry("amd-windows", GPU + "types=amd,listed=low"),
            Map.entry("amd-integrated", GPU + "types=amd-integrated,listed=low,vram=768M"),
            Map.entry("amdvlk", GPU + "types=amd,listed=low,grant-unlisted=yes,denied=realtime"),
            Map.entry("radv", GPU + UNPRIVILEGED + "types=radv,pageable=no"),
            Map.entry("steam-deck", GPU + UNPRIVILEGED + "types=radv-integrated,vram=4G,host=2G,pageable=no"),
            Map.entry("intel-windows", GPU + INTEGRATED + "route=ext"),
            Map.entry("anv", GPU + INTEGRATED + "listed=low,memory-priority=no,rounding=2M"),
            Map.entry("nvk", GPU + "types=nvk,listed=medium,memory-priority=no"),
            Map.entry("moltenvk", MOLTENVK + "types=apple,vram=4G"),
            Map.entry("moltenvk-discrete", MOLTENVK + "types=moltenvk-discrete,vram=4G")));

    private static final Pattern SIZE = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) *([kmg])(?:i?b)?");
    private static final String YES_OR_NO = "yes or no";
    private static final String A_SIZE = "a size such as 512M";
    private static final String LEVELS = "levels such as high+realtime, or none";
    private static final String A_COUNT = "a number from 1";
    private static final String A_RUN = A_COUNT + ", or 5x3 for three from the fifth";

    private record Option(String name, String allowed, BiFunction<DriverProfile, String, DriverProfile> change) {}

    private static final List<Option> OPTIONS = List.of(
            new Option("api", "1.0 to 1.4", (p, v) -> p.withApiVersion(oneOf(v, "1.0", "1.1", "1.2", "1.3", "1.4"))),
            new Option(
                    "route",
                    "none, ext, ext-query, khr or core",
                    (p, v) -> p.withRoute(PriorityRoute.valueOf(constant(v)))),
            new Option("listed", LEVELS, (p, v) -> p.withListed(levels(v))),
            new Option(
                    "denied",
                    LEVELS,
                    (p, v) -> p.withRefusal(VK_SUCCESS, QueueLevel.values())
                            .withRefusal(VK_ERROR_NOT_PERMITTED, levels(v))),
            new Option("exhausted", LEVELS, (p, v) -> p.withRefusal(VK_ERROR_INITIALIZATION_FAILED, levels(v))),
            new Option("grant-unlisted", YES_OR_NO, (p, v) -> p.withUnlistedGranted(yes(v))),
            new Option("late-refusal", YES_OR_NO, (p, v) -> p.withLateRefusal(yes(v))),
            new Option("transfer-family", YES_OR_NO, (p, v) -> p.withTransferFamily(yes(v))),
            new Option("compute-family", YES_OR_NO, (p, v) -> p.withComputeFamily(yes(v))),
            new Option(
                    "gpu",
                    "discrete or integrated",
                    (p, v) -> p.withUnifiedMemory(oneOf(v, "discrete", "integrated") == 1)),
            new Option("types", MemoryTable.labels(), DriverProfile::withMemoryTypes),
            new Option("vram", A_SIZE, (p, v) -> p.withVideoMemory(size(v))),
            new Option("host", A_SIZE, (p, v) -> p.withHostMemory(size(v))),
            new Option("budget", A_SIZE + ", or 512M@300 from that submit on", ProfileParser::budget),
            new Option(
                    "rounding",
                    A_SIZE + ", or none",
                    (p, v) -> p.withAllocationRounding(v.equalsIgnoreCase("none") ? 0 : size(v))),
            new Option("overcommit", YES_OR_NO, (p, v) -> p.withOvercommit(yes(v))),
            new Option("strict-budget", YES_OR_NO, (p, v) -> p.withStrictBudget(yes(v))),
            new Option("memory-priority", YES_OR_NO, (p, v) -> p.withMemoryPriority(yes(v))),
            new Option(
                    "pageable",
                    "yes, no or feature-off",
                    (p, v) -> v.equalsIgnoreCase("feature-off") ? p.withPageableFeatureOff() : p.withPageable(yes(v))),
            new Option("budget-extension", YES_OR_NO, (p, v) -> p.withMemoryBudget(yes(v))),
            new Option("list", "an extension's name", (p, v) -> p.withExtension(v, true)),
            new Option("hide", "an extension's name", (p, v) -> p.withExtension(v, false)),
            new Option(
                    "hide-feature",
                    "a feature of Vulkan 1.0 to 1.3, such as multiDrawIndirect",
                    DriverProfile::withFeatureHidden),
            new Option("sampled-images", A_COUNT, (p, v) -> p.withSampledImageLimit(Integer.parseInt(v))),
            new Option("samplers", A_COUNT, (p, v) -> p.withSamplerLimit(Integer.parseInt(v))),
            new Option("swapchain-memory", YES_OR_NO, (p, v) -> p.withSwapchainMemory(yes(v))),
            new Option("suboptimal", YES_OR_NO, (p, v) -> p.withSuboptimal(yes(v))),
            new Option("present-wait", YES_OR_NO, (p, v) -> p.withPresentWait(yes(v))),
            new Option("lose-surface-at-present", A_COUNT, (p, v) -> p.withSurfaceLostAtPresent(Long.parseLong(v))),
            new Option("allocations", A_COUNT, (p, v) -> p.withAllocationLimit(Integer.parseInt(v))),
            new Option("fail-allocation", A_RUN, (p, v) -> run(v, p::withFailedAllocations)),
            new Option("fail-pipeline", A_RUN, (p, v) -> run(v, p::withFailedPipelines)),
            new Option(
                    "fail-submit",
                    A_COUNT,
                    (p, v) -> p.withFailedSubmit(Long.parseLong(v), VK_ERROR_OUT_OF_DEVICE_MEMORY)),
            new Option(
                    "lose-at-submit", A_COUNT, (p, v) -> p.withFailedSubmit(Long.parseLong(v), VK_ERROR_DEVICE_LOST)));

    private ProfileParser() {}

    static List<String> names() {
        return List.copyOf(PROFILES.keySet());
    }

    static DriverProfile named(String typed) {
        String name = typed.strip().toLowerCase(Locale.ROOT);
        String options = PROFILES.get(name);
        if (options == null) {
            throw new IllegalArgumentException(
                    "There is no driver profile \"" + typed + "\". Use one of " + String.join(", ", names()) + ".");
        }
        return apply(DriverProfile.NATIVE.withName(name), options);
    }

    static DriverProfile parse(String text) {
        String[] nameAndOptions = text.split(",", 2);
        return apply(named(nameAndOptions[0]), nameAndOptions.length > 1 ? nameAndOptions[1] : "");
    }

    private static DriverProfile apply(DriverProfile start, String options) {
        DriverProfile profile = start;
        for (String text : options.split(",", -1)) {
            if (text.isBlank()) {
                continue;
            }
            String[] pair = text.split("=", 2);
            Option option = option(pair[0].strip());
            String value = pair.length > 1 ? pair[1].strip() : "";
            try {
                profile = option.change.apply(profile, value);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "The profile option " + option.name + " cannot be \"" + value + "\". Use " + option.allowed
                                + ".",
                        e);
            }
        }
        return profile;
    }

    private static Option option(String name) {
        return OPTIONS.stream()
                .filter(option -> option.name.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("There is no profile option \"" + name + "\". Use one of "
                                + OPTIONS.stream().map(Option::name).collect(Collectors.joining(", ")) + "."));
    }

    private static DriverProfile budget(DriverProfile profile, String value) {
        String[] parts = value.split("@", 2);
        return profile.withBudgetAtSubmit(parts.length > 1 ? Long.parseLong(parts[1]) : 0, size(parts[0]));
    }

    private static DriverProfile run(String value, BiFunction<Long, Long, DriverProfile> failing) {
        String[] parts = value.split("x", 2);
        return failing.apply(Long.parseLong(parts[0]), parts.length > 1 ? Long.parseLong(parts[1]) : 1);
    }

    private static long size(String value) {
        Matcher size = SIZE.matcher(value);
        if (!size.matches()) {
            throw new IllegalArgumentException(value);
        }
        return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * (1 + oneOf(size.group(2), "k", "m", "g")));
    }

    private static QueueLevel[] levels(String value) {
        return Arrays.stream(value.split("\\+", -1))
                .filter(level -> !level.equalsIgnoreCase("none"))
                .map(level -> QueueLevel.valueOf(constant(level)))
                .toArray(QueueLevel[]::new);
    }

    private static boolean yes(String value) {
        return oneOf(value, "no", "yes", "false", "true") % 2 == 1;
    }

    private static int oneOf(String value, String... words) {
        int index = List.of(words).indexOf(value.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new IllegalArgumentException(value);
        }
        return index;
    }

    private static String constant(String value) {
        return value.strip().toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
