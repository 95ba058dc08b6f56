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
    /** What the picture is coloured by. */
    enum Tint {
        NONE,
        PRIORITIES,
        MISSING_LEVELS
    }

    private static final int TINT_STRENGTH = 0xA8;

    private final VulkanRenderer renderer;
    private final Pager pager;
    private final Set<Asset> drawn = new HashSet<>();

    private final ToIntFunction<Asset> missingLevels;

    Tint tint = Tint.NONE;
    /** Summed over frames. */
    long seenBytes;

    long missingBytes;

    Witness(VulkanRenderer renderer, Pager pager) {
        this.renderer = renderer;
        this.pager = pager;
        missingLevels = renderer.missingLevelsTint();
    }

    @Override
    public int applyAsInt(Asset asset) {
        drawn.add(asset);
        return switch (tint) {
            case NONE -> 0;
            case PRIORITIES -> (TINT_STRENGTH << 24) | colorOf(asset);
            case MISSING_LEVELS -> missingLevels.applyAsInt(asset);
        };
    }

    void toggle(Tint chosen) {
        tint = tint == chosen ? Tint.NONE : chosen;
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

    /** In the last frame. */
    boolean wasDrawn(Asset asset) {
        return drawn.contains(asset);
    }

    /** Each step brings back a hundredth of the budget. */
    void letPagerCatchUp() {
        for (int step = 0; step < 100; step++) {
            pager.step();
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
