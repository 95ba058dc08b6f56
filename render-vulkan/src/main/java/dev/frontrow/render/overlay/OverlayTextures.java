package dev.frontrow.render.overlay;

import dev.frontrow.demand.DemandCollector;
import dev.frontrow.render.gpuscene.GpuScene;
import dev.frontrow.render.streaming.TextureStreamer;
import dev.frontrow.render.upload.AssetLoader;
import dev.frontrow.render.upload.AssetPreferences;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Texture;
import dev.frontrow.world.AssetRegistry;
import dev.frontrow.world.AssetRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the textures that the overlay draws, as an instance holds those of its materials. From there on they are assets
 * like any other. One that has not been drawn for a while is let go, unless it is pinned.
 */
public final class OverlayTextures {
    private static final int IDLE_FRAMES = 600;

    /** As in materials.glsl. */
    private static final int SAMPLER_BITS = 7;

    private final AssetRegistry registry;
    private final AssetPreferences preferences;
    private final TextureStreamer streamer;
    private final GpuScene scene;

    /** By asset number, as all of these are: those in the list. */
    private final BitSet drawn = new BitSet();

    /** Those that could not be loaded. Each is tried again once its {@link #deadlines deadline} has passed. */
    private final BitSet failed = new BitSet();

    /** The frame in which each is let go. */
    private long[] deadlines = new long[0];

    private long frame;
    private @Nullable Sampler lastSampler;
    private int lastSamplerNumber;

    public OverlayTextures(
            AssetRegistry registry, AssetPreferences preferences, TextureStreamer streamer, GpuScene scene) {
        this.registry = registry;
        this.preferences = preferences;
        this.streamer = streamer;
        this.scene = scene;
    }

    static int textureOf(int image) {
        return image >>> SAMPLER_BITS;
    }

    /** Starts a new list. */
    public void clear() {
        drawn.clear();
    }

    /** Notes that the list draws a texture, and returns the image for its vertices. */
    public int use(Texture texture, Sampler sampler) {
        if (!sampler.equals(lastSampler)) {
            lastSamplerNumber = scene.samplerNumber(sampler);
            lastSampler = sampler;
        }
        int id = registry.idOf(texture);
        if (id == AssetRegistry.NONE || !registry.isHeld(id)) {
            id = registry.hold(texture);
            deadlines = id < deadlines.length ? deadlines : Arrays.copyOf(deadlines, 2 * id + 16);
            streamer.preferenceChanged(texture);
        }
        drawn.set(id);
        return id << SAMPLER_BITS | lastSamplerNumber;
    }

    /** Waits for those that are new, and takes those that cannot be loaded out of the list. */
    public void load(AssetLoader loader, DemandCollector demand, OverlayList list) {
        frame++;
        List<AssetRequest> missing = null;
        for (int id = registry.nextHeld(0); id >= 0; id = registry.nextHeld(id + 1)) {
            if (frame >= deadlines[id] || registry.isLoaded(id)) {
                failed.clear(id);
            }
            if (!drawn.get(id)) {
                letGoIfIdle(id);
            } else if (!failed.get(id)) {
                deadlines[id] = frame + IDLE_FRAMES;
                if (!registry.isLoaded(id)) {
                    missing = missing == null ? new ArrayList<>() : missing;
                    missing.add(AssetRequest.ofHeld(id, registry));
                }
            }
        }
        if (missing != null) {
            loader.load(missing, demand);
        }
        for (int id = drawn.nextSetBit(0); id >= 0; id = drawn.nextSetBit(id + 1)) {
            if (!registry.isLoaded(id)) {
                failed.set(id);
                list.hide(id);
            }
        }
    }

    /** Adds them to the frame's demand. */
    public void collect(DemandCollector demand) {
        for (int id = drawn.nextSetBit(0); id >= 0; id = drawn.nextSetBit(id + 1)) {
            if (registry.isLoaded(id)) {
                demand.collectOnScreen(id);
            }
        }
    }

    private void letGoIfIdle(int id) {
        if (frame >= deadlines[id] && !preferences.of(registry.asset(id)).pinned()) {
            registry.letGo(id);
            streamer.preferenceChanged(registry.asset(id));
        }
    }
}
