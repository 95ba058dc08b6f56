package dev.frontrow.benchmarks.memory;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdFillBuffer;

import dev.frontrow.memory.GpuBuffer;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.Frame;
import dev.frontrow.render.FrameRecorder;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.settings.MemoryMode;
import dev.frontrow.settings.QueueFallback;
import dev.frontrow.settings.QueuePriority;
import dev.frontrow.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.vulkan.VkBufferCreateInfo;

/** A second device that holds video memory and keeps using it, as a browser or a recorder would. */
public final class Ballast implements FrameRecorder, AutoCloseable {
    /** Where video memory is the system's own, filling it would starve every other program. */
    private static final long MOST_SHARED_BYTES = 256 << 20;

    private static final long PIECE_BYTES = 32 << 20;
    private static final int TOUCHED_BYTES = 4096;

    /** The allocator asks the driver for its budget once in so many frames. */
    private static final int BUDGET_POLL_FRAMES = 8;

    private final VulkanRenderer owner;
    private final Camera camera = new Camera();
    private final List<GpuBuffer> pieces = new ArrayList<>();

    /** It holds nothing until it is filled. */
    public Ballast(Settings settings) {
        Settings ordinary = settings.toBuilder()
                .memoryMode(MemoryMode.OFF)
                .queuePriority(QueuePriority.MEDIUM)
                .queueFallback(QueueFallback.MEDIUM)
                .build();
        owner = VulkanRenderer.builder()
                .settings(ordinary)
                .size(1, 1)
                .samples(1)
                .build();
        owner.addRecorder(this);
    }

    String deviceName() {
        return owner.deviceName();
    }

    /** The video memory that the driver offers this process. */
    public long budget() {
        return owner.allocator().statistics().budget();
    }

    /** The bytes to take, so that {@code left} remain of a dedicated budget. */
    static long bytesToTake(long budget, long left, boolean dedicated) {
        return dedicated ? Math.max(0, budget - left) : Math.min(MOST_SHARED_BYTES, budget / 4);
    }

    /**
     * Takes all video memory but {@code left} bytes if it is dedicated, and only a little if it is the system's own. It
     * stops at the first piece that misses video memory, and returns the bytes taken.
     */
    public long fill(long left, boolean dedicated) {
        // The last figure may date from when another renderer in this process still held memory.
        for (int frame = 0; frame < BUDGET_POLL_FRAMES; frame++) {
            use();
        }
        long bytes = bytesToTake(budget(), left, dedicated);
        try (var info = VkBufferCreateInfo.calloc()) {
            info.size(PIECE_BYTES).usage(VK_BUFFER_USAGE_TRANSFER_DST_BIT);
            while ((pieces.size() + 1) * PIECE_BYTES <= bytes) {
                GpuBuffer piece = owner.allocator().createBuffer(info, Tag.renderTarget("ballast"));
                if (!piece.whereabouts().inVideoHeap()) {
                    piece.close();
                    break;
                }
                pieces.add(piece);
            }
        }
        return pieces.size() * PIECE_BYTES;
    }

    /** Gives all the memory back. */
    public void empty() {
        release();
        pieces.clear();
        use();
    }

    /** Memory that is never used would be the first to be paged out, and so press on nothing. */
    public void use() {
        owner.render(camera);
        owner.finish();
    }

    @Override
    public void beforeScene(Frame frame) {
        for (GpuBuffer piece : pieces) {
            vkCmdFillBuffer(frame.commands(), piece.handle(), 0, TOUCHED_BYTES, 0);
        }
    }

    @Override
    public void release() {
        pieces.forEach(GpuBuffer::close);
    }

    @Override
    public void close() {
        owner.close();
    }
}
