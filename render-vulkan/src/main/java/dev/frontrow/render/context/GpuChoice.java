package dev.frontrow.render.context;

import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_CPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_OTHER;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU;

import dev.frontrow.BadInputException;
import dev.frontrow.DeviceException;
import dev.frontrow.settings.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Picks a GPU, with a reason for each one that it turns down. It makes no Vulkan call. */
public final class GpuChoice {
    private static final System.Logger LOG = System.getLogger("dev.frontrow.device");
    private static final List<Integer> WORST_TO_BEST = List.of(
            VK_PHYSICAL_DEVICE_TYPE_CPU,
            VK_PHYSICAL_DEVICE_TYPE_OTHER,
            VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU,
            VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU,
            VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU);

    private GpuChoice() {}

    /**
     * The best usable GPU among those that the {@code device} setting allows: by kind, then by video memory.
     *
     * @throws BadInputException if the setting matches none
     * @throws DeviceException if none is usable
     */
    public static GpuCandidate best(List<GpuCandidate> all, DeviceRequirements needs, Settings settings) {
        List<GpuCandidate> allowed =
                settings.device().map(wanted -> matching(all, wanted)).orElse(all);
        GpuCandidate best = allowed.stream()
                .filter(candidate -> candidate.objection(needs).isEmpty())
                .max(Comparator.comparingInt((GpuCandidate candidate) ->
                                WORST_TO_BEST.indexOf(candidate.gpu().type()))
                        .thenComparingLong(candidate -> candidate.gpu().videoMemory())
                        .thenComparingInt(candidate -> -candidate.index()))
                .orElseThrow(() -> noneUsable(all, allowed, needs));
        for (GpuCandidate other : all) {
            String verdict = other.equals(best) ? "is chosen" : reason(other, allowed.contains(other), needs);
            LOG.log(System.Logger.Level.DEBUG, other.label() + " " + verdict);
        }
        return best;
    }

    /** The GPUs that were in the running come first. */
    private static DeviceException noneUsable(
            List<GpuCandidate> all, List<GpuCandidate> allowed, DeviceRequirements needs) {
        String start =
                allowed.size() < all.size() ? "The device setting allows no usable GPU. " : "No GPU can be used. ";
        return new DeviceException(all.stream()
                .sorted(Comparator.comparing(candidate -> !allowed.contains(candidate)))
                .map(candidate -> candidate.label() + " " + reason(candidate, allowed.contains(candidate), needs))
                .collect(Collectors.joining(". ", start, ". A newer graphics driver may help.")));
    }

    private static String reason(GpuCandidate candidate, boolean allowed, DeviceRequirements needs) {
        return allowed
                ? candidate.objection(needs).orElse("ranks lower by kind or video memory")
                : "is left out by the device setting";
    }

    /** A number past the last index is part of a name, such as 4090. */
    private static List<GpuCandidate> matching(List<GpuCandidate> all, String wanted) {
        List<GpuCandidate> found = all.stream()
                .filter(candidate -> wanted.equals(Integer.toString(candidate.index())))
                .toList();
        if (found.isEmpty() && !wanted.matches("\\d")) {
            found = all.stream()
                    .filter(candidate ->
                            candidate.gpu().name().toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT)))
                    .toList();
        }
        if (found.isEmpty()) {
            throw new BadInputException("device=" + wanted + " matches no GPU. Use the index, or part of the name, of "
                    + all.stream().map(GpuCandidate::label).collect(Collectors.joining(" or ")) + ".");
        }
        return found;
    }
}
