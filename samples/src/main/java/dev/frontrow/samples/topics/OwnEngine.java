package dev.frontrow.samples.topics;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK11.*;

import dev.frontrow.device.PriorityDevice;
import dev.frontrow.memory.Batch;
import dev.frontrow.memory.GpuAllocator;
import dev.frontrow.memory.GpuImage;
import dev.frontrow.memory.Tag;
import dev.frontrow.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3f;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;

/** An engine with its own instance, device and drawing, on Vulkan 1.1, that takes only the ladder and the allocator. */
public final class OwnEngine {
    private static final int POSTERS = 200;
    private static final float SIGHT = 20;

    private OwnEngine() {}

    public static void main(String[] args) {
        Settings settings = Settings.load();
        try (var engine = new TinyEngine();
                MemoryStack stack = stackPush()) {
            VkDeviceCreateInfo info = engine.deviceInfo(stack);
            PriorityDevice opened = PriorityDevice.create(engine.gpu(), info, settings);
            engine.start(opened.device(), opened.queueFamily());
            System.out.println(opened.queuePriority());
            try (var allocator = GpuAllocator.create(opened.device(), opened.memoryFeatures(), settings)) {
                GpuImage screen = allocator.createImage(engine.posterInfo(stack), Tag.renderTarget("screen"));
                engine.setScreen(screen.handle());
                List<GpuImage> posters = load(engine, allocator, engine.posterInfo(stack));
                walk(engine, allocator, posters);
                posters.forEach(GpuImage::close);
                screen.close();
            }
        }
    }

    /** One poster a metre, along the X axis. */
    private static List<GpuImage> load(TinyEngine engine, GpuAllocator allocator, VkImageCreateInfo info) {
        var posters = new ArrayList<GpuImage>();
        try (Batch batch = allocator.batch()) {
            for (int i = 0; i < POSTERS; i++) {
                Tag tag = Tag.texture("poster " + i).at(new Vector3f(i, 0, 0)).movable();
                posters.add(batch.createImage(info, tag));
            }
            batch.commit();
        }
        VkCommandBuffer commands = engine.begin();
        for (GpuImage poster : posters) {
            engine.paint(commands, poster.handle());
            // An engine with image views would make new ones here.
            poster.allowMoves(TinyEngine.LAYOUT, newHandle -> {});
        }
        engine.submitAndWait();
        return posters;
    }

    private static void walk(TinyEngine engine, GpuAllocator allocator, List<GpuImage> posters) {
        var eye = new Vector3f();
        var forward = new Vector3f(1, 0, 0);
        GpuImage watched = posters.get(POSTERS / 2);
        for (int metre = 0; metre < POSTERS; metre++) {
            List<GpuImage> visible = posters.subList(metre, Math.min(POSTERS, metre + (int) SIGHT));
            allocator.viewpoint(eye.set(metre, 0, 0), forward, SIGHT);
            for (GpuImage poster : visible) {
                allocator.seen(poster, 1 / SIGHT);
            }
            VkCommandBuffer commands = engine.begin();
            allocator.recordMoves(commands);
            engine.draw(commands, visible);
            allocator.endFrame(allocator.frame() - 1);
            engine.submitAndWait();
            if (metre % 20 == 10) {
                System.out.println("At " + metre + " m, " + watched + " has priority "
                        + watched.whereabouts().priority());
            }
        }
    }
}
