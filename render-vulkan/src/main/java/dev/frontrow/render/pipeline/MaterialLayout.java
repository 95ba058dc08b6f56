package dev.frontrow.render.pipeline;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.SurfaceShader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a material that its shaders are compiled for. Materials that differ only in values share a layout. */
public record MaterialLayout(
        List<MaterialBlock> blocks,
        Material.AlphaMode alphaMode,
        boolean unlit,
        @Nullable SurfaceShader shader) {
    /** The offset of a block that is not there. */
    static final int ABSENT = -1;

    public static MaterialLayout of(Material material) {
        var blocks = new ArrayList<MaterialBlock>();
        for (MaterialBlock block : MaterialBlock.values()) {
            if (block.isUsedBy(material)) {
                blocks.add(block);
            }
        }
        return new MaterialLayout(blocks, material.alphaMode(), material.unlit(), material.shader());
    }

    /** The size of a record, in vectors of 16 bytes. */
    public int vectors() {
        return argumentsOffset()
                + (shader == null
                        ? 0
                        : shader.parameters().size() + 2 * shader.textures().size());
    }

    /** Appends the record of a material that has this layout: its blocks, then its shader's parameters and textures. */
    public void write(Material material, MaterialBlock.Writer out) {
        blocks.forEach(block -> block.write(material, out));
        if (shader != null) {
            shader.parameters().stream()
                    .map(material::parameter)
                    .forEach(value -> out.vector(value.x(), value.y(), value.z(), value.w()));
            material.maps().stream()
                    .skip((long) material.maps().size() - shader.textures().size())
                    .forEach(out::map);
        }
    }

    int argumentsOffset() {
        return vectorsBefore(blocks.size());
    }

    /** Whether it uses any of glTF's material extensions. */
    boolean isLayered() {
        return blocks.get(blocks.size() - 1).isLayer();
    }

    /** Where a block starts in a record, in vectors, or {@link #ABSENT}. */
    int offset(MaterialBlock block) {
        return blocks.contains(block) ? vectorsBefore(blocks.indexOf(block)) : ABSENT;
    }

    private int vectorsBefore(int index) {
        int vectors = 0;
        for (int i = 0; i < index; i++) {
            vectors += blocks.get(i).vectors();
        }
        return vectors;
    }
}
