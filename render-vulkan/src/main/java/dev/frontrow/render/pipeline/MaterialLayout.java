package dev.frontrow.render.pipeline;

import dev.frontrow.scene.Material;
import java.util.ArrayList;
import java.util.List;

/** The part of a material that its shaders are compiled for. Materials that differ only in values share a layout. */
public record MaterialLayout(List<MaterialBlock> blocks, Material.AlphaMode alphaMode, boolean unlit) {
    /** The offset of a block that is not there. */
    static final int ABSENT = -1;

    public static MaterialLayout of(Material material) {
        var blocks = new ArrayList<MaterialBlock>();
        for (MaterialBlock block : MaterialBlock.values()) {
            if (block.isUsedBy(material)) {
                blocks.add(block);
            }
        }
        return new MaterialLayout(blocks, material.alphaMode(), material.unlit());
    }

    /** The size of a record, in vectors of 16 bytes. */
    public int vectors() {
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
