package dev.frontrow.render;

import static dev.frontrow.render.EveryFeature.Option.AUTO_EXPOSURE;
import static dev.frontrow.render.EveryFeature.Option.BLOOM;
import static dev.frontrow.render.EveryFeature.Option.LIGHT_SHADOWS;
import static dev.frontrow.render.EveryFeature.Option.MSAA;
import static dev.frontrow.render.EveryFeature.Option.SKY_MAP;
import static dev.frontrow.render.EveryFeature.Option.SUN_SHADOWS;
import static dev.frontrow.render.Props.assertSamePicture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.memory.MemoryStatistics;
import dev.frontrow.render.EveryFeature.Option;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Turning features on and off leaves no trace. The system property {@code soak.frames} makes it longer. */
class FeatureSoakTest {
    private static final int FRAMES = Integer.getInteger("soak.frames", 200);
    private static final int FRAMES_A_TURN = 4;
    private static final long MIB = 1 << 20;

    /** The overlay keeps an unused texture for 600 frames, and the allocator then keeps its empty block for 120. */
    private static final int FRAMES_TO_LET_GO = 750;

    /**
     * A bit each for MSAA, HDR, shadows and environment maps. Every combination has pipelines of its own, which are slow to
     * compile, so only a long soak takes all 16.
     */
    private static final int[] MODES =
            FRAMES < 5000 ? new int[] {0, 15} : IntStream.range(0, 16).toArray();

    private final PassCensus census = new PassCensus();

    @AutoClose
    private final Stage stage = EveryFeature.stage("radv,vram=16M,transfer-family=yes", census::watch);

    private final EveryFeature game = new EveryFeature(stage.renderer);
    private final Random random = new Random(7);

    @Test
    void featuresThatComeAndGoUnderASwingingBudgetLeaveMemoryFlatAndPixelsRight() {
        Picture first = game.portrait();
        // Pipelines last as long as the renderer, so all are made before anything is counted.
        for (int mode : MODES) {
            game.restart(within(mode, EveryFeature.allBut())).frames(FRAMES_A_TURN);
        }
        play(FRAMES / 4);
        LeakSnapshot before = emptied();
        long moved = stage.renderer.allocator().statistics().movedBytes();

        play(FRAMES - FRAMES / 4);
        assertSamePicture(game.portrait(), first);
        LeakSnapshot after = emptied();

        System.out.println("Soak of every feature: " + before + ", then " + after);
        assertThat(census.idle()).isEmpty();
        assertThat(stage.renderer.allocator().statistics().movedBytes()).isGreaterThan(moved);
        assertThat(game.uncollected()).isEmpty();
        assertThat(apartFromBlocks(after)).isEqualTo(apartFromBlocks(before));
        assertThat(after.resources()).isEqualTo(before.resources());
        // Buffers keep the largest size that a frame has needed, and the same resources can lie in other blocks.
        assertThat(after.deviceBytes()).isLessThanOrEqualTo(before.deviceBytes() + 2 * MIB);
        assertThat(after.lwjgl()).isLessThanOrEqualTo(before.lwjgl() + 1024);
        assertThat(after.heap()).isLessThanOrEqualTo(before.heap() + 2 * MIB);
        assertThat(after.resident()).isLessThanOrEqualTo(before.resident() + 64 * MIB);
    }

    private void play(int frames) {
        for (int turn = 0; turn < frames / FRAMES_A_TURN; turn++) {
            Set<Option> options = EveryFeature.allBut();
            options.removeIf(option -> random.nextInt(3) == 0);
            game.use(within(MODES[random.nextInt(MODES.length)], options));
            stage.driver.setBudget((long) (MIB * (4 + 3.5 * Math.sin(turn / 2.0))));
            if (turn % 5 == 0) {
                stage.renderer.resize(random.nextBoolean() ? 0 : 24, 24);
                game.frames(1);
                stage.renderer.resize(16 + random.nextInt(32), 16 + random.nextInt(32));
            }
            game.frames(FRAMES_A_TURN);
        }
        stage.driver.setBudget(16 * MIB);
        stage.renderer.resize(Stage.SIDE, Stage.SIDE);
    }

    /** Changes options as far as it takes to be in a mode. */
    private Set<Option> within(int mode, Set<Option> options) {
        options.addAll(Set.of(MSAA, random.nextBoolean() ? BLOOM : AUTO_EXPOSURE, SUN_SHADOWS, SKY_MAP));
        options.removeAll((mode & 1) == 0 ? Set.of(MSAA) : Set.of());
        options.removeAll((mode & 2) == 0 ? Set.of(BLOOM, AUTO_EXPOSURE) : Set.of());
        options.removeAll((mode & 4) == 0 ? Set.of(SUN_SHADOWS, LIGHT_SHADOWS) : Set.of());
        options.removeAll((mode & 8) == 0 ? Set.of(SKY_MAP) : Set.of());
        return options;
    }

    private LeakSnapshot emptied() {
        game.use(Set.of());
        // What the renderer holds weakly goes in a frame that follows a collection.
        for (int i = 0; i < 3; i++) {
            System.gc();
            game.frames(FRAMES_TO_LET_GO / 3);
        }
        MemoryStatistics memory = stage.renderer.allocator().statistics();
        assertThat(stage.driver.allocations()).hasSize(memory.allocations());
        assertThat(memory.video().empty() + memory.host().empty()).isZero();
        return LeakSnapshot.of(stage);
    }

    private static Map<String, Integer> apartFromBlocks(LeakSnapshot footprint) {
        var objects = new TreeMap<>(footprint.objects());
        objects.remove("VkDeviceMemory");
        return objects;
    }
}
