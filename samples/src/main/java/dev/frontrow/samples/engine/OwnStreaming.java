package dev.frontrow.samples.engine;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK13.vkGetDeviceImageMemoryRequirements;

import dev.frontrow.OutOfGpuMemoryException;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.settings.MemoryBudget;
import dev.frontrow.settings.Settings;
import dev.frontrow.streaming.MipStreamer;
import dev.frontrow.streaming.StreamedTexture;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDeviceImageMemoryRequirements;
import org.lwjgl.vulkan.VkMemoryRequirements2;

/** Streams the mip levels of {@link OwnEngine}'s posters: the streamer decides, and the engine recreates the images. */
public final class OwnStreaming {
    /** The level of 16 by 16 texels, which always stays. */
    static final int TAIL = 4;

    static final int WIDTH = 512;

    private static final int LOADS_PER_FRAME = 4;

    final MipStreamer streamer = new MipStreamer();

    private final OwnEngine engine;
    private final List<StreamedTexture> textures = new ArrayList<>();
    private @Nullable VkCommandBuffer commands;
    private int loads;

    OwnStreaming(OwnEngine engine) {
        this.engine = engine;
        engine.loadWall(TAIL);
        long[] bytesByLevel = imageSizes();
        for (Poster poster : engine.wall) {
            textures.add(streamer.add(bytesByLevel, TAIL, new Requests(poster)));
        }
    }

    /** Walks along a wall of 40 MiB with a budget of 8, and zooms in as it goes. */
    public static void main(String[] args) {
        try (var teardown = new Teardown()) {
            var engine = new OwnEngine(Settings.load(), teardown);
            engine.allocator.setBudget(MemoryBudget.ofBytes(8 << 20));
            var streaming = new OwnStreaming(engine);
            for (int metre = 0; metre < 100; metre++) {
                int span = 32 >> (metre / 20);
                streaming.frame(metre, span);
                if (metre % 20 == 19) {
                    System.out.println("With " + span + " posters in view, the first has level "
                            + streaming.textures.get(metre).residentLevel() + ", and all of them take "
                            + (streaming.streamer.residentBytes() >> 10) + " KiB");
                }
            }
        }
    }

    void frame(int left, int span) {
        float texelsPerPixel = (float) Poster.SIDE * span / WIDTH;
        float level = (float) (Math.log(texelsPerPixel) / Math.log(2));
        for (Poster poster : engine.look(left, span)) {
            textures.get(poster.number()).want(level, 1);
        }
        if (left + span < textures.size()) {
            textures.get(left + span).expect(level, 0.5f);
        }
        // The uploads come after the last point at which the frame can be dropped.
        VkCommandBuffer recording = engine.beginFrame(WIDTH, WIDTH / 2);
        commands = recording;
        loads = 0;
        streamer.update(textureBudget(engine.allocator));
        engine.finishFrame(recording);
    }

    /** A tenth is left for gaps in blocks, and for images that wait to be freed. */
    private long textureBudget(GpuAllocator allocator) {
        long otherBytes = allocator.wantedBytes() - streamer.residentBytes();
        return Math.max(0, allocator.budget() / 10 * 9 - otherBytes);
    }

    /** Asked of the driver, whose padding can be several times a small image's texels. */
    private long[] imageSizes() {
        long[] bytes = new long[TAIL + 1];
        try (MemoryStack stack = stackPush()) {
            var image = VkDeviceImageMemoryRequirements.calloc(stack).sType$Default();
            var needs = VkMemoryRequirements2.calloc(stack).sType$Default();
            for (int level = 0; level <= TAIL; level++) {
                vkGetDeviceImageMemoryRequirements(
                        engine.device, image.pCreateInfo(Poster.imageInfo(level, stack)), needs);
                bytes[level] = needs.memoryRequirements().size();
            }
        }
        return bytes;
    }

    /** These texels are at hand. An engine that reads files would start a job, and complete the request frames later. */
    private final class Requests implements StreamedTexture.Listener {
        private final Poster poster;

        Requests(Poster poster) {
            this.poster = poster;
        }

        @Override
        public boolean load(int level) {
            if (++loads > LOADS_PER_FRAME) {
                return false;
            }
            recreate(level);
            return true;
        }

        /** Drops come first in an update, so they must not use up the loads' limit. */
        @Override
        public boolean drop(int level) {
            recreate(level);
            return true;
        }

        @Override
        public void cancel() {
            // No request outlives the call that made it, so there is never one to cancel.
        }

        private void recreate(int level) {
            StreamedTexture texture = textures.get(poster.number());
            try {
                poster.recreate(Objects.requireNonNull(commands), level);
                texture.complete();
            } catch (OutOfGpuMemoryException e) {
                texture.fail();
            }
        }
    }
}
