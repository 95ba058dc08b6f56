package dev.frontrow.render.upload;

import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;

import dev.frontrow.DeviceException;
import dev.frontrow.DeviceLostException;
import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.CommandPool;
import dev.frontrow.render.gpu.MappedBuffer;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import org.lwjgl.vulkan.VkCommandBuffer;

/** A bounded ring of host buffers. Each is filled with pieces of many assets, and copied out by one submit. */
final class StagingRing {
    private static final int SLICES = 4;
    private static final int SLICE_BYTES = 8 << 20;
    /** The largest block of any texture format. */
    private static final int ALIGNMENT = 16;

    private record Piece(GpuAsset asset, int offset, int from, int to) {}

    private final Timeline timeline;
    private final QueueTransfer transfer;
    private final Barriers barriers;
    private final MappedBuffer[] buffers = new MappedBuffer[SLICES];
    private final CommandPool[] commands = new CommandPool[SLICES];
    private final ArrayList<Piece> pieces = new ArrayList<>();
    private int used;

    StagingRing(RenderDevice device, Timeline timeline, QueueTransfer transfer, Barriers barriers) {
        this.timeline = timeline;
        this.transfer = transfer;
        this.barriers = barriers;
        for (int i = 0; i < SLICES; i++) {
            buffers[i] = new MappedBuffer(device, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, Tag.upload("staging " + i));
            commands[i] = new CommandPool(device, device.context().transferFamily());
        }
    }

    /** Whether {@link #stage} can go ahead without waiting for the GPU. */
    boolean isFree() {
        return timeline.finished() > timeline.submitted() - SLICES;
    }

    /** Waits for the current slice, and gives it its memory if it has none. */
    void prepare() {
        timeline.await(timeline.submitted() + 1 - SLICES);
        buffers[slice()].reserve(SLICE_BYTES);
    }

    /**
     * Takes as much of an asset's content as fits in the {@linkplain #prepare prepared} slice and in {@code most} bytes.
     *
     * @return where the next piece starts; {@code from} if not even a strip fits
     */
    int stage(GpuAsset asset, ByteBuffer content, int from, long most) {
        int to = asset.cutAt((int) Math.min(asset.bytes(), from + Math.min(most, SLICE_BYTES - used)));
        if (to > from) {
            buffers[slice()].bytes().put(used, content, from, to - from);
            pieces.add(new Piece(asset, used, from, to));
            used = (used + to - from + ALIGNMENT - 1) & -ALIGNMENT;
        }
        return to;
    }

    /** The number of the submit that will carry what is staged now. */
    long nextSubmit() {
        return timeline.submitted() + 1;
    }

    /** Submits what is staged, and returns whether there was any. */
    boolean flush() {
        if (pieces.isEmpty()) {
            return false;
        }
        try {
            submit();
        } catch (DeviceException e) {
            // Frames would wait for ever for a submit that was never made.
            throw e instanceof DeviceLostException
                    ? e
                    : new DeviceLostException("An upload could not be submitted. " + e.getMessage(), e);
        }
        return true;
    }

    private void submit() {
        VkCommandBuffer buffer = commands[slice()].begin();
        for (Piece piece : pieces) {
            if (piece.from == 0) {
                piece.asset.beforeCopies(buffer, barriers);
            }
        }
        barriers.record(buffer);
        for (Piece piece : pieces) {
            piece.asset.copy(buffer, buffers[slice()].handle(), piece.offset, piece.from, piece.to);
        }
        for (Piece piece : pieces) {
            if (piece.to == piece.asset.bytes()) {
                piece.asset.afterCopies(buffer, barriers, transfer);
            }
        }
        barriers.record(buffer);
        pieces.clear();
        used = 0;
        timeline.submit(buffer);
    }

    private int slice() {
        return (int) (timeline.submitted() % SLICES);
    }
}
