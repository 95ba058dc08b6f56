package dev.frontrow.benchmarks.residency;

import dev.frontrow.benchmarks.residency.Contender.Loading;
import dev.frontrow.benchmarks.residency.Landscape.Picture;
import dev.frontrow.benchmarks.residency.Landscape.View;
import dev.frontrow.benchmarks.residency.Landscape.Wants;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.context.DeviceRequirements;
import dev.frontrow.render.context.VulkanContext;
import dev.frontrow.samples.cli.CommonOptions;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.Pager;
import dev.frontrow.simulator.Simulator;
import java.util.List;
import java.util.LongSummaryStatistics;

/** One contender on one route: the real allocator on a real device, with the simulator's pager watching. */
final class Trial {
    private static final int FRAMES_IN_FLIGHT = 2;
    private static final int STREAMED_A_FRAME = 16;

    private final Landscape land;
    private final Contender contender;
    private final Simulator driver;
    private final GpuAllocator allocator;
    private final LandscapeTextures textures;
    private final Scratchpad scratchpad;
    private final Pager pager;

    private Trial(
            Landscape land,
            Contender contender,
            Simulator driver,
            GpuAllocator allocator,
            LandscapeTextures textures,
            Scratchpad scratchpad) {
        this.land = land;
        this.contender = contender;
        this.driver = driver;
        this.allocator = allocator;
        this.textures = textures;
        this.scratchpad = scratchpad;
        pager = contender.pagerHeedsPriorities() ? driver.pager() : driver.pagerIgnoringPriorities();
    }

    /** Throws if the driver or the validation layer saw a rule broken, because the figures would then mean nothing. */
    static TrialResult run(Landscape land, Contender contender, Route route, List<View> views, Settings base) {
        Settings settings = base.toBuilder()
                .memoryMode(contender.mode)
                .queuePriority(QueuePriority.MEDIUM)
                .queueFallback(QueueFallback.MEDIUM)
                .build();
        long videoMemory = route.budget(land.budget(), 0);
        try (Simulator driver = CommonOptions.simulate(contender.profile() + ",vram=" + (videoMemory >> 10) + "K")) {
            VulkanContext context = VulkanContext.open(settings, null, DeviceRequirements.NONE);
            TrialResult result;
            try (context;
                    var allocator = GpuAllocator.create(context.device(), context.memoryFeatures(), settings);
                    var textures = new LandscapeTextures(context.device(), allocator, contender.loading);
                    var scratchpad = new Scratchpad(context)) {
                result = new Trial(land, contender, driver, allocator, textures, scratchpad).play(route, views);
            }
            if (context.validationErrors() > 0 || !driver.violations().isEmpty()) {
                throw new IllegalStateException(contender.label + " caused " + context.validationErrors()
                        + " validation errors, and the violations " + driver.violations());
            }
            return result;
        }
    }

    private TrialResult play(Route route, List<View> views) {
        load();
        double padding = (double) allocator.wantedBytes() / land.bytes() - 1;
        var calls = new LongSummaryStatistics();
        long seen = 0;
        long missed = 0;
        long copied = 0;
        int overBudget = 0;
        MemoryStatistics before = allocator.statistics();
        for (int frame = 0; frame < views.size(); frame++) {
            long budget = route.budget(land.budget(), frame);
            driver.setBudget(budget);
            report(views.get(frame));
            endFrame();
            MemoryStatistics after = allocator.statistics();
            if (frame >= route.warmUp()) {
                for (int picture : views.get(frame).seen().pictures()) {
                    long bytes = land.pictures.get(picture).bytes();
                    seen += bytes;
                    missed +=
                            pager.isResident(textures.get(picture).whereabouts().deviceMemory()) ? 0 : bytes;
                }
                calls.accept(after.priorityCalls() - before.priorityCalls());
                copied += after.movedBytes() - before.movedBytes();
                overBudget += after.video().total() > budget ? 1 : 0;
            }
            before = after;
        }
        var score = new Score(
                (double) missed / seen,
                driver.counts().peakAllocations(),
                (double) driver.counts().peakBytes() / land.bytes(),
                calls.getAverage(),
                calls.getMax(),
                (double) copied / calls.getCount() / land.budget(),
                overBudget);
        long heldAtEnd = before.video().total() + before.host().total();
        return new TrialResult(score, new Footprint(padding, (double) heldAtEnd / land.bytes()));
    }

    private void load() {
        if (contender.loading == Loading.BATCH) {
            textures.addAll(land.pictures);
            return;
        }
        int count = 0;
        for (Picture picture : land.pictures) {
            textures.add(picture);
            if (contender.loading == Loading.STREAMED && ++count % STREAMED_A_FRAME == 0) {
                endFrame();
            }
        }
    }

    private void report(View view) {
        Wants seen = view.seen();
        for (int i = 0; i < seen.pictures().length; i++) {
            allocator.seen(textures.get(seen.pictures()[i]), seen.values()[i]);
        }
        Wants expected = view.expected();
        for (int i = 0; contender.loading != Loading.UNPLACED && i < expected.pictures().length; i++) {
            allocator.expect(textures.get(expected.pictures()[i]), expected.values()[i]);
        }
    }

    private void endFrame() {
        scratchpad.record(allocator::recordMoves);
        allocator.endFrame(Math.max(-1, allocator.frame() - FRAMES_IN_FLIGHT));
        pager.step();
    }
}
