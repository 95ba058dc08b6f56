package dev.frontrow.benchmarks.draws;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Mesh;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Scene;
import dev.frontrow.scene.Texture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Matrix4f;

/** Walls one behind another along -Z, each of which fills the picture and has a mesh and a texture of its own. */
enum WallStack {
    ONE,
    FAR_FIRST,
    NEAR_FIRST,
    SHUFFLED,
    /** Far first, and every other wall needs a second pipeline. */
    TWO_PIPELINES,
    UNLIT_ONE,
    /** The order that suits release 1.0.0 best. */
    UNLIT_NEAR_FIRST;

    private static final int WALLS = 20;
    private static final int TEXTURE_SIDE = 64;

    boolean isLit() {
        return this != UNLIT_ONE && this != UNLIT_NEAR_FIRST;
    }

    /** The walls in the order in which they are added. Wall 0 is the nearest. */
    List<Integer> order() {
        var walls = new ArrayList<>(IntStream.range(0, this == ONE || this == UNLIT_ONE ? 1 : WALLS)
                .boxed()
                .toList());
        if (this == FAR_FIRST || this == TWO_PIPELINES) {
            Collections.reverse(walls);
        } else if (this == SHUFFLED) {
            Collections.shuffle(walls, new Random(1));
        }
        return walls;
    }

    void addTo(Scene scene) {
        for (int wall : order()) {
            byte[] pixels = new byte[TEXTURE_SIDE * TEXTURE_SIDE * 4];
            new Random(wall).nextBytes(pixels);
            Texture texture = Texture.ofPixels("wall " + wall, ColorSpace.SRGB, TEXTURE_SIDE, TEXTURE_SIDE, pixels);
            Material.Builder material =
                    Material.builder("wall " + wall).unlit(!isLit()).map(Material.Slot.BASE_COLOR, texture);
            if (this == TWO_PIPELINES && wall % 2 == 1) {
                material.map(Material.Slot.EMISSIVE, texture).emissive(0.1f, 0.1f, 0.1f);
            }
            float distance = 2 + wall;
            Mesh slab = Mesh.box("wall " + wall, 4 * distance, 4 * distance, 0.1f);
            scene.add(Model.of(slab, material.build()), new Matrix4f().translation(0, 0, -distance));
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
