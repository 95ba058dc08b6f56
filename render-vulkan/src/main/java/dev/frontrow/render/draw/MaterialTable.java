package dev.frontrow.render.draw;

import dev.frontrow.render.upload.GpuAssets;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.TextureMap;
import dev.frontrow.world.AssetRegistry;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.joml.Matrix3x2fc;

/** The materials that one frame uses, numbered afresh. Nothing outlives the frame, so nothing can go stale. */
final class MaterialTable {
    /** The size of vertex.glsl's {@code Material}. */
    static final int MATERIAL_BYTES = 208;

    private static final int MAP_BYTES = 32;

    private final AssetRegistry catalog;
    private final GpuAssets assets;
    /** By catalog number: the index here. An entry counts only if {@link #ids} points back at it. */
    private int[] indices = new int[0];

    private int[] ids = new int[0];
    private int[] variants = new int[0];
    private int size;

    MaterialTable(AssetRegistry catalog, GpuAssets assets) {
        this.catalog = catalog;
        this.assets = assets;
    }

    void clear() {
        size = 0;
        if (indices.length < catalog.materialLimit()) {
            indices = Arrays.copyOf(indices, catalog.materialLimit() * 2);
            ids = new int[indices.length];
            variants = new int[indices.length];
        }
    }

    int size() {
        return size;
    }

    /** Enters a material, unless it is there. */
    int indexOf(int id) {
        int index = indices[id];
        if (index < size && ids[index] == id) {
            return index;
        }
        indices[id] = size;
        ids[size] = id;
        variants[size] = Variant.of(catalog.material(id));
        return size++;
    }

    int variant(int index) {
        return variants[index];
    }

    /** Writes the table, and makes sure of a descriptor for each of its textures and samplers. */
    void write(ByteBuffer out, FrameSet descriptors) {
        for (int index = 0; index < size; index++) {
            Material material = catalog.material(ids[index]);
            out.putFloat(material.baseColor().x())
                    .putFloat(material.baseColor().y())
                    .putFloat(material.baseColor().z())
                    .putFloat(material.baseColor().w());
            Lighting.put(out, material.emissive(), material.alphaCutoff())
                    .putFloat(material.metallic())
                    .putFloat(material.roughness())
                    .putFloat(material.normalScale())
                    .putFloat(material.occlusionStrength());
            int textures = 0;
            for (Material.Slot slot : Variant.SLOTS) {
                TextureMap map = material.map(slot);
                if (map == null) {
                    out.position(out.position() + MAP_BYTES);
                } else {
                    int id = catalog.texture(ids[index], textures++);
                    Matrix3x2fc uv = map.uvTransform();
                    out.putFloat(uv.m00()).putFloat(uv.m10()).putFloat(uv.m20()).putInt(map.uvSet());
                    out.putFloat(uv.m01())
                            .putFloat(uv.m11())
                            .putFloat(uv.m21())
                            .putInt(descriptors.bind(id, assets.texture(id), map.sampler()));
                }
            }
        }
    }
}
