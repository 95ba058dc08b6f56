package dev.frontrow.render.gpuscene;

import dev.frontrow.DeviceException;
import dev.frontrow.demand.DemandCollector;
import dev.frontrow.demand.DemandTable;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Timeline;
import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.world.AssetRegistry;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds each texture's descriptor for the shaders, and the finest mip level that they may sample.
 *
 * <p>A texture gets an element of the descriptor array when it is first drawn, and keeps it. Its descriptor is written
 * again only when a frame draws it after its image has changed. Each frame in flight has a set of its own, so an image
 * can be replaced at any time. A scene may have more textures than the array has elements: a full array starts again.
 */
public final class TextureTable {
    // A word that the fragment shader gets has the sampler, then the element, then the finest level in sixteenths.
    static final int SAMPLER_BITS = 7;
    private static final int LEVEL_SHIFT = SAMPLER_BITS + 16;
    private static final int ELEMENT_MASK = (1 << LEVEL_SHIFT) - 1;
    private static final int STEPS_A_LEVEL = 16;

    final GpuTable table;

    private final AssetRegistry registry;
    private final GpuAssets assets;
    private final int capacity;

    /** By asset number: one more than its element, or 0 for none. */
    private int[] elements = new int[0];

    /** For each frame in flight and each element: the serial number of the image that its descriptor shows. */
    private final long[][] written = new long[Timeline.FRAMES_IN_FLIGHT][0];

    private int used;

    /** The textures of the frame that is being built. */
    private int[] drawn = new int[0];

    private int drawnCount;

    TextureTable(RenderDevice device, AssetRegistry registry, GpuAssets assets) {
        this.registry = registry;
        this.assets = assets;
        capacity = device.limits().textures();
        table = new GpuTable(device, "texture table");
    }

    /** Keeps the shaders from sampling a texture's image at a finer level than this, which may be a fraction. */
    public void setFinestLevel(int id, float level) {
        table.grow(id + 1L);
        int[] words = table.edit(id, 1);
        words[id] = (words[id] & ELEMENT_MASK) | ((int) (level * STEPS_A_LEVEL) << LEVEL_SHIFT);
    }

    /** Gives an element to each texture that this frame draws. */
    void prepare(DemandCollector demand) {
        if (elements.length < registry.assetLimit()) {
            elements = Arrays.copyOf(elements, registry.assetLimit() * 3 / 2);
            drawn = new int[elements.length];
        }
        table.grow(registry.assetLimit());
        drawnCount = 0;
        int missing = collect(demand.seen(), null) + collect(demand.hidden(), demand.seen());
        if (drawnCount > capacity) {
            throw new DeviceException(
                    "The cameras see " + drawnCount + " textures, but a frame can use at most " + capacity);
        }
        if (used + missing > capacity) {
            Arrays.fill(elements, 0);
            used = 0;
        }
        for (int i = 0; missing > 0 && i < drawnCount; i++) {
            assign(drawn[i]);
        }
    }

    /** Writes the descriptors that are out of date. No image may move or change after this. */
    void writeDescriptors(FrameDescriptors descriptors, int slot) {
        if (written[slot].length < used) {
            written[slot] = Arrays.copyOf(written[slot], Math.min(elements.length, capacity));
        }
        long[] serials = written[slot];
        for (int i = 0; i < drawnCount; i++) {
            int id = drawn[i];
            int element = elements[id] - 1;
            if (serials[element] != assets.imageSerial(id)) {
                descriptors.setTexture(element, assets.texture(id).view());
                serials[element] = assets.imageSerial(id);
            }
        }
    }

    /** Returns how many of them have no element. */
    private int collect(DemandTable demand, @Nullable DemandTable already) {
        int missing = 0;
        for (int i = 0; i < demand.size(); i++) {
            int id = demand.id(i);
            if (assets.imageSerial(id) != 0 && (already == null || already.valueOf(id) == 0)) {
                drawn[drawnCount++] = id;
                missing += elements[id] == 0 ? 1 : 0;
            }
        }
        return missing;
    }

    private void assign(int id) {
        if (elements[id] == 0) {
            int[] words = table.edit(id, 1);
            words[id] = (words[id] & ~ELEMENT_MASK) | (used << SAMPLER_BITS);
            elements[id] = ++used;
        }
    }
}
