package dev.frontrow.render.gpuscene;

import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.pipeline.MaterialBlock;
import dev.frontrow.render.pipeline.MaterialLayout;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.TextureMap;
import dev.frontrow.world.AssetRegistry;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.joml.Matrix3x2fc;
import org.jspecify.annotations.Nullable;

/** Each material's record, written once. Records differ in size, as their {@link MaterialLayout}s say. */
final class MaterialTable {
    private static final int VECTOR_WORDS = 4;

    /** The serial number tells a material from others that have had its number in the registry. */
    private record Entry(long serial, int offset, int vectors) {}

    final GpuTable table;

    private final AssetRegistry assets;
    private final Samplers samplers;
    private final Appender appender = new Appender();

    /** The offsets of unused records, by their size. */
    private final Map<Integer, ArrayDeque<Integer>> unused = new HashMap<>();

    private @Nullable Entry[] entries = new Entry[0];
    private int end;

    MaterialTable(RenderDevice device, AssetRegistry assets, Samplers samplers) {
        this.assets = assets;
        this.samplers = samplers;
        table = new GpuTable(device, "materials");
    }

    /** Writes a material's record, unless it is there. */
    void add(int id) {
        if (id >= entries.length) {
            entries = Arrays.copyOf(entries, assets.materialLimit() * 3 / 2 + 1);
        }
        Entry old = entries[id];
        if (old != null && old.serial == assets.materialSerial(id)) {
            return;
        }
        if (old != null) {
            unused.computeIfAbsent(old.vectors, size -> new ArrayDeque<>()).push(old.offset);
        }
        Material material = assets.material(id);
        MaterialLayout layout = MaterialLayout.of(material);
        entries[id] = null;
        int offset = allocate(layout.vectors());
        // No serial number yet: if a sampler cannot be made, the next user writes the record again.
        entries[id] = new Entry(0, offset, layout.vectors());
        appender.at = offset * VECTOR_WORDS;
        layout.write(material, appender);
        entries[id] = new Entry(assets.materialSerial(id), offset, layout.vectors());
    }

    /** Where a material's record starts, in vectors. */
    int offset(int id) {
        return Objects.requireNonNull(entries[id]).offset;
    }

    private int allocate(int vectors) {
        ArrayDeque<Integer> reusable = unused.get(vectors);
        if (reusable != null && !reusable.isEmpty()) {
            return reusable.pop();
        }
        table.grow(((long) end + vectors) * VECTOR_WORDS);
        end += vectors;
        return end - vectors;
    }

    private final class Appender implements MaterialBlock.Writer {
        int at;

        @Override
        public void vector(float x, float y, float z, float w) {
            InstanceTable.row(table.edit(at, VECTOR_WORDS), at, x, y, z, w);
            at += VECTOR_WORDS;
        }

        @Override
        public void map(TextureMap map) {
            Matrix3x2fc uv = map.uvTransform();
            row(uv.m00(), uv.m10(), uv.m20(), map.uvSet());
            int image = (assets.idOf(map.texture()) << TextureTable.SAMPLER_BITS) | samplers.numberOf(map.sampler());
            row(uv.m01(), uv.m11(), uv.m21(), image);
        }

        private void row(float x, float y, float z, int last) {
            vector(x, y, z, 0);
            table.edit(at - 1, 1)[at - 1] = last;
        }
    }
}
