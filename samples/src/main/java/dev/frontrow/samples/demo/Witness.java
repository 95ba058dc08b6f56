package dev.frontrow.samples.demo;

import dev.frontrow.memory.Whereabouts;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Asset;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.simulator.Pager;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/** As the renderer's tint it hears of all that is drawn, and asks the simulated pager whether that is in video memory. */
final class Witness implements ToIntFunction<Asset> {
    private static final int TINT_STRENGTH = 0xA8;

    private final VulkanRenderer renderer;
    private final Pager pager;
    private final Set<Asset> drawn = new HashSet<>();

    boolean tints;
    /** Summed over frames. */
    long seenBytes;

    long missingBytes;

    Witness(VulkanRenderer renderer, Pager pager) {
        this.renderer = renderer;
        this.pager = pager;
    }

    @Override
    public int applyAsInt(Asset asset) {
        drawn.add(asset);
        return tints ? (TINT_STRENGTH << 24) | colorOf(asset) : 0;
    }

    void beginFrame() {
        drawn.clear();
    }

    /** The pager runs between a frame's priority calls and its drawing. */
    void endFrame() {
        pager.step();
        for (Asset asset : drawn) {
            Whereabouts place = renderer.whereabouts(asset).orElseThrow();
            seenBytes += place.bytes();
            missingBytes += pager.isResident(place.deviceMemory()) ? 0 : place.bytes();
        }
    }

    /** The share of what was drawn since the last call that was outside video memory. */
    double takeMissingShare() {
        double share = (double) missingBytes / Math.max(1, seenBytes);
        seenBytes = missingBytes = 0;
        return share;
    }

    /** What decides whether it stays: with no pager to tell, that is the demand itself. */
    float priorityOf(Whereabouts place) {
        return renderer.allocator().mode() == MemoryMode.MANAGED ? place.demand() : place.priority();
    }

    int colorOf(Asset asset) {
        Optional<Whereabouts> place = renderer.whereabouts(asset).filter(at -> pager.isResident(at.deviceMemory()));
        return place.map(at -> Palette.ofPriority(priorityOf(at)))
                .orElse(drawn.contains(asset) ? Palette.MISSING : Palette.OUTSIDE);
    }
}
