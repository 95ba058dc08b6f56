package dev.frontrow.render.upload;

import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.QueueTransfer;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.gpu.Workers;
import dev.frontrow.scene.Texture;
import dev.frontrow.world.AssetRequest;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * Brings the assets that a world needs to the GPU, and releases those that it has done with.
 *
 * <p>There are two lanes. What was added goes through in one call, and the frame waits for its copies. What is streamed
 * goes a little at a time, and is shown only once its copies have finished, so no frame waits for it anywhere.
 */
public final class AssetUploader {
    private static final long PROGRESS_BYTES = 16 << 20;

    private final World world;
    private final GpuAssets assets;
    private final Workers workers;
    private final UploadAllocator placement;
    private final Timeline timeline;
    private final QueueTransfer handover;
    private final Barriers barriers;
    private final StagingRing ring;
    private final UploadQueue urgent;
    private final UploadQueue streamed;
    private final IntConsumer forget = this::forget;

    /** By asset number: those that are wanted and cannot be drawn yet. */
    private final Map<Integer, Upload> underway = new HashMap<>();
    /** Out of their lanes, but the GPU may still be copying. */
    private final ArrayList<Upload> copying = new ArrayList<>();
    /** Loaded, but not yet taken over by a frame. */
    private final ArrayList<Upload> arrived = new ArrayList<>();

    private final Consumer<RuntimeException> dropped;

    private long uploadedBytes;

    /** {@code dropped} is told why an added instance could not be loaded. */
    public AssetUploader(
            RenderDevice device,
            World world,
            GpuAssets assets,
            ImageViews views,
            Workers workers,
            Consumer<RuntimeException> dropped) {
        this.dropped = dropped;
        this.world = world;
        this.assets = assets;
        this.workers = workers;
        placement = new UploadAllocator(device, views);
        timeline = new Timeline(device, device.context().transferQueue());
        handover = new QueueTransfer(
                device.context().transferFamily(), device.context().graphicsFamily());
        barriers = new Barriers(device.cleanup());
        ring = new StagingRing(device, timeline, handover, barriers);
        urgent = new UploadQueue(workers, ring, this::leaveLane);
        streamed = new UploadQueue(workers, ring, this::leaveLane);
        device.cleanup().add(() -> {
            urgent.discard();
            streamed.discard();
            copying.forEach(Upload::discard);
        });
    }

    /**
     * Starts the uploads for new instances.
     *
     * @param chance of an asset being seen soon, which decides what gets video memory first
     */
    public void request(Collection<AssetRequest> needs, ToDoubleFunction<AssetRequest> chance) {
        List<Upload> now = new ArrayList<>();
        List<Upload> later = new ArrayList<>();
        for (AssetRequest need : needs) {
            Upload known = underway.get(need.id());
            if (known != null) {
                known.urgent |= need.urgent();
                continue;
            }
            String name = need.asset().name();
            Tag tag = (need.asset() instanceof Texture ? Tag.texture(name) : Tag.geometry(name))
                    .at(need.center(), need.radius())
                    .expected(assets.isPinned(need.asset()) ? 1 : (float) chance.applyAsDouble(need))
                    .movable();
            var upload = new Upload(need.id(), need.asset(), tag, need.urgent());
            underway.put(upload.id, upload);
            (upload.urgent ? now : later).add(upload);
        }
        urgent.takeUrgent(streamed);
        enter(now, urgent);
        enter(later, streamed);
    }

    /**
     * Does a frame's loading, and shows the instances that are complete.
     *
     * @param progress is told the share of the added assets that is done
     */
    public void advance(long streamLimit, DoubleConsumer progress) {
        world.catalog().forgetUnused(forget);
        for (int total = urgent.size(); urgent.size() > 0; ) {
            uploadedBytes += urgent.advance(PROGRESS_BYTES, true);
            progress.accept(1 - (double) urgent.size() / total);
        }
        uploadedBytes += streamed.advance(streamLimit, false);
        ring.flush();
        settle();
        world.admit();
    }

    /** Makes a frame wait for the copies of what has arrived, and take it over from the transfer queue. */
    public void handOver(VkCommandBuffer commands, Timeline frames) {
        long lastSubmit = 0;
        for (int i = 0; i < arrived.size(); i++) {
            Upload upload = arrived.get(i);
            lastSubmit = Math.max(lastSubmit, upload.submit);
            if (upload.target().equals(assets.find(upload.id))) {
                if (handover.isNeeded()) {
                    upload.target().afterCopies(commands, barriers, handover);
                }
                upload.target().allowMoves();
            }
        }
        if (lastSubmit > 0) {
            barriers.record(commands);
            frames.after(timeline, lastSubmit);
            arrived.clear();
        }
    }

    /** How many assets are wanted and cannot be drawn yet. */
    public int pending() {
        return underway.size();
    }

    public long uploadedBytes() {
        return uploadedBytes;
    }

    private void enter(List<Upload> uploads, UploadQueue lane) {
        if (!uploads.isEmpty()) {
            FutureTask<?> placing = workers.start(() -> placement.place(uploads));
            for (Upload upload : uploads) {
                upload.placing = placing;
                lane.add(upload);
            }
        }
    }

    private void forget(int id) {
        assets.release(id);
        Upload upload = underway.remove(id);
        if (upload != null) {
            upload.abandoned = true;
        }
    }

    private void leaveLane(Upload upload) {
        copying.add(upload);
        RuntimeException failure = upload.failure;
        if (failure != null && !upload.abandoned) {
            upload.abandoned = true;
            underway.remove(upload.id);
            if (upload.urgent) {
                dropped.accept(failure);
            }
            world.fail(upload.id, failure);
        }
    }

    private void settle() {
        long finished = timeline.finished();
        int kept = 0;
        for (int i = 0; i < copying.size(); i++) {
            Upload upload = copying.get(i);
            if (upload.submit > finished && (upload.abandoned || !upload.urgent)) {
                copying.set(kept++, upload);
            } else if (upload.abandoned) {
                upload.discard();
            } else {
                underway.remove(upload.id);
                assets.put(upload.id, upload.target());
                arrived.add(upload);
            }
        }
        while (copying.size() > kept) {
            copying.remove(copying.size() - 1);
        }
    }
}
