package dev.frontrow.render.upload;

import dev.frontrow.memory.Tag;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.Blits;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.world.AssetRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/**
 * The textures whose content frames write. Each gets a whole RGBA8 image of its own in place of the one that was loaded,
 * and is written on the graphics queue, behind the frames that still read the old content. So nothing waits.
 */
public final class DynamicTextures implements Upload.Owner {
    private final AssetRegistry registry;
    private final GpuAssets assets;
    private final TextureFormats formats;
    private final Uploader uploader;
    private final AssetLoader.Streaming streaming;
    private final Barriers barriers;
    private final Blits blits;

    /** The images that we have made, each with whether it has been written yet. */
    private final Map<@Nullable GpuAsset, Boolean> written = new WeakHashMap<>();

    private @Nullable RuntimeException failure;

    public DynamicTextures(
            RenderDevice device,
            AssetRegistry registry,
            GpuAssets assets,
            TextureFormats formats,
            Uploader uploader,
            AssetLoader.Streaming streaming) {
        this.registry = registry;
        this.assets = assets;
        this.formats = formats;
        this.uploader = uploader;
        this.streaming = streaming;
        barriers = new Barriers(device.cleanup());
        blits = new Blits(device.cleanup());
    }

    /** Gives a loaded texture its image, unless it has one. No frame may draw with it before it has been written. */
    public void prepare(int id, TextureLayout layout) {
        if (!isPrepared(id)) {
            GpuAsset present = assets.find(id);
            var texture = (Texture) registry.asset(id);
            Tag tag = present == null
                    ? Tag.texture(texture.name()).movable()
                    : present.resource().tag();
            MipChain chain = formats.chainOf(layout, texture.colorSpace(), AlphaUse.NONE);
            failure = null;
            uploader.finish(List.of(new Upload(id, texture, tag.expected(1), this)
                    .levels(chain, 0)
                    .withoutContent()));
            if (failure != null) {
                throw failure;
            }
        }
    }

    /** Whether an asset has an image that frames can write. */
    public boolean isPrepared(int id) {
        return written.containsKey(assets.find(id));
    }

    /** Records the barrier before a texture's first level is overwritten, and returns its {@code VkImage}. */
    public long beginWrite(VkCommandBuffer commands, int id) {
        long image = assets.texture(id).resource().handle();
        barriers.discard(commands, image, ResourceState.READ, ResourceState.COPY_TO);
        barriers.record(commands);
        return image;
    }

    /** Makes the other levels, and leaves the texture ready to be drawn with. */
    public void endWrite(VkCommandBuffer commands, int id) {
        GpuTexture texture = assets.texture(id);
        blits.makeLevels(
                commands,
                texture.resource().handle(),
                texture.layout().width(),
                texture.layout().height(),
                ResourceState.READ);
        if (!Objects.requireNonNull(written.put(texture, true))) {
            assets.allowMoves(id);
        }
    }

    @Override
    public void arrived(Upload upload) {
        streaming.remove(upload.id());
        assets.put(upload.id(), upload.target());
        written.put(upload.target(), false);
        streaming.add(upload, upload.chain(formats), 0);
    }

    @Override
    public void failed(Upload upload, RuntimeException cause) {
        failure = cause;
    }
}
