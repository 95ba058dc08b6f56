package dev.frontrow.render.upload;

import dev.frontrow.demand.DemandCollector;
import dev.frontrow.memory.Tag;
import dev.frontrow.scene.Asset;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Texture;
import dev.frontrow.streaming.StreamedTexture;
import dev.frontrow.world.AssetRequest;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Uploads the assets that a world's new instances need, and releases those that it has done with. */
public final class AssetLoader implements Upload.Owner {
    /** What the loader needs of texture streaming. */
    public interface Streaming {
        /** Whether textures start with few levels, if so many more bytes are about to be added. Any thread may ask. */
        boolean appliesTo(long arrivingBytes);

        /** Takes on a texture that has {@code residentLevel}, or no image yet, which the streamer then loads. */
        void add(Upload upload, MipChain chain, int residentLevel);

        /** Lets go of an asset, if it is a texture. */
        void remove(int id);
    }

    private final World world;
    private final GpuAssets assets;
    private final TextureFormats formats;
    private final Uploader uploader;
    private final Streaming streaming;
    private final Consumer<RuntimeException> dropped;
    private final IntConsumer forget = this::forget;

    /** By asset number: those that are wanted and cannot be drawn yet. */
    private final Map<Integer, Upload> underway = new HashMap<>();

    /** {@code dropped} receives the reason for each added instance that could not be loaded. */
    public AssetLoader(
            World world,
            GpuAssets assets,
            TextureFormats formats,
            Uploader uploader,
            Streaming streaming,
            Consumer<RuntimeException> dropped) {
        this.world = world;
        this.assets = assets;
        this.formats = formats;
        this.uploader = uploader;
        this.streaming = streaming;
        this.dropped = dropped;
    }

    /** Starts the uploads for new instances, and waits for those of the ones that were added rather than streamed. */
    public void load(Collection<AssetRequest> requests, DemandCollector demand) {
        world.assets().forgetUnused(forget);
        if (requests.isEmpty()) {
            return;
        }
        List<Upload> added = new ArrayList<>();
        List<Upload> streamed = new ArrayList<>();
        for (AssetRequest request : requests) {
            Upload known = underway.get(request.id());
            if (known == null) {
                var upload = new Upload(request.id(), request.asset(), tagOf(request, demand), this);
                upload.alpha = AlphaUse.of(request.alphaUser());
                underway.put(request.id(), upload);
                (request.urgent() ? added : streamed).add(upload);
            } else if (request.urgent()) {
                known.hurry();
            }
        }
        if (streams(added)) {
            added.removeIf(upload -> mayStream(upload) && leaveToStreamer(upload));
        }
        List<Upload> shrinkable = streamed.stream().filter(this::mayStream).toList();
        uploader.startModels(streamed, () -> {
            if (streams(streamed)) {
                shrinkable.forEach(this::reduceToTail);
            }
        });
        uploader.finish(added);
    }

    /** How many assets are wanted and cannot be drawn yet. */
    public int pending() {
        return underway.size();
    }

    @Override
    public void arrived(Upload upload) {
        underway.remove(upload.id());
        assets.put(upload.id(), upload.target());
        world.assets().markLoaded(upload.id());
        if (upload.asset() instanceof Texture) {
            streaming.add(upload, upload.chain(formats), upload.firstLevel());
        }
    }

    @Override
    public void failed(Upload upload, RuntimeException cause) {
        underway.remove(upload.id());
        if (upload.urgent) {
            dropped.accept(cause);
        }
        world.fail(upload.id(), cause);
    }

    /** The chance of being seen soon decides what gets video memory first. */
    private Tag tagOf(AssetRequest request, DemandCollector demand) {
        Asset asset = request.asset();
        if (!request.hasPlace()) {
            return Tag.texture(asset.name()).inGroup("overlay").expected(1).movable();
        }
        return (asset instanceof Texture ? Tag.texture(asset.name()) : Tag.geometry(asset.name()))
                .at(request.center(), request.radius())
                .expected(assets.preferences().of(asset).pinned() ? 1 : demand.chance(request))
                .movable();
    }

    private boolean mayStream(Upload upload) {
        return upload.asset() instanceof Texture
                && !world.assets().isHeld(upload.id())
                && !assets.preferences().of(upload.asset()).staysWhole();
    }

    /** Measures a batch. A texture that the device cannot take gets its failure here. */
    private boolean streams(List<Upload> batch) {
        long bytes = 0;
        for (Upload upload : batch) {
            try {
                bytes += upload.asset() instanceof Mesh mesh
                        ? GpuMesh.bytesOf(mesh)
                        : upload.chain(formats).imageBytes(0);
            } catch (RuntimeException e) {
                upload.failure = e;
            }
        }
        return streaming.appliesTo(bytes);
    }

    /** The instance need not wait for the texture. The streamer gives it an image before any frame draws it. */
    private boolean leaveToStreamer(Upload upload) {
        if (upload.failure != null) {
            return false;
        }
        underway.remove(upload.id());
        world.assets().markLoaded(upload.id());
        streaming.add(upload, upload.chain(formats), StreamedTexture.NONE);
        return true;
    }

    private void reduceToTail(Upload upload) {
        if (upload.failure == null) {
            MipChain chain = upload.chain(formats);
            upload.levels(chain, chain.tail());
        }
    }

    private void forget(int id) {
        streaming.remove(id);
        assets.release(id);
        Upload upload = underway.remove(id);
        if (upload != null) {
            upload.abandon();
        }
    }
}
