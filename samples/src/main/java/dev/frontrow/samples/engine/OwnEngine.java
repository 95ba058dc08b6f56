package dev.frontrow.samples.engine;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.vkDestroyDevice;

import dev.frontrow.device.PriorityDevice;
import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3f;
import org.joml.Vector3fc;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** An engine with its own instance, pipeline and two frames in flight, that takes only the ladder and the allocator. */
public final class OwnEngine {
    static final int POSTERS = PosterPass.SLOTS;

    private static final int UPLOADS_PER_SUBMIT = 20;
    private static final Vector3fc ALONG_THE_WALL = new Vector3f(1, 0, 0);

    final VkDevice device;
    final GpuAllocator allocator;
    final FrameRing frames;
    final List<Poster> wall = new ArrayList<>();
    Screen screen;

    private final PosterPass pass;
    private final Vector3f eye = new Vector3f();
    private List<Poster> visible = List.of();
    private int span = 1;

    OwnEngine(Settings settings, Teardown teardown) {
        VkPhysicalDevice gpu = EngineSetup.firstGpu(EngineSetup.createInstance(settings.validation(), teardown));
        try (MemoryStack stack = stackPush()) {
            PriorityDevice opened = PriorityDevice.create(gpu, EngineSetup.deviceInfo(gpu, stack), settings);
            device = opened.device();
            teardown.add(() -> vkDestroyDevice(opened.device(), null));
            allocator = GpuAllocator.create(device, opened.memoryFeatures(), settings);
            teardown.add(allocator::close);
            System.out.println(opened.queuePriority());
            pass = new PosterPass(device, teardown);
            frames = new FrameRing(device, opened.queueFamily(), teardown);
        }
        screen = Screen.create(device, allocator, 640, 360);
        teardown.add(() -> {
            wall.forEach(Poster::release);
            screen.release(frames);
        });
    }

    /** Walks along the wall. Half-way, the window is resized. */
    public static void main(String[] args) {
        try (var teardown = new Teardown()) {
            var engine = new OwnEngine(Settings.load(), teardown);
            engine.loadWall(0);
            for (int metre = 0; metre < POSTERS; metre++) {
                engine.look(metre, 10);
                engine.finishFrame(engine.beginFrame(metre < POSTERS / 2 ? 640 : 800, 360));
                if (metre % 20 == 15) {
                    GpuImage watched = engine.wall.get(POSTERS / 2).image();
                    System.out.println("At " + metre + " m, " + watched + " has priority "
                            + watched.whereabouts().priority());
                }
            }
        }
    }

    /** One poster a metre, along the X axis, each with its mip levels from {@code firstLevel} on. */
    void loadWall(int firstLevel) {
        try (Batch batch = allocator.batch()) {
            for (int i = 0; i < POSTERS; i++) {
                wall.add(new Poster(this, batch, i, firstLevel));
            }
            batch.commit();
        }
        for (int first = 0; first < POSTERS; first += UPLOADS_PER_SUBMIT) {
            VkCommandBuffer commands = frames.begin(allocator.frame());
            wall.subList(first, first + UPLOADS_PER_SUBMIT).forEach(poster -> poster.upload(commands, firstLevel));
            frames.submit();
            // No frame ends during loading, so this is what frees the staging buffers.
            frames.awaitAll();
            allocator.freeClosedResources();
        }
    }

    /** Culls for a camera that sees so many metres of the wall, and tells the allocator. Returns what is visible. */
    List<Poster> look(int left, int metres) {
        span = metres;
        visible = wall.subList(left, Math.min(POSTERS, left + span));
        allocator.viewpoint(eye.set(left, 0, 0), ALONG_THE_WALL, span);
        for (Poster poster : visible) {
            poster.seen(allocator, 1f / (span * span));
        }
        return visible;
    }

    /** Starts a frame for a window of that size. A new size drops the recorded frame, as a failed acquire would. */
    VkCommandBuffer beginFrame(int width, int height) {
        VkCommandBuffer commands = frames.begin(allocator.frame());
        allocator.recordMoves(commands);
        if (width != screen.width() || height != screen.height()) {
            allocator.cancelMoves();
            resize(width, height);
            return beginFrame(width, height);
        }
        return commands;
    }

    void finishFrame(VkCommandBuffer commands) {
        pass.record(commands, frames.slot(), screen, visible, eye.x, span);
        allocator.endFrame(frames.lastFinished());
        frames.submit();
    }

    private void resize(int width, int height) {
        frames.awaitAll();
        screen.image().close();
        allocator.freeClosedResources();
        Screen resized = Screen.create(device, allocator, width, height);
        frames.retire(screen.view());
        screen = resized;
    }
}
