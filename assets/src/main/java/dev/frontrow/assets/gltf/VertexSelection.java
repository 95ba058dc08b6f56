package dev.frontrow.assets.gltf;

import org.jspecify.annotations.Nullable;

/**
 * Which elements of a primitive's vertex accessors its mesh keeps.
 *
 * @param stored how many elements each accessor must have
 * @param used null for all of them
 */
record VertexSelection(int stored, @Nullable VertexRemap used) {
    int count() {
        return used == null ? stored : used.count();
    }

    /** Refuses an accessor of another length than POSITION's. */
    void check(JsonValue reference, JsonValue accessor) {
        if (AccessorReader.count(accessor) != stored) {
            throw reference.broken("is " + accessor.path() + " with " + AccessorReader.count(accessor)
                    + " elements, but POSITION has " + stored);
        }
    }

    float[] gather(float[] values, int width) {
        return used == null ? values : used.gather(values, width);
    }
}
