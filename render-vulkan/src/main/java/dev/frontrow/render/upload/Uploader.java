package dev.frontrow.render.upload;

import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.gpu.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleConsumer;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Brings {@link Upload}s to the GPU. Workers give them memory and decode them, and the render thread passes them through
 * a staging ring to the transfer queue.
 *
 * <p>Urgent uploads go through in one call, and the next frame waits for their copies. The others go a little at a time,
 * and arrive only once their copies have finished, so no frame waits for them anywhere.
 */
public final class Uploader {
    private static final long PROGRESS_BYTES = 16 << 20;

    private final Workers workers;
    private final UploadAllocator memory;
    private final Timeline timeline;
    private final QueueTransfer transfer;
    private final Barriers barriers;
    private final StagingRing ring;
    private final UploadQueue urgent;
    private final UploadQueue models;
    private final UploadQueue mipLevels;
    private final GpuAssets assets;
    private final DoubleConsumer progress;

    /** Out of their queues, but the GPU may still be copying. */
    private final ArrayList<Upload> copying = new ArrayList<>();

    /** With their owners, but not yet taken over by a frame. */
    private final ArrayList<Upload> arrived = new ArrayList<>();

    private boolean modelsFirst;
    private long uploadedBytes;

    /** {@code progress} receives the share of the urgent uploads that is done. */
    public Uploader(
            RenderDevice device,
            GpuAssets assets,
            TextureFormats formats,
            ImageViews views,
            Workers workers,
            DoubleConsumer progress) {
        this.assets = assets;
        this.workers = workers;
        this.progress = progress;
        memory = new UploadAllocator(device, formats, views);
        timeline = new Timeline(device, device.context().transferQueue());
        transfer = new QueueTransfer(
                device.context().transferFamily(), device.context().graphicsFamily());
        barriers = new Barriers(device.cleanup());
        ring = new StagingRing(device, timeline, transfer, barriers);
        urgent = new UploadQueue(workers, ring, this::leaveQueue);
        models = new UploadQueue(workers, ring, this::leaveQueue);
        mipLevels = new UploadQueue(workers, ring, this::leaveQueue);
        device.cleanup().add(() -> {
            List.of(urgent, models, mipLevels).forEach(UploadQueue::discard);
            copying.forEach(Upload::discard);
        });
    }

    /**
     * Starts the uploads of streamed models.
     *
     * @param beforePlacing runs on the worker, and may still choose the uploads' levels
     */
    public void startModels(List<Upload> uploads, Runnable beforePlacing) {
        start(uploads, beforePlacing, models);
    }

    /** Starts the uploads that change textures' mip levels, in order. */
    public void startMipLevels(List<Upload> uploads) {
        start(uploads, () -> {}, mipLevels);
    }

    /** Does these uploads, and those under way that have been {@linkplain Upload#hurry hurried}, before it returns. */
    public void finish(List<Upload> uploads) {
        uploads.forEach(Upload::hurry);
        urgent.takeUrgent(models);
        urgent.takeUrgent(mipLevels);
        start(uploads, () -> {}, urgent);
        for (int total = urgent.size(); urgent.size() > 0; ) {
            uploadedBytes += urgent.advance(PROGRESS_BYTES, true);
            progress.accept(1 - (double) urgent.size() / total);
        }
        settle();
    }

    /** Does a frame's share of the uploads that are not urgent. The two queues take turns at going first. */
    public void advance(long limit) {
        modelsFirst = !modelsFirst;
        long staged = (modelsFirst ? models : mipLevels).advance(limit, false);
        uploadedBytes += staged + (modelsFirst ? mipLevels : models).advance(limit - staged, false);
        settle();
    }

    /** Makes a frame wait for the copies of what has arrived, and take it over from the transfer queue. */
    public void handOver(VkCommandBuffer commands, Timeline frames) {
        long lastSubmit = 0;
        for (int i = 0; i < arrived.size(); i++) {
            Upload upload = arrived.get(i);
            lastSubmit = Math.max(lastSubmit, upload.submit);
            if (upload.target().equals(assets.find(upload.id()))) {
                if (transfer.isNeeded()) {
                    upload.target().afterCopies(commands, barriers, transfer);
                }
                assets.allowMoves(upload.id());
            }
        }
        if (lastSubmit > 0) {
            barriers.record(commands);
            frames.after(timeline, lastSubmit);
            arrived.clear();
        }
    }

    public long uploadedBytes() {
        return uploadedBytes;
    }

    private void start(List<Upload> uploads, Runnable beforePlacing, UploadQueue queue) {
        if (uploads.isEmpty()) {
            return;
        }
        List<Upload> batch = List.copyOf(uploads);
        FutureTask<?> placing = workers.start(() -> {
            beforePlacing.run();
            memory.place(batch);
            return batch;
        });
        for (Upload upload : batch) {
            upload.placing = placing;
            queue.add(upload);
        }
    }

    private void leaveQueue(Upload upload) {
        copying.add(upload);
        RuntimeException failure = upload.failure;
        if (failure != null && !upload.abandoned) {
            upload.abandon();
            upload.owner.failed(upload, failure);
        }
    }

    private void settle() {
        ring.flush();
        long finished = timeline.finished();
        int kept = 0;
        for (int i = 0; i < copying.size(); i++) {
            Upload upload = copying.get(i);
            if (upload.submit > finished && (upload.abandoned || !upload.urgent)) {
                copying.set(kept++, upload);
            } else if (upload.abandoned) {
                upload.discard();
            } else {
                upload.owner.arrived(upload);
                if (upload.hasContent()) {
                    arrived.add(upload);
                }
            }
        }
        while (copying.size() > kept) {
            copying.remove(copying.size() - 1);
        }
    }
}
