package dev.frontrow.render.pass;

import dev.frontrow.demand.CameraView;
import dev.frontrow.demand.DemandCollector;
import dev.frontrow.render.gpu.Blits;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.ResourceState;
import dev.frontrow.render.gpu.ResourceUses;
import dev.frontrow.render.gpu.TrackedResource;
import dev.frontrow.render.upload.DynamicTextures;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.visibility.PrefetchSweep;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.World;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws cameras into textures. Each is drawn into the top left corner of the frame's own targets, before the frame's own
 * views, and copied from there. So it has all that any view has, and takes no targets of its own.
 */
public final class TextureViewPass implements Pass {
    /** A texture, and the camera that it shows. */
    private static final class Feed {
        final Texture texture;
        final TextureLayout size;
        final Camera camera;
        final PrefetchSweep movement = new PrefetchSweep();

        /** Its position among this frame's views, or -1 if the texture is not seen. */
        int view = -1;

        int id;

        Feed(Texture texture, TextureLayout size, Camera camera) {
            this.texture = texture;
            this.size = size;
            this.camera = camera;
        }
    }

    private final World world;
    private final DemandCollector demand;
    private final DynamicTextures textures;
    private final Blits blits;
    private final List<Feed> feeds = new ArrayList<>();

    /** Those of this frame. A game's callback can change the others at any time. */
    private final List<Feed> seen = new ArrayList<>();

    private List<Pass> passes = List.of();

    public TextureViewPass(RenderDevice device, World world, DemandCollector demand, DynamicTextures textures) {
        this.world = world;
        this.demand = demand;
        this.textures = textures;
        blits = new Blits(device.cleanup());
    }

    /** Sets the passes that turn a view into a picture, and returns this. They are prepared elsewhere. */
    public Pass using(Pass... drawing) {
        passes = List.of(drawing);
        return this;
    }

    /** Null stops drawing into the texture, which keeps its last picture while it stays loaded. */
    public void set(Texture texture, @Nullable Camera camera) {
        feeds.removeIf(feed -> feed.texture.equals(texture));
        if (camera != null) {
            AssetRegistry assets = world.assets();
            feeds.add(new Feed(texture, assets.updates().makeDynamic(texture, assets.idOf(texture)), camera));
        }
    }

    /** Adds a view, and its demand, for each texture that the frame's own views show. */
    public void collect(FrameState frame) {
        seen.clear();
        for (int i = 0; i < feeds.size(); i++) {
            Feed feed = feeds.get(i);
            feed.id = world.assets().idOf(feed.texture);
            if (textures.isPrepared(feed.id) && demand.seen().contains(feed.id)) {
                feed.view = frame.cameras().size();
                seen.add(feed);
                // A texture that is larger than the picture is drawn smaller, and scaled up.
                float scale = Math.min(
                        1,
                        Math.min(
                                (float) frame.targets.width() / feed.size.width(),
                                (float) frame.targets.height() / feed.size.height()));
                CameraView view = frame.addTextureView(
                        feed.camera, (int) (feed.size.width() * scale), (int) (feed.size.height() * scale), world);
                demand.collectExtra(view, feed.movement);
            }
        }
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return !seen.isEmpty();
    }

    /** The last goes first, since an earlier one may show it. */
    @Override
    public void record(FrameState frame) {
        TrackedResource picture = frame.targets.picture.resource;
        for (int i = seen.size() - 1; i >= 0; i--) {
            Feed feed = seen.get(i);
            frame.drawOnly(feed.view);
            for (int pass = 0; pass < passes.size(); pass++) {
                frame.run(passes.get(pass));
            }
            ResourceUses uses = frame.beginUses();
            uses.use(picture, ResourceState.COPY_FROM);
            uses.end();
            FrameView view = frame.frameView(feed.view);
            blits.from(view.width(), view.height())
                    .to(feed.size.width(), feed.size.height())
                    .scale(frame.commands(), picture.handle(), textures.beginWrite(frame.commands(), feed.id));
            textures.endWrite(frame.commands(), feed.id);
        }
        frame.drawOwnViews();
    }
}
