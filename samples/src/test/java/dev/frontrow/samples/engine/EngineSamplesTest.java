package dev.frontrow.samples.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.*;

import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.Settings;
import dev.frontrow.simulator.DriverProfile;
import dev.frontrow.simulator.Simulator;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkMemoryBarrier;

class EngineSamplesTest {
    final List<Logger> logs =
            List.of(Logger.getLogger("dev.frontrow.validation"), Logger.getLogger("dev.frontrow.memory"));
    final List<String> complaints = new CopyOnWriteArrayList<>();

    /** What a poster's texels say. */
    record Shown(int poster, int level) {}

    /** The layer reports errors, and the allocator warns of leaks. */
    @BeforeEach
    void listen() {
        logs.forEach(log -> log.setFilter(message ->
                message.getLevel().intValue() >= Level.WARNING.intValue() && complaints.add(message.getMessage())));
    }

    @AfterEach
    void stopListening() {
        logs.forEach(log -> log.setFilter(null));
        assertThat(complaints).isEmpty();
    }

    private static void run(Consumer<OwnEngine> test) {
        Settings settings = Settings.builder()
                .isolated()
                .validation(true)
                .set("memory.mode=managed")
                .build();
        try (var teardown = new Teardown()) {
            test.accept(new OwnEngine(settings, teardown));
        }
    }

    private static void simulate(String profile, Consumer<OwnEngine> test) {
        try (var driver = Simulator.install(DriverProfile.parse(profile))) {
            run(test);
            assertThat(driver.violations()).isEmpty();
            assertThat(driver.liveObjects()).isEmpty();
        }
    }

    /** Reads the middle of each poster in the last frame. */
    private static List<Shown> shown(OwnEngine engine, int span) {
        Screen screen = engine.screen;
        try (MemoryStack stack = stackPush();
                GpuBuffer row = engine.allocator.createBuffer(
                        VkBufferCreateInfo.calloc(stack)
                                .sType$Default()
                                .size(4L * screen.width())
                                .usage(VK_BUFFER_USAGE_TRANSFER_DST_BIT),
                        dev.frontrow.memory.Tag.readback("row"))) {
            var region = VkBufferImageCopy.calloc(1, stack);
            region.imageSubresource().set(VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1);
            region.imageOffset().y(screen.height() / 2);
            region.imageExtent().set(screen.width(), 1, 1);
            VkCommandBuffer commands = engine.frames.begin(engine.allocator.frame());
            vkCmdCopyImageToBuffer(
                    commands, screen.image().handle(), VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, row.handle(), region);
            var toHost = VkMemoryBarrier.calloc(1, stack)
                    .sType$Default()
                    .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
                    .dstAccessMask(VK_ACCESS_HOST_READ_BIT);
            vkCmdPipelineBarrier(
                    commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, toHost, null, null);
            engine.frames.submit();
            engine.frames.awaitAll();
            return IntStream.range(0, span)
                    .map(i -> row.map().getInt(4 * ((2 * i + 1) * screen.width() / (2 * span))))
                    .mapToObj(texel -> new Shown(texel & 0xFF, (texel >> 8) & 0xFF))
                    .toList();
        }
    }

    private static List<Shown> posters(int left, int span, int level) {
        return IntStream.range(left, left + span)
                .mapToObj(number -> new Shown(number, level))
                .toList();
    }

    /** Under a falling budget, and with every other frame dropped for a resize. */
    private static void walk(OwnEngine engine, IntConsumer everyTenMetres) {
        engine.loadWall(0);
        for (int metre = 0; metre < OwnEngine.POSTERS - 8; metre += 2) {
            if (metre == 20) {
                engine.allocator.setBudget(MemoryBudget.ofBytes(10 << 20));
            }
            if (metre == 50) {
                // Too little even for the posters' quads, which must then move too.
                engine.allocator.setBudget(MemoryBudget.ofBytes(1024));
            }
            engine.look(metre, 8);
            engine.finishFrame(engine.beginFrame(128, 32 + metre / 4));
            if (metre % 10 == 0) {
                everyTenMetres.accept(metre);
            }
        }
    }

    @Test
    void everyPosterKeepsItsPictureAndPlaceThroughMovesAndDroppedFrames() {
        simulate("radv,vram=24M", engine -> {
            var images = new HashSet<Long>();
            var addresses = new HashSet<Long>();
            walk(engine, metre -> {
                assertThat(shown(engine, 8)).isEqualTo(posters(metre, 8, 4));
                for (Poster poster : engine.wall) {
                    images.add(poster.image().handle());
                    addresses.add(poster.quadAddress());
                }
            });

            assertThat(images).hasSizeGreaterThan(OwnEngine.POSTERS);
            assertThat(addresses).hasSizeGreaterThan(OwnEngine.POSTERS);
        });
    }

    @Test
    @Tag("radv-only")
    void theEngineWalksAndResizesOnRadv() {
        run(engine -> {
            walk(engine, metre -> assertThat(engine.screen.height()).isEqualTo(32 + metre / 4));

            assertThat(engine.wall.get(112).image().whereabouts().demand())
                    .isGreaterThan(engine.wall.get(0).image().whereabouts().demand());
        });
    }

    @Test
    void streamedPostersShowTheLevelThatTheZoomNeedsAndBlurWhenTheBudgetFalls() {
        simulate("radv,vram=16M", engine -> {
            var streaming = new OwnStreaming(engine);
            for (int level = 3; level >= 0; level--) {
                settle(streaming, 10 * level, 2 << level);
                assertThat(shown(engine, 2 << level)).isEqualTo(posters(10 * level, 2 << level, level));
            }

            engine.allocator.setBudget(MemoryBudget.ofBytes(
                    engine.allocator.wantedBytes() - streaming.streamer.residentBytes() + (900 << 10)));
            settle(streaming, 0, 2);

            assertThat(shown(engine, 2)).extracting(Shown::poster).containsExactly(0, 1);
            assertThat(shown(engine, 2)).anyMatch(poster -> poster.level() > 0);
            assertThat(engine.allocator.wantedBytes()).isLessThanOrEqualTo(engine.allocator.budget());
        });
    }

    @Test
    @Tag("radv")
    void streamingKeepsAWallOfFortyMebibytesWithinTheBudget() {
        run(engine -> {
            engine.allocator.setBudget(MemoryBudget.ofBytes(8 << 20));
            var streaming = new OwnStreaming(engine);
            long tails = streaming.streamer.residentBytes();
            for (int metre = 0; metre < 50; metre++) {
                streaming.frame(metre, 2);
                assertThat(engine.allocator.wantedBytes()).isLessThanOrEqualTo(8 << 20);
            }
            settle(streaming, 50, 2);

            assertThat(streaming.streamer.residentBytes()).isGreaterThan(tails + (2 << 20));
            assertThat(engine.wall.get(50).image().whereabouts().bytes()).isGreaterThan(4 * 256 * 256);
        });
    }

    private static void settle(OwnStreaming streaming, int left, int span) {
        for (int i = 0; i < 16; i++) {
            streaming.frame(left, span);
        }
        assertThat(streaming.streamer.pendingRequests()).isZero();
    }
}
